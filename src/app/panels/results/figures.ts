import type { Layout, PlacedPart } from '../../../design/layout-types.ts';
import { formatNumber } from '../../../design/units.ts';
import { heldDigits } from '../../../network/digits.ts';
import type { ErrorEstimate, NetworkSolution } from '../../../network/types.ts';
import { weakMemo } from '../../../parts/memo.ts';
import type { Answer } from '../../results/store.ts';

const TABLE_DIGITS = 6;

export const largestOf = (values: Iterable<number>): number => {
  let largest = 0;
  for (const value of values) if (Math.abs(value) > largest) largest = Math.abs(value);
  return largest;
};

/** A number with only the digits that hold. The estimate is relative to `largest`. */
export function heldNumber(value: number, estimate: Pick<ErrorEstimate, 'total'>, largest = value, most = TABLE_DIGITS): string {
  if (!Number.isFinite(value)) return '–';
  const digits = Math.min(most, heldDigits(value, estimate.total, largest));
  return digits === 0 ? '0' : formatNumber(value, digits);
}

/** In SI: what the error estimate is relative to. */
export const scalesOf = weakMemo(({ solution }: Answer) => ({ pressure: largestOf(solution.pressures), flow: largestOf(solution.flows) }));

/** The terminals that have a pump, in the file's order. */
export const pumpedTerminals = weakMemo(({ design, layout }: Answer) =>
  Object.keys(design.boundary).flatMap((name) => layout.terminalOf.get(name) ?? []),
);

/** The largest of `units`, which rise in size, that shows the value as 1 or more. */
export function fittingUnit(value: number, units: Readonly<Record<string, number>>): [symbol: string, size: number] {
  const entries = Object.entries(units);
  return entries.findLast(([, size]) => size <= value) ?? entries[0];
}

/** All that enters a part. */
export const throughflowOf = (layout: Layout, { flows }: NetworkSolution, { part, geometry }: PlacedPart): number =>
  geometry.ports.reduce((sum, { name }) => sum + Math.max(0, flows[layout.terminalOf.get(`${part.id}.${name}`)!]), 0);
