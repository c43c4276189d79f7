import { formatNumber } from '../../design/quantities/units.ts';

/** How many significant digits a relative error leaves. */
export const digitsOf = (error: number): number => Math.max(0, Math.floor(-Math.log10(error)));

/**
 * How many significant digits of a value hold, given a bound on its error in the same unit. A value within its error
 * has none.
 */
export const heldDigits = (value: number, error: number): number =>
  Math.abs(value) > error ? Math.max(1, digitsOf(error / Math.abs(value))) : 0;

/** Zero for a value that its error could account for. */
export const beyondError = (value: number, error: number): number => (Math.abs(value) <= error ? 0 : value);

/** A number with only the digits that hold, and no more than `most`. */
export function heldNumber(value: number, error: number, most: number): string {
  if (!Number.isFinite(value)) return '–';
  const digits = Math.min(most, heldDigits(value, error));
  return digits === 0 ? '0' : formatNumber(value, digits);
}

/** A relative bound with one digit, rounded up: in per cent, unless it is tiny. */
export function boundText(error: number): string {
  const step = 10 ** Math.floor(Math.log10(error));
  const rounded = error > 0 ? Math.ceil(error / step - 1e-9) * step : 0;
  return rounded >= 1e-4 ? `${formatNumber(100 * rounded, 1)}%` : formatNumber(rounded, 1);
}
