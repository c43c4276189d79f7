import { type Dimension, findUnit } from '../../../design/quantities/units.ts';
import { beyondError, heldNumber } from '../../../network/wording/digits.ts';
import type { PointFlow } from '../../../analysis/readings/point-flow.ts';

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

/** The unit that was `chosen` for shear stress, but mPa where Pa would start with zeros. */
export const stressUnit = (stress: number, chosen = 'Pa'): string =>
  chosen === 'Pa' && stress > 0 && stress < 0.1 ? 'mPa' : chosen;

/** A result and its error, given in SI, as "12.35 mbar": with only the digits that hold. */
export function formatResult(value: number, error: number, unit: string, most = MOST_DIGITS): string {
  const size = unitSize(unit);
  return Number.isFinite(value) ? `${heldNumber(value / size, error / size, most)} ${unit}` : '–';
}

/** Round-off does not choose the unit. */
export function formatSpeed({ speed, errors }: PointFlow): string {
  return formatResult(speed, errors.speed, speedUnit(beyondError(speed, errors.speed)));
}

export function formatFloorShear(
  { floorShear = NaN, errors: { floorShear: error = 0 } }: PointFlow,
  chosen: string,
): string {
  return formatResult(floorShear, error, stressUnit(beyondError(floorShear, error), chosen));
}
