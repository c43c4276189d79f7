import { nodeSpeed } from '../mesh/node-values.ts';
import type { Quantity } from './quantity.ts';

/** The unit that shows a speed as 1 to 1,000. */
export const speedUnit = (size: number): string =>
  size >= 1 ? 'm/s' : size >= 1e-3 || size === 0 ? 'mm/s' : size >= 1e-6 ? 'µm/s' : 'nm/s';

/** With a depth, it is the mean over the depth. */
export const speed: Quantity = {
  label: 'Speed',
  labelWithDepth: 'Mean speed',
  unitFor: speedUnit,
  unitSizes: { 'm/s': 1, 'mm/s': 1e-3, 'µm/s': 1e-6, 'nm/s': 1e-9 },
  ramp: 'inferno',
  scale: { kind: 'magnitude', searchIn: 'fluid', sizeAt: nodeSpeed },
  glsl: 'flow.velocity',
  read: (flow) => ({ value: flow.speed, error: flow.errors.speed }),
};
