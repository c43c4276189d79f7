import { arc, type Curve, distanceToCurve, line } from './curve.ts';
import { advance, angleBetween, distance, type Point, rotate, subtract } from '../point.ts';

/** A point of a curve, and the curve's direction there, of any length. */
export interface Pose {
  point: Point;
  tangent: Point;
}

/** In radians. A flatter arc has a centre too far away to compute with. */
const LEAST_SWEEP = 1e-6;
/** `fitArcs` stops halving at this step in t, and uses a line. */
const SHORTEST_SPAN = 1 / 256;

export const arcOrLine = (from: Point, to: Point, sweep: number): Curve =>
  Math.abs(sweep) < LEAST_SWEEP ? line(from, to) : arc(from, to, sweep);

/**
 * Two arcs with equal chords, tangent to each other and to both poses. If one arc fits both poses, it returns just
 * that.
 */
export function biarc(start: Pose, end: Pose): Curve[] {
  const chord = subtract(end.point, start.point);
  const [first, second] = [angleBetween(start.tangent, chord), angleBetween(chord, end.tangent)];
  if (Math.abs(first - second) < LEAST_SWEEP / 1000) return [arcOrLine(start.point, end.point, first + second)];
  const lean = (first + second) / 4;
  const join = advance(start.point, rotate(chord, [Math.cos(lean), -Math.sin(lean)]), 0.5 / Math.cos(lean));
  return [arcOrLine(start.point, join, 2 * (first - lean)), arcOrLine(join, end.point, 2 * (second - lean))];
}

/** In radians. A biarc with an arc that turns by this much or more is not accepted as a fit. */
const MOST_FITTED_SWEEP = 2;

/**
 * Approximates a smooth curve by tangent-continuous arcs, halving the range of t until a biarc is within `tolerance`. A
 * step of 1 in t should hold no more than one bend.
 */
export function fitArcs(poseAt: (t: number) => Pose, start: number, end: number, tolerance: number): Curve[] {
  const [from, to] = [poseAt(start), poseAt(end)];
  const arcs = distance(from.point, to.point) > 0 ? biarc(from, to) : [];
  const count = Math.max(6, Math.ceil(4 * (end - start)));
  const samples = Array.from({ length: count }, (_, i) => start + ((i + 0.5) / count) * (end - start));
  const within = (point: Point): boolean =>
    [line(from.point, from.point), ...arcs].some((each) => distanceToCurve(point, each) <= tolerance);
  const direct = arcs.every((each) => each.kind !== 'arc' || Math.abs(each.sweep) < MOST_FITTED_SWEEP);
  if (direct && samples.every((t) => within(poseAt(t).point))) return arcs;
  if (end - start <= SHORTEST_SPAN) return arcs.length ? [line(from.point, to.point)] : [];
  const middle = (start + end) / 2;
  return [...fitArcs(poseAt, start, middle, tolerance), ...fitArcs(poseAt, middle, end, tolerance)];
}
