// Sparse Cholesky factorisation of a sum of dense blocks; sparse/cholesky.ts is its interface. Memory holds one factor at a time.
import { Doubles, Ints } from './arrays';
import { Factor } from './factor';
import { Fronts } from './fronts';
import { BlockMatrix } from './matrix';
import { MergeTree } from './ordering';

let factor: Factor | null = null;

export function freeAll(): void {
  heap.reset();
}

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes);
}

/** Returns how many entries the factor stores, or −1 if the matrix is not positive definite. */
export function factorise(size: i32, blocks: i32, starts: Ints, unknowns: Ints, entryStarts: Ints, entries: Doubles, diagonal: Doubles): i32 {
  const matrix = new BlockMatrix(size, blocks, starts, unknowns, entryStarts, entries, diagonal);
  const fronts = new Fronts(matrix, new MergeTree(matrix));
  factor = new Factor(matrix, fronts);
  return changetype<Factor>(factor).compute() ? fronts.factorSize : -1;
}

export function solve(values: Doubles): void {
  changetype<Factor>(factor).solve(values);
}
