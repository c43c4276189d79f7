import type { Terminal } from '../../../design/layout/types.ts';
import { add, type Point, scale } from '../../../geometry/point.ts';
import { toScreen } from '../../state/camera.ts';
import { useEditor } from '../../state/editor.ts';
import { show, useFeedback } from '../../state/feedback.ts';
import { itemCount, partIndex } from '../../state/selection.ts';
import { boxAround } from '../../state/spatial.ts';
import { reveal, revealSelection } from '../camera.ts';
import { beginChannel } from '../tools/channel.ts';
import { nudgeSelection } from '../edits/selection.ts';
import { rollBack } from '../edits/gesture.ts';
import { rewriteNote } from '../tools/note.ts';
import { openQuickAdd } from '../tools/select.ts';
import { panBy } from '../../viewport/moves.ts';
import { fineStep, roundLength } from '../../viewport/steps.ts';
import { selectionCentre } from '../targets.ts';
import type { Pointer } from '../tool.ts';
import { activeTool, chooseTool, pointerAt } from '../tools/tools.ts';

// What the keyboard does in place of a pointer. With the select tool it walks from item to item; with the others it
// moves a crosshair.

const wrapped = (from: number, step: number, count: number): number =>
  from < 0 && step < 0 ? count - 1 : (from + step + count) % count;

/** Selects the next part, probe or note. */
export function stepItem(step: 1 | -1): void {
  const { design, selection, select } = useEditor.getState();
  const { parts, probes, notes } = design;
  const count = parts.length + probes.length + notes.length;
  if (count === 0) return;
  const [id] = selection.parts;
  const places = [
    ...(id === undefined ? [] : [partIndex(parts, id)]),
    ...selection.probes.map((i) => parts.length + i),
    ...selection.notes.map((i) => parts.length + probes.length + i),
  ];
  const next = wrapped(places[0] ?? -1, step, count);
  const [probe, note] = [next - parts.length, next - parts.length - probes.length];
  select(note >= 0 ? { notes: [note] } : probe >= 0 ? { probes: [probe] } : { parts: new Set([parts[next].id]) });
  if (probe >= 0) reveal(boxAround(note >= 0 ? notes[note].at : probes[probe], 0));
  else revealSelection();
}

const crosshairPointer = (at: Point): Pointer => pointerAt(toScreen(useEditor.getState(), at));

function moveCrosshair(at: Point): void {
  show({ crosshair: at });
  reveal(boxAround(at, 0));
  useEditor.setState({ cursor: at });
  activeTool().hover?.(crosshairPointer(at));
}

function crosshair(): Point {
  const state = useEditor.getState();
  const { crosshair: at, draft } = useFeedback.getState();
  return (
    at ?? draft?.to ?? state.cursor ?? (state.selection.parts.size > 0 ? selectionCentre(state) : state.camera.centre)
  );
}

/** Selects the next open port, starting with those of the selected part; or, while drawing, aims the channel at it. */
export function stepPort(step: 1 | -1): void {
  const { gesture, layout: present, selection, tool, select } = useEditor.getState();
  const { draft, crosshair: aim } = useFeedback.getState();
  const layout = gesture?.layout ?? present;
  const drawing = tool === 'channel';
  const ports = layout.terminals.filter(
    (port, i) => port.name && layout.mates[i] < 0 && port.name !== draft?.from && !(drawing && port.pool),
  );
  if (ports.length === 0) return;
  const at = ports.findIndex((port) => (drawing ? port.centre === aim : port.name === selection.port));
  const isOfSelection = ({ element }: Terminal): boolean =>
    selection.parts.has(layout.parts[layout.elements[element].part].part.id);
  const next = (at < 0 && ports.find(isOfSelection)) || ports[wrapped(at, step, ports.length)];
  if (drawing) return moveCrosshair(next.centre);
  select({ port: next.name });
  reveal(boxAround(next.centre, 0));
}

/** In pixels. */
const CROSSHAIR_STEP = 8;
const PAN_STEP = 50;

export function pressArrow(direction: Point, far: boolean): void {
  const { tool, selection, camera, readOnly } = useEditor.getState();
  const times = far ? 10 : 1;
  if (tool !== 'select' && tool !== 'pan')
    moveCrosshair(add(crosshair(), scale(direction, times * roundLength(CROSSHAIR_STEP / camera.scale))));
  else if (tool === 'select' && !readOnly && itemCount(selection) > 0)
    nudgeSelection(scale(direction, times * fineStep(camera.scale)));
  else panBy(useEditor, scale([-direction[0], direction[1]], far ? 4 * PAN_STEP : PAN_STEP));
}

export function pressEnter(): void {
  const { tool, selection } = useEditor.getState();
  if (tool !== 'select') {
    show({ crosshair: crosshair() });
    activeTool().click?.(crosshairPointer(crosshair()));
  } else if (selection.port !== null) openQuickAdd(selection.port);
  else if (selection.notes.length === 1) rewriteNote(selection.notes[0]);
  else if (selection.parts.size > 0) document.querySelector<HTMLElement>('.inspector .quantity input')?.focus();
}

/** Chooses the channel tool, and starts a channel at the selected port if there is one. */
export function startChannelTool(): void {
  const { port } = useEditor.getState().selection;
  chooseTool('channel');
  if (port !== null) beginChannel(port);
}

/** Backs out by one level: the gesture, the tool, the selection, the profile line. */
export function pressEscape(): void {
  const { gesture, tool, selection, select, setProfileLine } = useEditor.getState();
  if (gesture || useFeedback.getState().line) rollBack();
  else if (tool !== 'select') chooseTool('select');
  else if (itemCount(selection) > 0 || selection.port !== null) select({});
  else setProfileLine(null);
  useEditor.setState({ refusal: null });
}
