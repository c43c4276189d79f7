import { ConvergenceError } from '../errors.ts';
import { wasmBase64 } from '../sparse.generated.ts';
import { compileModule, Workspace } from '../workspace.ts';

/**
 * A symmetric positive definite matrix: a sum of dense symmetric blocks whose rows sum to zero, plus a diagonal.
 * Each row of a block is a slot, and every unknown has one or two slots.
 */
export interface BlockMatrix {
  /** Block b has the slots from starts[b] up to starts[b + 1]. */
  starts: Int32Array;
  /** Each slot's unknown, or −1 for a row and column that are struck out. */
  unknowns: Int32Array;
  /** Where each block starts in `entries`. Equal blocks may share their entries. */
  entryStarts: Int32Array;
  entries: Float64Array;
  /** By unknown. */
  diagonal: Float64Array;
}

interface Exports {
  freeAll(): void;
  allocate(bytes: number): number;
  factorise(size: number, blocks: number, ...arrays: number[]): number;
  solve(values: number): void;
}

const workspace = new Workspace<Exports>(compileModule(wasmBase64));

function store(array: Int32Array | Float64Array): number {
  const address = workspace.exports.allocate(array.byteLength);
  (array instanceof Int32Array ? workspace.integers(address, array.length) : workspace.doubles(address, array.length)).set(array);
  return address;
}

/** A multifrontal Cholesky factor, in minimum degree order. It keeps its digits when the blocks differ in size by many orders. */
export class SparseCholesky {
  /** One factor at a time is in the module's memory, so none needs freeing. An older one is made again if it is used again. */
  private static resident: SparseCholesky | undefined;

  /** How many entries the factor stores. */
  readonly fill: number;
  private vector = 0;

  constructor(private readonly matrix: BlockMatrix) {
    this.fill = this.factorise();
  }

  private factorise(): number {
    const { starts, unknowns, entryStarts, entries, diagonal } = this.matrix;
    SparseCholesky.resident = undefined;
    workspace.exports.freeAll();
    this.vector = store(diagonal);
    const arrays = [starts, unknowns, entryStarts, entries].map(store);
    const fill = workspace.exports.factorise(diagonal.length, entryStarts.length, ...arrays, this.vector);
    if (fill < 0) throw new ConvergenceError('The network’s matrix is not positive definite, so it has no solution.');
    SparseCholesky.resident = this;
    return fill;
  }

  /** Replaces the right-hand side by the solution. */
  solve(values: Float64Array): void {
    if (SparseCholesky.resident !== this) this.factorise();
    const vector = workspace.doubles(this.vector, values.length);
    vector.set(values);
    workspace.exports.solve(this.vector);
    values.set(vector);
  }
}
