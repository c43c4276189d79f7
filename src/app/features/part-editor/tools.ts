import { tidySize } from '../../../design/edits/tidy.ts';
import { add, distance, dot, type Point, subtract } from '../../../geometry/point.ts';
import { InputError } from '../../../base/errors.ts';
import { panned } from '../../state/camera.ts';
import { roundLength } from '../../viewport/steps.ts';
import { toast } from '../../ui/index.ts';
import { type Bench, type BenchState, type BenchTool, boxOfDraft } from './bench.ts';
import { addIsland, addPillar, anchorOf, moveItem, newOutline, splitEdge, togglePort } from './draft-edits.ts';
import { type Draft, edgeCurve, type Item } from './draft.ts';
import { edgeNear, gridStep, itemNear, onGrid } from './picking.ts';

export interface Press {
  world: Point;
  screen: Point;
  /** How near, in µm, the pointer must be to hit something. */
  reach: number;
  /** Alt is held: no grid, and ports are not kept square. */
  free: boolean;
}

/** What a press goes on to do. */
export interface Drag {
  move(to: Press): void;
  end?(): void;
  cancel?(): void;
}

/** Runs an edit, and shows why if it is refused. */
export function tryEdit(edit: () => void): void {
  try {
    edit();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    toast(error.message, { kind: 'warning' });
  }
}

export const pointOf = ({ world, free }: Press, { camera }: BenchState): Point =>
  free ? world : onGrid(world, camera);

export function panDrag(bench: Bench, from: Press): Drag {
  const { camera, setCamera } = bench.getState();
  return { move: ({ screen }) => setCamera(panned(camera, subtract(screen, from.screen))) };
}

/** Shows each step of a drag, and makes one undo step of it all. */
function editDrag(bench: Bench, before: Draft, reached: (to: Press) => Draft): Drag {
  return {
    move: (to) => tryEdit(() => bench.setState({ draft: reached(to) })),
    end: () => bench.getState().change(bench.getState().draft, undefined, before),
    cancel: () => bench.setState({ draft: before, selected: null }),
  };
}

function select(bench: Bench, press: Press): Drag {
  const state = bench.getState();
  const item = itemNear(state.draft, press.world, press.reach);
  bench.setState({ selected: item ?? null });
  if (!item) return panDrag(bench, press);
  const anchor = anchorOf(state.draft, item);
  return editDrag(bench, state.draft, (to) => {
    const target = pointOf({ ...to, world: add(anchor, subtract(to.world, press.world)) }, state);
    return moveItem(state.draft, item, subtract(target, anchor), to.free);
  });
}

/** A pillar that suits the part's size. */
export function usualRadius(draft: Draft): number {
  const { minX, minY, maxX, maxY } = boxOfDraft(draft);
  return roundLength(Math.min(maxX - minX, maxY - minY) / 20 || 1);
}

function pillar(bench: Bench, press: Press): Drag {
  const state = bench.getState();
  const [at, step] = [pointOf(press, state), gridStep(state.camera) / 2];
  const selected: Item = { kind: 'pillar', index: state.draft.pillars.length };
  bench.setState({ draft: addPillar(state.draft, { at, radius: usualRadius(state.draft) }), selected });
  return editDrag(bench, state.draft, ({ world }) =>
    addPillar(state.draft, { at, radius: tidySize(step * Math.max(1, Math.round(distance(world, at) / step))) }),
  );
}

function port(bench: Bench, { world, reach }: Press): undefined {
  const { draft, change } = bench.getState();
  const edge = edgeNear({ ...draft, rings: draft.rings.slice(0, 1) }, world, 1.5 * reach);
  if (edge) change(togglePort(draft, edge.index), null);
}

/** Closes the sketch. A new outline needs ports next. */
export function finishSketch(bench: Bench): void {
  const { draft, sketch, tool, change, setTool } = bench.getState();
  if (sketch.length < 3) return;
  change(tool === 'outline' ? newOutline(sketch) : addIsland(draft, sketch));
  setTool(tool === 'outline' ? 'port' : 'select');
}

function draw(bench: Bench, press: Press): undefined {
  const state = bench.getState();
  const { sketch } = state;
  const point = pointOf(press, state);
  const again = (corner: Point | undefined): boolean =>
    !!corner && Math.min(distance(corner, press.world) - press.reach / 2, distance(corner, point)) <= 0;
  if (again(sketch[0]) || again(sketch.at(-1))) finishSketch(bench);
  else bench.setState({ sketch: [...sketch, point] });
}

export const PRESSES: Record<BenchTool, (bench: Bench, press: Press) => Drag | undefined> = {
  select,
  outline: draw,
  island: draw,
  pillar,
  port,
};

/** A double click on an edge gives it a vertex there. */
export function addVertexAt(bench: Bench, press: Press): void {
  const state = bench.getState();
  const item = itemNear(state.draft, press.world, press.reach);
  if (state.tool !== 'select' || item?.kind !== 'edge') return;
  const { from, to } = edgeCurve(state.draft.rings[item.ring], item.index);
  const t = Math.min(
    0.95,
    Math.max(0.05, dot(subtract(pointOf(press, state), from), subtract(to, from)) / distance(from, to) ** 2),
  );
  tryEdit(() => state.change(splitEdge(state.draft, item, t), { ...item, kind: 'vertex', index: item.index + 1 }));
}
