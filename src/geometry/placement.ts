import { add, type Point, rotate, scale, subtract } from './point.ts';

/** Mirror in the x axis if `flip`, turn by the unit vector `turn`, then move by `at`. */
export interface Placement {
  at: Point;
  turn: Point;
  flip: boolean;
}

export const IDENTITY: Placement = { at: [0, 0], turn: [1, 0], flip: false };

const QUARTER_TURNS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** The unit vector at an angle in degrees, exact at right angles. */
export function direction(degrees: number): Point {
  if (degrees % 90 === 0) return QUARTER_TURNS[(((degrees / 90) % 4) + 4) % 4];
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)];
}

export const degreesOf = (vector: Point): number => (Math.atan2(vector[1], vector[0]) * 180) / Math.PI;

export const placement = (at: Point, degrees = 0, flip = false): Placement => ({ at, turn: direction(degrees), flip });

export const placeVector = ({ turn, flip }: Placement, vector: Point): Point =>
  rotate(flip ? [vector[0], -vector[1]] : vector, turn);

export const placePoint = (where: Placement, point: Point): Point => add(placeVector(where, point), where.at);

export function unplaceVector({ turn, flip }: Placement, vector: Point): Point {
  const [x, y] = rotate(vector, [turn[0], -turn[1]]);
  return [x, flip ? -y : y];
}

export const unplacePoint = (where: Placement, point: Point): Point => unplaceVector(where, subtract(point, where.at));

/** `inner` first, then `outer`. */
export const compose = (outer: Placement, inner: Placement): Placement => ({
  at: placePoint(outer, inner.at),
  turn: placeVector(outer, inner.turn),
  flip: outer.flip !== inner.flip,
});

export const invert = (where: Placement): Placement => ({
  at: scale(unplaceVector(where, where.at), -1),
  turn: unplaceVector(where, [1, 0]),
  flip: where.flip,
});
