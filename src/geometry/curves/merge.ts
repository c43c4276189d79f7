// Merges consecutive curves that lie on one line or one circle: group them into runs, then join each run.

import { add, rotate, subtract } from '../point.ts';
import { arcOrLine } from './biarc.ts';
import { arc, arcCentre, type Curve, curveLength, line, turnBetween } from './curve.ts';
import { sweepOf } from './lines-and-arcs.ts';

/**
 * What rounding in a file leaves between two curves of one line or circle: a turn in radians, and a share of the
 * curvature.
 */
const FILE_ROUNDING = 2e-5;

/** Groups a list into runs, in order. Each item joins the run before it if `continues` says so. */
export function runsAlong<Item>(
  items: readonly Item[],
  continues: (run: readonly Item[], next: Item) => boolean,
): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && continues(run, item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/**
 * Groups a closed loop into runs. It starts at the first item that does not continue the one before, so no run is split
 * in two.
 */
export function runsAround<Item>(loop: readonly Item[], continues: (before: Item, after: Item) => boolean): Item[][] {
  const first = Math.max(
    0,
    loop.findIndex((item, i) => !continues(loop.at(i - 1)!, item)),
  );
  return runsAlong([...loop.slice(first), ...loop.slice(0, first)], (run, next) => continues(run.at(-1)!, next));
}

/** One curve from the start of a run of lines, or of arcs, to its end. Arcs must total less than a full turn. */
export function joinRun(run: readonly Curve[]): Curve {
  const [first, { to }] = [run[0], run.at(-1)!];
  if (run.length === 1) return first;
  return first.kind === 'arc' ? arc(first.from, to, totalSweep(run)) : line(first.from, to);
}

const totalSweep = (run: readonly Curve[]): number => run.reduce((sum, curve) => sum + sweepOf(curve), 0);

/**
 * Merges a loop's lines that turn by no more than `mostTurn` radians. A merged line keeps the other fields of its first
 * item.
 */
export function mergeLines<Item extends { curve: Curve }>(loop: readonly Item[], mostTurn: number): Item[] {
  const inLine = ({ curve: before }: Item, { curve: after }: Item): boolean =>
    before.kind === 'line' && after.kind === 'line' && Math.abs(turnBetween(before, after)) <= mostTurn;
  return runsAround(loop, inLine).map((run) => ({ ...run[0], curve: joinRun(run.map(({ curve }) => curve)) }));
}

function onSameLineOrCircle(before: Curve, after: Curve): boolean {
  const [a, b] = [before, after].map((curve) => sweepOf(curve) / curveLength(curve));
  return Math.abs(a - b) <= FILE_ROUNDING * Math.abs(a) && Math.abs(turnBetween(before, after)) <= FILE_ROUNDING;
}

/** A run as one curve, or as two equal arcs if it is over half a turn. */
function joinUpToHalfTurns(run: readonly Curve[]): Curve[] {
  const [first, { to }, sweep] = [run[0], run.at(-1)!, totalSweep(run)];
  if (first.kind !== 'arc' || Math.abs(sweep) <= Math.PI + FILE_ROUNDING) return [arcOrLine(first.from, to, sweep)];
  const centre = arcCentre(first);
  const middle = add(centre, rotate(subtract(first.from, centre), [Math.cos(sweep / 2), Math.sin(sweep / 2)]));
  return [arc(first.from, middle, sweep / 2), arc(middle, to, sweep / 2)];
}

/**
 * Merges both the lines and the arcs of a loop, allowing for a file's rounding. No arc in the result is over half a
 * turn.
 */
export function mergeLinesAndArcs(loop: readonly Curve[]): readonly Curve[] {
  const runs = runsAround(loop, onSameLineOrCircle);
  if (runs.length > 1) return runs.flatMap(joinUpToHalfTurns);
  // One run is a whole circle, or a polygon so fine that all its vertices look straight.
  return loop[0].kind === 'arc' ? joinUpToHalfTurns(loop) : loop;
}
