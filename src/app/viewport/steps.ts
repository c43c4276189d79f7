import { tidySize } from '../../design/edits/tidy.ts';
import { direction, degreesOf } from '../../geometry/placement.ts';
import { advance, distance, type Point, subtract } from '../../geometry/point.ts';

/** The least of 1, 2 or 5 times a power of ten that is at least `length`. */
export function roundLength(length: number): number {
  const exponent = Math.floor(Math.log10(length));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((step) => step >= length)!;
}

export const roundTo = (value: number, step: number): number => tidySize(Math.round(value / step) * step) + 0;

/** A round length of one to two and a half pixels: what drags and nudges move by, so that coordinates stay round. */
export const fineStep = (scale: number): number => roundLength(1 / scale);

export const roundPoint = ([x, y]: Point, scale: number): Point => [
  roundTo(x, fineStep(scale)),
  roundTo(y, fineStep(scale)),
];

export const ANGLE_STEP = 15;

/** `to`, turned about `from` to the nearest multiple of `degrees`. */
export const alongRay = (from: Point, to: Point, degrees: number): Point =>
  advance(from, direction(roundTo(degreesOf(subtract(to, from)), degrees)), distance(from, to));
