import { arcCentre, arcRadius, type Curve, line, reverseCurve, tangentAt } from '../../geometry/curves/curve.ts';
import { sweepOf } from '../../geometry/curves/lines-and-arcs.ts';
import { joinRun, runsAlong, runsAround } from '../../geometry/curves/merge.ts';
import {
  advance,
  angleBetween,
  distance,
  distanceToSegment,
  type Point,
  scale,
  subtract,
} from '../../geometry/point.ts';

/** One curve of a wall that was walked across joints. */
export interface Edge {
  curve: Curve;
  /** The terminal that stays open here, or −1 for a wall. */
  terminal: number;
  /** Where a joint follows this edge, how far the next edge may start from its end. Otherwise 0. */
  slack: number;
}

/** Relative differences below this come from rounding alone. */
const ROUNDING = 1e-10;
/** An arc's chord shrinks to nothing as it nears a full turn, and with it all precision. */
const LONGEST_SWEEP = 1.75 * Math.PI;

/**
 * Closes the gaps that joints leave in a loop, and merges what runs on smoothly. Ports stay put, and their walls stay
 * square.
 */
export function healLoop(edges: readonly Edge[]): Edge[] {
  const leaving = new Map<number, { before: Point; after: Point }>();
  edges.forEach(({ terminal }, i) => {
    if (terminal < 0) return;
    const before = scale(tangentAt(cyclic(edges, i - 1).curve, 1), -1);
    leaving.set(terminal, { before, after: tangentAt(cyclic(edges, i + 1).curve, 0) });
  });
  const runs = runsAround(edges, continues).flatMap((run) =>
    run[0].curve.kind === 'arc' ? splitLongArcs(run) : splitAtKinks(run),
  );
  const closed = closeGaps(runs.map((run) => ({ ...run.at(-1)!, curve: joinRun(run.map(({ curve }) => curve)) })));
  return closed.flatMap((edge, i) => {
    if (edge.terminal >= 0) return [edge];
    const start = leaving.get(cyclic(closed, i - 1).terminal)?.after;
    const end = leaving.get(cyclic(closed, i + 1).terminal)?.before;
    const curves = start ? startAlong(edge.curve, start) : [edge.curve];
    if (end) curves.push(...startAlong(reverseCurve(curves.pop()!), end).map(reverseCurve).reverse());
    return curves.map((curve) => ({ ...edge, curve }));
  });
}

const cyclic = <Item>(items: readonly Item[], index: number): Item => items[(index + items.length) % items.length];

/** Whether `next` is the same line or circle as `edge`, carried on across a joint. */
function continues(edge: Edge, next: Edge): boolean {
  if (edge.slack === 0 || edge.terminal >= 0 || next.terminal >= 0) return false;
  const [a, b] = [edge.curve, next.curve];
  if (a.kind === 'line' && b.kind === 'line') return true;
  if (a.kind !== 'arc' || b.kind !== 'arc' || a.sweep * b.sweep < 0) return false;
  return distance(arcCentre(a), arcCentre(b)) + distance(a.to, b.from) < ROUNDING * arcRadius(a);
}

/**
 * Splits a run of lines wherever a joint strays from the straight line between its ends by more than the joint's slack.
 */
function splitAtKinks(run: Edge[]): Edge[][] {
  if (run.length === 1) return [run];
  const [from, to] = [run[0].curve.from, run.at(-1)!.curve.to];
  const strays = run.slice(0, -1).map(({ curve, slack }) => distanceToSegment(curve.to, from, to) / slack);
  const worst = strays.reduce((best, stray, i) => (stray > strays[best] ? i : best), 0);
  if (strays[worst] <= 1) return [run];
  return [...splitAtKinks(run.slice(0, worst + 1)), ...splitAtKinks(run.slice(worst + 1))];
}

/** Splits a run of arcs so that no merged arc turns by more than LONGEST_SWEEP. */
function splitLongArcs(run: Edge[]): Edge[][] {
  const sweepAlong = (edges: readonly Edge[]): number => edges.reduce((sum, { curve }) => sum + sweepOf(curve), 0);
  return runsAlong(run, (arcs, next) => Math.abs(sweepAlong([...arcs, next])) <= LONGEST_SWEEP);
}

/** The lower, the less harm comes of moving an end: a long line barely turns. Ports never move. */
const stiffness = ({ curve, terminal }: Edge): number =>
  terminal >= 0 ? Infinity : (curve.kind === 'line' ? 1 : 10) / distance(curve.from, curve.to);

function closeGaps(edges: readonly Edge[]): Edge[] {
  const corners = edges.map((edge, i) => {
    const next = cyclic(edges, i + 1);
    return stiffness(edge) > stiffness(next) ? edge.curve.to : next.curve.from;
  });
  return edges.map((edge, i) => ({ ...edge, curve: { ...edge.curve, from: cyclic(corners, i - 1), to: corners[i] } }));
}

/** The curve between the same ends, made to set out along `tangent`. A line does so for its first third. */
function startAlong(curve: Curve, tangent: Point): Curve[] {
  const { from, to } = curve;
  if (Math.abs(angleBetween(tangent, tangentAt(curve, 0))) < ROUNDING || curve.kind === 'bezier') return [curve];
  if (curve.kind === 'arc') return [{ ...curve, sweep: 2 * angleBetween(tangent, subtract(to, from)) }];
  const knee = advance(from, tangent, distance(from, to) / 3);
  return [line(from, knee), line(knee, to)];
}
