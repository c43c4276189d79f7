import { useEditor } from '../../state/editor.ts';
import { show, type Target } from '../../state/feedback.ts';
import { itemCount, NOTHING, type Selection } from '../../state/selection.ts';
import { openPort, openPortsOf, ownerOf, portSpot } from '../../state/spatial.ts';
import { boxSelectDrag } from './drags/box-select.ts';
import { channelDrag } from './channel.ts';
import { selectConnected } from '../edits/selection.ts';
import { moveDrag } from './drags/move.ts';
import { beginNote, rewriteNote } from './note.ts';
import { panDrag } from './pan.ts';
import { rotateDrag } from './drags/rotate.ts';
import { selectedRoute } from '../targets.ts';
import type { Drag, Pointer, Tool } from '../tool.ts';
import { newWaypointDrag, removeWaypoint, waypointDrag } from './drags/waypoints.ts';

function includes(selection: Selection, target: Target): boolean {
  if (target.kind === 'part') return selection.parts.has(target.id);
  if (target.kind === 'note') return selection.notes.includes(target.index);
  return target.kind === 'probe' && selection.probes.includes(target.index);
}

const toggle = <Item>(items: Iterable<Item>, item: Item): Item[] => {
  const all = new Set(items);
  return all.delete(item) ? [...all] : [...all, item];
};

function toggled(selection: Selection, target: Target): Selection {
  if (target.kind === 'part') return { ...selection, port: null, parts: new Set(toggle(selection.parts, target.id)) };
  if (target.kind === 'note') return { ...selection, port: null, notes: toggle(selection.notes, target.index) };
  return target.kind === 'probe'
    ? { ...selection, port: null, probes: toggle(selection.probes, target.index) }
    : selection;
}

/** Makes sure that the target is selected, before it is dragged or given a menu. */
function ensureSelected(target: Target, adding = false): void {
  const { selection, select } = useEditor.getState();
  if (!includes(selection, target)) select(toggled(adding ? selection : NOTHING, target));
}

export function openQuickAdd(name: string): void {
  const { layout, select } = useEditor.getState();
  const port = openPort(layout, name);
  select({ port: name });
  if (port) show({ menu: { at: portSpot(port), port: name } });
}

/** The context menu of what is under the pointer. */
export function openMenu({ target, world }: Pointer): void {
  const { readOnly, gesture, select } = useEditor.getState();
  if (readOnly || gesture) return;
  if (target.kind === 'port' || target.kind === 'label') return openQuickAdd(target.name);
  if (target.kind === 'canvas') select({});
  else if (target.kind !== 'rotate' && target.kind !== 'waypoint') ensureSelected(target);
  show({ menu: { at: world, port: null } });
}

function dragItem(start: Pointer, target: Target): Drag {
  ensureSelected(target, start.shift);
  const state = useEditor.getState();
  const route = selectedRoute(state);
  const heldAtBothEnds = route && itemCount(state.selection) === 1 && openPortsOf(state.layout, route).length === 0;
  return heldAtBothEnds && !start.alt && !start.free ? newWaypointDrag(route, start.world) : moveDrag(start);
}

export const selectTool: Tool = {
  click({ target, shift }) {
    const { selection, select } = useEditor.getState();
    if (target.kind === 'port') openQuickAdd(target.name);
    else if (target.kind === 'label') select({ port: target.name });
    else if (target.kind !== 'rotate' && target.kind !== 'waypoint')
      select(toggled(shift ? selection : NOTHING, target));
  },

  doubleClick(pointer) {
    const { target, world } = pointer;
    if (target.kind === 'note') rewriteNote(target.index);
    else if (target.kind === 'waypoint') removeWaypoint(selectedRoute(useEditor.getState())!, target.index);
    else if (target.kind === 'label') show({ wantsPumpValue: true });
    else if (target.kind === 'part') selectConnected();
    else if (target.kind === 'canvas' && !pointer.touch) beginNote(world);
    else this.click!(pointer);
  },

  drag(start) {
    const { target } = start;
    const state = useEditor.getState();
    switch (target.kind) {
      case 'rotate':
        return rotateDrag(start);
      case 'waypoint':
        return waypointDrag(selectedRoute(state)!, target.index);
      case 'port':
        return (
          channelDrag(target.name) ??
          dragItem(start, { kind: 'part', id: ownerOf(state.layout, openPort(state.layout, target.name)!).part.id })
        );
      case 'canvas':
      case 'label':
        return start.touch ? panDrag(start) : boxSelectDrag(start);
      default:
        return dragItem(start, target);
    }
  },
};
