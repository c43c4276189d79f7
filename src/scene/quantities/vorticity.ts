import { Field } from '../../bie/types.ts';
import { nodeValue } from '../mesh/node-values.ts';
import type { Quantity } from './quantity.ts';

export const vorticity: Quantity = {
  label: 'Vorticity',
  unitFor: () => 's⁻¹',
  unitSizes: { 's⁻¹': 1 },
  ramp: 'diverging',
  scale: {
    kind: 'signed',
    // It is greatest on the walls, and infinite at their sharp corners.
    searchIn: 'walls',
    sizeAt: (mesh, node, weights) => Math.abs(nodeValue(mesh, node, Field.vorticity, weights)),
  },
  glsl: 'flow.vorticity',
  read: (flow) => ({ value: flow.vorticity, error: flow.errors.vorticity }),
};
