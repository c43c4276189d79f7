import { parseDesign } from '../../../../src/design/file/read.ts';
import { toScreen } from '../../../../src/app/state/camera.ts';
import { useEditor } from '../../../../src/app/state/editor.ts';
import { AT_REST, show } from '../../../../src/app/state/feedback.ts';
import { paletteDrag } from '../../../../src/app/editor/edits/add-part.ts';
import { commitGesture, rollBack } from '../../../../src/app/editor/edits/gesture.ts';
import { activeTool, pointerAt } from '../../../../src/app/editor/tools/tools.ts';

export const state = () => useEditor.getState();

/** Opens a design on a canvas where a pixel is 5 µm. */
export function open(json) {
  state().setViewport({ width: 800, height: 600 });
  state().loadDesign(parseDesign({ runnel: 1, depth: 50, parts: [], ...json }));
  state().setCamera({ centre: [0, 0], scale: 0.2 });
  show({ ...AT_REST, menu: null, writing: null, crosshair: null });
}

export const straight = (id, at, more = {}) => ({ id, kind: 'straight', width: 100, length: 1000, at, ...more });

export const part = (id) => state().design.parts.find((each) => each.id === id);

export const port = (name) => state().layout.terminals[state().layout.terminalOf.get(name)];

export function mateOf(name) {
  const { terminals, mates, terminalOf } = state().layout;
  return terminals[mates[terminalOf.get(name)]]?.name;
}

const at = (point, held) => pointerAt(toScreen(state(), point), held);

export function click(point, held) {
  activeTool().hover?.(at(point, held));
  activeTool().click?.(at(point, held));
}

/** Presses at the first point and lets go at the last, or presses Escape there. */
export function drag([from, ...path], { escape = false, ...held } = {}) {
  const dragging = activeTool().drag?.(at(from, held));
  for (const point of path) dragging?.move(at(point, held));
  if (escape) return rollBack();
  dragging?.release?.(at(path.at(-1), held));
  commitGesture();
}

export function drop(kind, ...path) {
  const move = paletteDrag({ kind });
  for (const point of path) move(point && at(point));
  commitGesture();
}
