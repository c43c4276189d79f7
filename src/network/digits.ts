/** How many significant digits a relative error leaves. */
export const digitsOf = (error: number): number => Math.max(0, Math.floor(-Math.log10(error)));

/**
 * How many significant digits of a value hold, given the error relative to the largest value of its kind.
 * A value that is smaller than the error has none.
 */
export function heldDigits(value: number, error: number, largest: number = value): number {
  const size = Math.abs(value);
  const uncertainty = error * Math.max(size, Math.abs(largest));
  return size > uncertainty ? Math.max(1, digitsOf(uncertainty / size)) : 0;
}
