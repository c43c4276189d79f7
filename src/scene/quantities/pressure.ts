import type { Quantity } from './quantity.ts';

/** Pressures that differ by less than this fraction are the same but for rounding. */
const ROUNDING = 1e-11;

export const pressure: Quantity = {
  label: 'Pressure',
  unitFor: (_, chosen) => chosen.pressure,
  ramp: 'viridis',
  scale: {
    kind: 'span',
    ends: ({ lowestPressure: low, highestPressure: high }) => [
      low,
      high - low > ROUNDING * Math.abs(high) ? high : low,
    ],
  },
  glsl: 'flow.pressure',
  read: (flow) => ({ value: flow.pressure, error: flow.errors.pressure }),
};
