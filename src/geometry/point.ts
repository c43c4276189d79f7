export type Point = readonly [x: number, y: number];

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export const add = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const subtract = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Point): number => Math.sqrt(dot(a, a));
export const distance = (a: Point, b: Point): number => norm(subtract(a, b));
export const unit = (a: Point): Point => [a[0] / norm(a), a[1] / norm(a)];
export const leftOf = (a: Point): Point => [-a[1], a[0]];

/** start + amount · direction */
export const advance = (start: Point, direction: Point, amount: number): Point => [
  start[0] + amount * direction[0],
  start[1] + amount * direction[1],
];

export const mix = (a: Point, b: Point, t: number): Point => advance(a, subtract(b, a), t);

/** Turns `a` counter-clockwise by the angle of the unit vector `turn`: their complex product. */
export const rotate = (a: Point, turn: Point): Point => [
  a[0] * turn[0] - a[1] * turn[1],
  a[0] * turn[1] + a[1] * turn[0],
];

/** The signed angle from `a` to `b`, in (−π, π]. */
export const angleBetween = (a: Point, b: Point): number => Math.atan2(cross(a, b), dot(a, b));

export function boxOf(points: Iterable<Point>): Box {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const [x, y] of points) {
    box.minX = Math.min(box.minX, x);
    box.minY = Math.min(box.minY, y);
    box.maxX = Math.max(box.maxX, x);
    box.maxY = Math.max(box.maxY, y);
  }
  return box;
}

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const along = subtract(to, from);
  const t = dot(subtract(point, from), along) / (dot(along, along) || 1);
  return distance(point, advance(from, along, Math.min(1, Math.max(0, t))));
}
