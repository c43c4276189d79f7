import { type Curve, curveLength, line, pointAt, tangentAt } from '../../geometry/curve.ts';
import { add, advance, distance, leftOf, norm, type Point } from '../../geometry/point.ts';
import type { Loop } from '../../geometry/region.ts';
import type { CurveIndex } from './curve-index.ts';
import { parameterOf, partOf, sweepOf } from './curves.ts';

/** In widths: the length of a flat, and the least radius of a wall that may get one. */
const FLAT = 0.05;
const LEAST_RADIUS = 3;
/** In radians. */
const MOST_SKEW = 0.008;
/** In flats: where else to try along the wall, when a joint between arcs is in the way. */
const SHIFTS = [0, 1.3, -1.3, 2.6, -2.6];

/** The wall with a line in place of its part around t, if it has room and curves gently enough. */
function flattened(wall: Curve, t: number, width: number): Curve[] | undefined {
  const half = (FLAT * width) / curveLength(wall) / 2;
  if (Math.abs(t - 0.5) > 0.5 - 1.1 * half || LEAST_RADIUS * width * Math.abs(sweepOf(wall)) > curveLength(wall)) return undefined;
  return wall.kind === 'line' ? [wall] : [partOf(wall, 0, t - half), line(pointAt(wall, t - half), pointAt(wall, t + half)), partOf(wall, t + half, 1)];
}

/** The walls that a flat replaces, by their numbers, and its centre. */
interface Flat {
  flats: ReadonlyMap<number, Curve[] | undefined>;
  centre: Point;
}

function flatBeside(walls: CurveIndex, near: number, point: Point, reach: number): Flat | undefined {
  const wall = walls.curves[near];
  const level = Math.min(1, Math.max(0, parameterOf(wall, point)));
  const step = (FLAT * walls.across(near, Math.min(0.99, Math.max(0.01, level))).gap) / curveLength(wall);
  for (const t of SHIFTS.map((shift) => level + shift * step).filter((each) => each > 0 && each < 1)) {
    const { curve: far, gap } = walls.across(near, t);
    const across = (share: number): Point => advance(pointAt(wall, t), leftOf(tangentAt(wall, t)), share * gap);
    const curved = far >= 0 && (wall.kind === 'arc' || walls.curves[far].kind === 'arc');
    if (!curved || distance(across(0.5), point) > 0.55 * gap + reach) continue;
    const farT = parameterOf(walls.curves[far], across(1));
    const flats = new Map([[near, flattened(wall, t, gap)], [far, flattened(walls.curves[far], farT, gap)]]);
    if (!flats.get(near) || !flats.get(far) || norm(add(tangentAt(wall, t), tangentAt(walls.curves[far], farT))) > MOST_SKEW) continue;
    return { flats, centre: across(0.5) };
  }
  return undefined;
}

/** Makes both walls of a gently curved channel straight for a short way beside a point, so that it can be cut there. */
export function withFlatAt(loops: readonly Loop[], walls: CurveIndex, point: Point, reach: number): { loops: Loop[]; centre: Point } | undefined {
  const nearest = walls.nearest(point);
  // At the end of the channel, the nearest wall is the one that closes it.
  const { from, to } = walls.curves[nearest];
  const beside = [from, to].flatMap((end) => walls.near(end, FLAT * distance(from, to))).filter((wall) => wall !== nearest);
  const flat = [nearest, ...beside].map((wall) => flatBeside(walls, wall, point, reach)).find(Boolean);
  let number = 0;
  return flat && { loops: loops.map((loop) => loop.flatMap((curve) => flat.flats.get(number++) ?? [curve])), centre: flat.centre };
}
