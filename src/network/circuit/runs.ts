import type { Layout } from '../../design/layout/types.ts';

/** For each terminal, the run of two-port elements that lies beyond it. */
export interface Runs {
  /** The last terminal on the way out: it is open, or its mate is on an element that ends the run. */
  last: Int32Array;
  /** The sum of the weights of the elements passed. */
  total: Float64Array;
}

/** A two-port element's other terminal. */
export const oppositeOf = ({ elements, terminals }: Layout, terminal: number): number =>
  2 * elements[terminals[terminal].element].firstTerminal + 1 - terminal;

/**
 * `weights` is by element, and NaN for one that ends a run. Each run is walked once from each end; a closed ring is
 * left unwalked.
 */
export function runsOf(layout: Layout, weights: Float64Array): Runs {
  const { mates, terminals } = layout;
  const last = mates.map((_, terminal) => terminal);
  const total = new Float64Array(mates.length);
  const passes = (terminal: number): boolean => terminal >= 0 && !Number.isNaN(weights[terminals[terminal].element]);
  for (let start = 0; start < mates.length; start++) {
    if (!passes(start) || passes(mates[start])) continue;
    let sum = 0;
    for (let entry = start; entry >= 0; entry = mates[oppositeOf(layout, entry)]) {
      last[entry] = start;
      total[entry] = sum;
      if (!passes(entry)) break;
      sum += weights[terminals[entry].element];
    }
  }
  return { last, total };
}
