import Flatbush from 'flatbush';
import { type Curve, curveLength, distanceToCurve } from '../../geometry/curves/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { CurveIndex } from '../../geometry/boolean/curve-index.ts';
import { carrierMeetings, nearestPoint, withEnds } from '../../geometry/curves/lines-and-arcs.ts';
import { addTo, groupsOf } from '../../geometry/boolean/graph.ts';
import { PointPool } from '../../geometry/boolean/point-pool.ts';

/** Two loose ends that face each other across more than the tolerance. */
export interface Gap {
  from: Point;
  to: Point;
}

/** In µm. */
export interface Tolerances {
  /** Points this close are one point, wherever they are. */
  weld: number;
  /** Loose ends this close are joined. */
  gap: number;
}

/**
 * Two loose ends are a gap only if the lines that lead to each are this many times longer than it. Otherwise they are
 * stray marks.
 */
const LINES_PER_GAP = 4;
/** How many of its nearest ends each loose end considers, itself included. */
const CANDIDATES = 4;

/** End 2i is the start of curve i, and 2i + 1 its end. */
const endAt = (curves: readonly Curve[], end: number): Point => (end & 1 ? curves[end >> 1].to : curves[end >> 1].from);

function moveEnd(curves: Curve[], end: number, point: Point): void {
  const curve = curves[end >> 1];
  curves[end >> 1] = end & 1 ? withEnds(curve, curve.from, point) : withEnds(curve, point, curve.to);
}

/** Pairs up ends that are within each other's reach, nearest first. */
function pairUp(curves: readonly Curve[], ends: readonly number[], reach: (end: number) => number): [number, number][] {
  if (!ends.length) return [];
  const index = new Flatbush(ends.length);
  for (const end of ends) index.add(...endAt(curves, end));
  index.finish();
  const candidates = ends.flatMap((a) =>
    index
      .neighbors(...endAt(curves, a), CANDIDATES, reach(a))
      .map((i) => ({ a, b: ends[i], apart: distance(endAt(curves, a), endAt(curves, ends[i])) })),
  );
  const free = new Set(ends);
  const pairs: [number, number][] = [];
  for (const { a, b, apart } of candidates.sort((p, q) => p.apart - q.apart)) {
    if (a >> 1 === b >> 1 || apart > reach(b) || !free.has(a) || !free.has(b)) continue;
    free.delete(a);
    free.delete(b);
    pairs.push([a, b]);
  }
  return pairs;
}

/**
 * Where to join two ends. That is where their curves would cross if it is near, so that neither tilts, or else the
 * longer one's end.
 */
function meetingPoint(curves: readonly Curve[], a: number, b: number, reach: number): Point {
  const end = endAt(curves, curveLength(curves[a >> 1]) > curveLength(curves[b >> 1]) ? a : b);
  const apart = distance(endAt(curves, a), endAt(curves, b));
  return (
    carrierMeetings(curves[a >> 1], curves[b >> 1]).find(
      (point) => distance(point, end) <= Math.min(reach, 2 * apart),
    ) ?? end
  );
}

/** The ends that meet no other end, and for each curve the length of all that it is joined to. */
function looseEnds(curves: readonly Curve[], weld: number): { ends: number[]; lengths: number[] } {
  const pool = new PointPool(weld);
  const links = curves.map(({ from, to }) => [pool.add(from), pool.add(to)] as const);
  const endsAt = new Map<number, number[]>();
  links.flat().forEach((vertex, end) => addTo(endsAt, vertex, end));
  const groups = groupsOf(pool.points.length, links);
  const totals = new Float64Array(groups.length);
  curves.forEach((curve, i) => (totals[groups[links[i][0]]] += curveLength(curve)));
  return {
    ends: [...endsAt.values()].filter(({ length }) => length === 1).flat(),
    lengths: links.map(([from]) => totals[groups[from]]),
  };
}

/**
 * Joins each loose end of the `open` curves to another end, or to any curve, within the tolerance. Also returns the
 * gaps and ends that remain.
 */
export function closeGaps(
  open: readonly Curve[],
  closed: readonly Curve[],
  { weld, gap }: Tolerances,
): { curves: Curve[]; gaps: Gap[]; ends: Point[] } {
  const curves = [...open];
  const drawn = looseEnds(curves, weld);
  for (const [a, b] of pairUp(curves, drawn.ends, () => gap)) {
    const point = meetingPoint(curves, a, b, gap);
    for (const end of [a, b]) moveEnd(curves, end, point);
  }
  const { ends, lengths } = drawn.ends.length ? looseEnds(curves, weld) : drawn;
  if (!ends.length) return { curves, gaps: [], ends: [] };
  const index = new CurveIndex([...curves, ...closed]);
  const free = ends.filter((end) => {
    const [point, otherEnd] = [endAt(curves, end), endAt(curves, end ^ 1)];
    const wall = index
      .near(point, gap)
      .find((i) => i !== end >> 1 && distanceToCurve(otherEnd, index.curves[i]) > weld);
    if (wall !== undefined) moveEnd(curves, end, nearestPoint(index.curves[wall], point));
    return wall === undefined;
  });
  const pairs = pairUp(curves, free, (end) => lengths[end >> 1] / LINES_PER_GAP);
  return {
    curves,
    gaps: pairs.map(([a, b]) => ({ from: endAt(curves, a), to: endAt(curves, b) })),
    ends: free.map((end) => endAt(curves, end)),
  };
}
