import type { Workspace } from './workspace.ts';

/** The exports of wasm/dense.ts. */
export interface DenseKernels {
  dot(x: number, y: number, length: number): number;
  addMultiple(y: number, factor: number, x: number, length: number): void;
  factorStep(matrix: number, order: number, pivots: number, start: number): number;
  solveFactored(matrix: number, order: number, pivots: number, x: number): void;
}

/**
 * A square linear system, solved by LU in WebAssembly. Its matrix is stored by rows, and padded with the identity to a
 * multiple of 4.
 */
export class DenseSystem {
  readonly order: number;
  factored = false;
  private readonly matrix: number;
  private readonly pivots: number;
  private readonly vector: number;

  constructor(
    private readonly space: Workspace<DenseKernels>,
    size: number,
  ) {
    this.order = 4 * Math.ceil(size / 4);
    this.matrix = space.allocate(this.order ** 2);
    this.pivots = space.allocate(this.order / 2);
    this.vector = space.cleared(this.order);
    const entries = this.entries().fill(0);
    for (let i = size; i < this.order; i++) entries[i * this.order + i] = 1;
  }

  entries(): Float64Array {
    return this.space.doubles(this.matrix, this.order ** 2);
  }

  /** The right side before `solve`, and the solution after it. */
  values(): Float64Array {
    return this.space.doubles(this.vector, this.order);
  }

  factor(onProgress?: (fraction: number) => void): void {
    for (let start = 0; start < this.order;) {
      start = this.space.exports.factorStep(this.matrix, this.order, this.pivots, start);
      onProgress?.(1 - (1 - start / this.order) ** 3);
    }
    this.factored = true;
  }

  solve(): void {
    this.space.exports.solveFactored(this.matrix, this.order, this.pivots, this.vector);
  }
}
