import type { Point } from '../../geometry/point.ts';
import { Field } from '../types.ts';

/**
 * A point inside a hole. A planar double layer exerts no net force or torque, so a Stokeslet and a rotlet here supply
 * them.
 */
export interface SourcePoint {
  at: Point;
  /** The Stokeslet's logarithm vanishes this far away, a few times the hole's size. */
  range: number;
}

/** The unknowns of a source point: its force's x and y, and its torque. */
export const HOLE_UNKNOWNS = 3;

/**
 * With d = z − source point, adds the fields of u = −f·log(|d|/range) + f̄d/2d̄ + iτ/d̄. `strengths` starts with f's x
 * and y, then τ.
 */
export function addHoleFields(
  { at, range }: SourcePoint,
  strengths: ArrayLike<number>,
  x: number,
  y: number,
  sample: Float64Array,
): void {
  const dx = x - at[0];
  const dy = y - at[1];
  const inverse = 1 / (dx * dx + dy * dy);
  const logarithm = -0.5 * Math.log(inverse * range * range);
  const along = (strengths[0] * dx + strengths[1] * dy) * inverse;
  const across = strengths[1] * dx - strengths[0] * dy;
  sample[Field.u] += along * dx - strengths[0] * (logarithm + 0.5) - strengths[2] * dy * inverse;
  sample[Field.v] += along * dy - strengths[1] * (logarithm + 0.5) + strengths[2] * dx * inverse;
  sample[Field.pressure] += 2 * along;
  sample[Field.vorticity] -= 2 * across * inverse;
  sample[Field.stream] += across * (logarithm - 0.5) - strengths[2] * logarithm;
}
