// Reads the flow at one node of a `FieldMesh`.
import { Field } from '../../bie/types.ts';
import { type FieldMesh, NODE_SHEAR, NODE_TEXELS } from '../types.ts';

/** One of u, v, pressure and vorticity at a node, for the basis flows' `weights`. */
export function nodeValue({ texels }: FieldMesh, node: number, field: number, weights: ArrayLike<number>): number {
  const first = 4 * (node * (NODE_TEXELS + weights.length) + NODE_TEXELS) + field;
  let sum = 0;
  for (let flow = 0; flow < weights.length; flow++) sum += weights[flow] * texels[first + 4 * flow];
  return sum;
}

export const nodeSpeed = (mesh: FieldMesh, node: number, weights: ArrayLike<number>): number =>
  Math.sqrt(nodeValue(mesh, node, Field.u, weights) ** 2 + nodeValue(mesh, node, Field.v, weights) ** 2);

/** The floor shear for unit speed and viscosity, in a mesh with this many basis `flows`. 0 without a depth. */
export const nodeShearPerSpeed = ({ texels }: FieldMesh, node: number, flows: number): number =>
  texels[4 * node * (NODE_TEXELS + flows) + NODE_SHEAR];
