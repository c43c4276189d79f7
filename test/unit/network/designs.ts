import { parseDesign } from '../../../src/design/read.ts';

export const design = (fields) => parseDesign({ runnel: 1, ...fields });

export const PITCH = 600;

/** n × n crosses, in at the top left and out at the bottom right. */
export function crossGrid(n, fields = {}) {
  const parts = Array.from({ length: n * n }, (_, i) => {
    const [row, column] = [Math.floor(i / n), i % n];
    return { id: `x${row}_${column}`, kind: 'cross', at: [PITCH * column, -PITCH * row] };
  });
  return design({ parts, boundary: { 'x0_0.west': { flow: 1e-7 }, [`x${n - 1}_${n - 1}.east`]: { pressure: 0 } }, ...fields });
}

/** Straights end to end along the x axis, with the ids s0, s1 and so on. */
export function chain(lengths, y = 0, prefix = 's') {
  let x = 0;
  return lengths.map((length, i) => ({ id: `${prefix}${i}`, kind: 'straight', width: 100, length, at: [(x += length) - length, y] }));
}

/** The response of resistors that meet at one point, which has a known answer whatever the part's shape. */
export function star(arms) {
  const pressures = arms.slice(1).map((own, k) => arms.map((_, port) => (port === 0 ? 0 : arms[0] + (port === k + 1 ? own : 0))));
  return { pressures, error: 0, sections: [], narrowestGap: Infinity, modelError: 0 };
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Relative to the largest expected value. */
export const relativeError = (got, expected) => largest(got.map((value, i) => value - expected[i])) / (largest(expected) || 1);
