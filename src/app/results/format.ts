import { type Dimension, findUnit, formatNumber } from '../../design/units.ts';
import { heldDigits } from '../../network/digits.ts';
import type { ErrorEstimate } from '../../network/types.ts';

const MOST_DIGITS = 4;
const DIMENSIONS: readonly Dimension[] = ['pressure', 'flow', 'planarFlow'];

/** Starts with the units that only results have. Others join on first use, since every label asks in every frame. */
const sizes = new Map(Object.entries({ 'm/s': 1, 'mm/s': 1e-3, 'µm/s': 1e-6, 'nm/s': 1e-9, 's⁻¹': 1 }));

/** The size of a unit in SI. */
export function unitSize(unit: string): number {
  if (!sizes.has(unit)) sizes.set(unit, DIMENSIONS.map((dimension) => findUnit(unit, dimension)).find(Boolean)!.factor);
  return sizes.get(unit)!;
}

/** The unit that shows a speed as 1 to 1,000. */
export const speedUnit = (speed: number): string =>
  speed >= 1 ? 'm/s' : speed >= 1e-3 || speed === 0 ? 'mm/s' : speed >= 1e-6 ? 'µm/s' : 'nm/s';

/** The unit that shows a shear stress with the fewest zeros. */
export const stressUnit = (stress: number): string => (stress >= 0.1 || stress === 0 ? 'Pa' : 'mPa');

/** A result given in SI, such as "12.35 mbar", with only the digits that hold. The estimate is relative to `largest`. */
export function formatResult(value: number, unit: string, estimate: Pick<ErrorEstimate, 'total'>, largest = value): string {
  if (!Number.isFinite(value)) return '–';
  const size = unitSize(unit);
  const digits = Math.min(MOST_DIGITS, heldDigits(value / size, estimate.total, largest / size));
  return `${digits === 0 ? 0 : formatNumber(value / size, digits)} ${unit}`;
}
