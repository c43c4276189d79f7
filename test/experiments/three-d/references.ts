// The stored 3D values.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Mesh } from './freefem.ts';

export interface Reference {
  shape: string;
  /** In widths. */
  depth: number;
  /** For unit viscosity and width, between ports 0 and 1, then 0 and 2, then 1 and 2. The third port is closed. */
  resistances: number[];
  mesh: Mesh;
  coarserMesh: Mesh;
  /** The largest relative difference of the coarser mesh's resistances. */
  meshDifference: number;
}

const FILE = new URL('references.json', import.meta.url);

export const readReferences = (): Reference[] => (existsSync(FILE) ? JSON.parse(readFileSync(FILE, 'utf8')) : []);

/** Replaces the value for the same shape and depth. */
export function storeReference(reference: Reference): void {
  const others = readReferences().filter(({ shape, depth }) => shape !== reference.shape || depth !== reference.depth);
  const sorted = [...others, reference].sort((a, b) => a.shape.localeCompare(b.shape) || a.depth - b.depth);
  writeFileSync(FILE, `[\n${sorted.map((each) => JSON.stringify(each)).join(',\n')}\n]\n`);
}

/** The resistance between each pair of ports, from the matrix of the basis flows. */
export const pairResistances = (matrix: readonly number[][]): number[] => [
  ...matrix.map((row, i) => row[i]),
  ...matrix.flatMap((row, i) => row.slice(0, i).map((_, j) => row[i] + matrix[j][j] - row[j] - matrix[j][i])),
];

/** The relative difference of the largest size, with its sign. */
export const worstDifference = (values: readonly number[], exact: readonly number[]): number =>
  values
    .map((value, i) => value / exact[i] - 1)
    .reduce((worst, each) => (Math.abs(each) <= Math.abs(worst) ? worst : each));
