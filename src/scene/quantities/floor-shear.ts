import { nodeShearPerSpeed, nodeSpeed } from '../mesh/node-values.ts';
import type { Quantity } from './quantity.ts';

/** The unit that was `chosen` for shear stress, but mPa where Pa would start with zeros. */
export const stressUnit = (stress: number, chosen: string): string =>
  chosen === 'Pa' && stress > 0 && stress < 0.1 ? 'mPa' : chosen;

/** The shear stress on the channel's floor, where cells sit. */
export const floorShear: Quantity = {
  label: 'Floor shear',
  probeLabel: 'Shear',
  needsDepth: true,
  unitFor: (size, chosen) => stressUnit(size, chosen.stress),
  ramp: 'inferno',
  scale: {
    kind: 'magnitude',
    searchIn: 'fluid',
    sizeAt: (mesh, node, weights, viscosity) =>
      viscosity * (nodeShearPerSpeed(mesh, node, weights.length) * nodeSpeed(mesh, node, weights)),
  },
  glsl: 'flow.velocity * (viscosity * shearPerSpeed(flow))',
  read: ({ floorShear: value, errors }) => (value === undefined ? undefined : { value, error: errors.floorShear ?? 0 }),
};
