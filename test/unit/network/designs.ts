import { parseDesign } from '../../../src/design/file/read.ts';

export const design = (fields) => parseDesign({ runnel: 1, ...fields });

const PITCH = 600;

export function crosses(n) {
  return Array.from({ length: n * n }, (_, i) => {
    const [row, column] = [Math.floor(i / n), i % n];
    return { id: `x${row}_${column}`, kind: 'cross', at: [PITCH * column, -PITCH * row] };
  });
}

/** n × n crosses, in at the top left and out at the bottom right. */
export function crossGrid(n, fields = {}) {
  const boundary = { 'x0_0.west': { flow: 1e-7 }, [`x${n - 1}_${n - 1}.east`]: { pressure: 0 } };
  return design({ parts: crosses(n), boundary, ...fields });
}

/** Straights end to end along the x axis, with the ids s0, s1 and so on. */
export function chain(lengths, y = 0, prefix = 's') {
  let x = 0;
  return lengths.map((length, i) => ({
    id: `${prefix}${i}`,
    kind: 'straight',
    width: 100,
    length,
    at: [(x += length) - length, y],
  }));
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Relative to the largest expected value. */
export const relativeError = (got, expected) =>
  largest(got.map((value, i) => value - expected[i])) / (largest(expected) || 1);
