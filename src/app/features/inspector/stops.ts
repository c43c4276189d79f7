import { tidySize } from '../../../design/edits/tidy.ts';
import type { NumberField } from '../../../parts/fields.ts';
import { roundLength } from '../../viewport/steps.ts';

// A slider moves among round values, so that what it leaves in a design is what a person would type.

const range = (from: number, to: number, step: number): number[] =>
  Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) => tidySize(from + i * step));

const DECADE = [...range(10, 19.5, 0.5), ...range(20, 49, 1), ...range(50, 98, 2)];

/** From a tenth of `middle` to ten times it, each a few percent above the last. */
export function stopsAround(middle: number): number[] {
  const exponent = Math.floor(Math.log10(middle));
  const stops = [-2, -1, 0].flatMap((shift) => DECADE.map((digits) => Number(`${digits}e${exponent + shift}`)));
  return stops.filter((stop) => stop >= tidySize(middle / 10) && stop <= tidySize(middle * 10));
}

/** From 0 to about `end`, which may be negative. */
function stopsFromZero(end: number): number[] {
  const last = roundLength(Math.abs(end));
  return range(0, last, last / 100).map((stop) => Math.sign(end) * stop + 0);
}

/** `usual` is the field's default at the part's width. The range is built round it, unless the value lies outside. */
export function fieldStops({ type, min, max }: NumberField, usual: number, value: number): number[] {
  if (type === 'angle') return range(min, max, 1);
  if (type === 'count') return range(min, Math.min(max, Math.max(20, value)), 1);
  if (min === 0) return stopsFromZero(Math.max(4 * usual, value) || 100);
  const middle = value < usual / 10 || value > usual * 10 ? value : usual;
  return stopsAround(middle).filter((stop) => stop >= min && stop <= max);
}

/** From 0 to past the value, in round multiples of a typical pump's. */
export const pumpStops = (value: number, typical: number): number[] =>
  stopsFromZero((2 * value) / typical || 5).map((stop) => stop * typical);

export function nearestStop(stops: readonly number[], value: number): number {
  return stops.reduce((best, stop, i) => (Math.abs(stop - value) < Math.abs(stops[best] - value) ? i : best), 0);
}
