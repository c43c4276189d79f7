import type { Layout } from './types.ts';
import { loopArea } from '../../geometry/regions/area.ts';
import { distance } from '../../geometry/point.ts';
import { type Loop, placeRegion, type Region } from '../../geometry/regions/region.ts';
import { InputError } from '../../base/errors.ts';
import { type Edge, healLoop } from './heal.ts';

/** In port widths, how far apart a joint's corners can lie: centres, widths and directions may each be a little off. */
const JOINT_SLACK = 0.0025;

interface Step extends Edge {
  /** The next edge round the same element. */
  next: Step | null;
  /** At a joint, the other element's edge of it. */
  across: Step | null;
}

/**
 * Joined elements as one region, in world coordinates. Its ports are `openTerminals`, in that order.
 * Any other terminal without a mate among `elements` is walled off flat. The elements must be connected, and must not
 * overlap.
 */
export function mergeElements(layout: Layout, elements: readonly number[], openTerminals: readonly number[]): Region {
  const { walked, islands } = traceWalls(layout, elements, openTerminals);
  const outsides = walked.filter((edges) => loopArea(curvesOf(edges)) > 0);
  if (outsides.length !== 1)
    throw new InputError('The parts do not form one piece: some are not joined to the rest, or they cross.');
  const inner = walked.filter((edges) => edges !== outsides[0]);
  const places = new Map<number, { edge: number; hole?: number }>();
  outsides[0].forEach(({ terminal }, edge) => places.set(terminal, { edge }));
  inner.forEach((edges, hole) => edges.forEach(({ terminal }, edge) => places.set(terminal, { edge, hole })));
  const ports = openTerminals.map((terminal) => {
    const place = places.get(terminal);
    if (!place) throw new Error(`Terminal ${terminal} is not on the boundary of the merged elements.`);
    return { name: layout.terminals[terminal].name || `#${terminal}`, ...place };
  });
  return { outer: curvesOf(outsides[0]), holes: [...inner.map(curvesOf), ...islands], ports };
}

/** Every wall of a drawing, with the fluid on its left and no line across a joint. Loops cross where parts overlap. */
export function wallLoops(layout: Layout): Loop[] {
  const { walked, islands } = traceWalls(layout, [...layout.elements.keys()], []);
  return [...walked.map(curvesOf), ...islands];
}

const curvesOf = (edges: readonly Edge[]): Loop => edges.map(({ curve }) => curve);

function traceWalls(
  layout: Layout,
  elements: readonly number[],
  open: readonly number[],
): { walked: Edge[][]; islands: Loop[] } {
  const regions = elements.map((index) =>
    placeRegion(layout.elements[index].placement, layout.elements[index].body.region),
  );
  const stepOf = new Map<number, Step>();
  const steps = regions.flatMap(({ outer, ports }, i) => {
    const ring = outer.map((curve): Step => ({ curve, terminal: -1, slack: 0, next: null, across: null }));
    ring.forEach((step, edge) => (step.next = ring[(edge + 1) % ring.length]));
    ports.forEach(({ edge }, port) => stepOf.set(layout.elements[elements[i]].firstTerminal + port, ring[edge]));
    return ring;
  });
  for (const [terminal, step] of stepOf) step.across = stepOf.get(layout.mates[terminal]) ?? null;
  for (const terminal of open) {
    const step = stepOf.get(terminal);
    if (step) step.terminal = terminal;
  }
  const unvisited = new Set(steps.filter((step) => !step.across));
  const walked = [];
  for (const start of unvisited) walked.push(healLoop(walkFrom(start, unvisited)));
  return { walked, islands: regions.flatMap(({ holes }) => holes) };
}

/** Follows the wall until it closes. Where it meets a joint, it carries on along the neighbour's wall. */
function walkFrom(start: Step, unvisited: Set<Step>): Edge[] {
  const edges: Edge[] = [];
  for (let step = start; unvisited.delete(step);) {
    const edge = { curve: step.curve, terminal: step.terminal, slack: 0 };
    for (step = step.next!; step.across; step = step.across.next!)
      edge.slack += JOINT_SLACK * distance(step.curve.from, step.curve.to);
    edges.push(edge);
  }
  return edges;
}
