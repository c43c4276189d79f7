import { weakMemo } from '../../../base/memo.ts';
import type { Answer } from '../../state/results/store.ts';

export const largestOf = (values: Iterable<number>): number => {
  let largest = 0;
  for (const value of values) if (Math.abs(value) > largest) largest = Math.abs(value);
  return largest;
};

/** The terminals that have a pump, in the file's order. */
export const pumpedTerminals = weakMemo(({ design, layout }: Answer) =>
  Object.keys(design.boundary).flatMap((name) => layout.terminalOf.get(name) ?? []),
);

/** The largest of `units`, which rise in size, that shows the value as 1 or more. */
export function fittingUnit(value: number, units: Readonly<Record<string, number>>): [symbol: string, size: number] {
  const entries = Object.entries(units);
  return entries.findLast(([, size]) => size <= value) ?? entries[0];
}
