import { loopArea } from '../regions/area.ts';
import { arcOrLine } from './biarc.ts';
import { grownBox } from '../box.ts';
import { meetings } from './contact.ts';
import { type Arc, arcCentre, type Curve, curveLength, type Line, line, pointAt } from './curve.ts';
import { angleBetween, type Box, boxOf, distance, dot, type Point, subtract } from '../point.ts';
import type { Loop } from '../regions/region.ts';

// Helpers for curves that are known to be lines or arcs, as all of a mask's are.

export const sweepOf = (curve: Curve): number => (curve.kind === 'arc' ? curve.sweep : 0);
export const lengthOf = (curves: readonly Curve[]): number =>
  curves.reduce((sum, curve) => sum + curveLength(curve), 0);

/** Where two curves meet, or come nearest, if they are extended to whole lines or circles. */
export const carrierMeetings = (a: Curve, b: Curve): Point[] =>
  meetings(a as Line | Arc, b as Line | Arc).filter(([x, y]) => Number.isFinite(x + y));

/** The t of the nearest point on the curve's whole line or circle. */
export function parameterOf(curve: Curve, point: Point): number {
  if (curve.kind !== 'arc')
    return dot(subtract(point, curve.from), subtract(curve.to, curve.from)) / distance(curve.from, curve.to) ** 2;
  const centre = arcCentre(curve);
  return 0.5 + angleBetween(subtract(pointAt(curve, 0.5), centre), subtract(point, centre)) / curve.sweep;
}

export const nearestPoint = (curve: Curve, point: Point): Point =>
  pointAt(curve, Math.min(1, Math.max(0, parameterOf(curve, point))));

/** The curve with its ends moved a little. An arc keeps to its circle as nearly as they allow. */
export function withEnds(curve: Curve, from: Point, to: Point): Curve {
  return curve.kind === 'arc'
    ? arcOrLine(from, to, curve.sweep * (parameterOf(curve, to) - parameterOf(curve, from)))
    : line(from, to);
}

/** The curve from t = start to t = end. */
export const partOf = (curve: Curve, start: number, end: number): Curve =>
  arcOrLine(pointAt(curve, start), pointAt(curve, end), sweepOf(curve) * (end - start));

/** An arc as equal arcs that each turn by no more than `most`. */
export function splitArc(curve: Curve, most: number): Curve[] {
  const count = Math.ceil(Math.abs(sweepOf(curve)) / most - 1e-4);
  if (count < 2) return [curve];
  return Array.from({ length: count }, (_, i) => partOf(curve, i / count, (i + 1) / count));
}

/** A box that holds a line, or an arc of up to half a turn. */
export const curveBox = (curve: Curve): Box =>
  grownBox(
    boxOf([curve.from, curve.to]),
    (distance(curve.from, curve.to) / 2) * Math.abs(Math.tan(sweepOf(curve) / 4)),
  );

export const boxSize = ({ minX, minY, maxX, maxY }: Box): number => Math.hypot(maxX - minX, maxY - minY);

export interface Size {
  area: number;
  perimeter: number;
  /** Twice the area over the perimeter: the width of a long channel. */
  breadth: number;
}

export function sizeOf(loops: readonly Loop[]): Size {
  const [area, perimeter] = [Math.abs(loops.reduce((sum, loop) => sum + loopArea(loop), 0)), lengthOf(loops.flat())];
  return { area, perimeter, breadth: (2 * area) / perimeter };
}
