import type { DenseKernels } from './dense.ts';
import type { Workspace } from './workspace.ts';

/**
 * Writes the images of `count` vectors, which lie one after another, from address `input` to address `output`.
 * They may be `slack` times less accurate than usual.
 */
export type LinearMap = (input: number, output: number, count: number, slack?: number) => void;

export interface GmresProblem {
  /** The length of a vector, a multiple of 4. */
  length: number;
  apply: LinearMap;
  /** Applied on the right, so that the residual keeps its meaning. */
  precondition: LinearMap;
  /** For each system, the residual norm at which it is done. */
  tolerances: readonly number[];
  /**
   * For each system, the norm of the original right-hand side, of which this one may be a residual. Products may lose
   * accuracy in proportion as the residual falls below it (Simoncini and Szyld, 2003). With 0 they never do.
   */
  sizes: readonly number[];
  mostSteps: number;
  /** Called before each step with the worst ratio of a residual to its tolerance. */
  onStep?: (excess: number) => void;
}

/** A safety factor on how much accuracy the products may lose. */
const CAUTION = 0.1;

/** The least-squares problem of one system, kept triangular by Givens rotations. */
class Hessenberg {
  private readonly columns: number[][] = [];
  private readonly rotations: [cos: number, sin: number][] = [];
  private readonly right: number[];

  constructor(norm: number) {
    this.right = [norm];
  }

  get residual(): number {
    return Math.abs(this.right[this.columns.length]);
  }

  append(column: number[]): void {
    this.rotations.forEach(([cos, sin], i) => {
      [column[i], column[i + 1]] = [cos * column[i] + sin * column[i + 1], cos * column[i + 1] - sin * column[i]];
    });
    const k = this.columns.length;
    const size = Math.hypot(column[k], column[k + 1]);
    const [cos, sin] = [column[k] / size, column[k + 1] / size];
    column[k] = size;
    this.rotations.push([cos, sin]);
    this.right.push(-sin * this.right[k]);
    this.right[k] *= cos;
    this.columns.push(column);
  }

  coefficients(): number[] {
    const result = this.right.slice(0, -1);
    for (let k = result.length - 1; k >= 0; k--) {
      result[k] /= this.columns[k][k];
      for (let i = 0; i < k; i++) result[i] -= result[k] * this.columns[k][i];
    }
    return result;
  }
}

/**
 * GMRES on several right-hand sides at once, so that they share each product. Replaces the vectors at `vectors` by the
 * solutions. Returns the steps taken, and whether every system met its tolerance.
 */
export function gmres(
  space: Workspace<DenseKernels>,
  problem: GmresProblem,
  vectors: number,
): { steps: number; converged: boolean } {
  const { length, tolerances } = problem;
  const { dot, addMultiple } = space.exports;
  const bytes = 8 * length;
  const norm = (vector: number): number => Math.sqrt(dot(vector, vector, length));
  const normalised = (vector: number, size: number): number => {
    const copy = space.cleared(length);
    if (size > 0) addMultiple(copy, 1 / size, vector, length);
    return copy;
  };

  return space.scoped(() => {
    const [work, preconditioned] = [
      space.allocate(length * tolerances.length),
      space.allocate(length * tolerances.length),
    ];
    const systems = tolerances.map((tolerance, k) => {
      const size = norm(vectors + k * bytes);
      return {
        tolerance,
        scale: problem.sizes[k],
        hessenberg: new Hessenberg(size),
        basis: [normalised(vectors + k * bytes, size)],
      };
    });
    let steps = 0;
    for (; steps < problem.mostSteps; steps++) {
      const active = systems.filter(({ hessenberg, tolerance }) => hessenberg.residual > tolerance);
      if (!active.length) break;
      problem.onStep?.(Math.max(...active.map(({ hessenberg, tolerance }) => hessenberg.residual / tolerance)));
      active.forEach(({ basis }, k) =>
        space.doubles(work + k * bytes, length).set(space.doubles(basis[steps], length)),
      );
      problem.precondition(work, preconditioned, active.length);
      problem.apply(
        preconditioned,
        work,
        active.length,
        CAUTION * Math.min(...active.map(({ hessenberg, scale }) => scale / hessenberg.residual)),
      );
      active.forEach(({ basis, hessenberg }, k) => {
        const image = work + k * bytes;
        // Orthogonalise against the basis, by modified Gram-Schmidt.
        const column = basis.map((vector) => {
          const along = dot(vector, image, length);
          addMultiple(image, -along, vector, length);
          return along;
        });
        const size = norm(image);
        basis.push(normalised(image, size));
        hessenberg.append([...column, size]);
      });
    }
    space.doubles(work, length * systems.length).fill(0);
    systems.forEach(({ basis, hessenberg }, k) =>
      hessenberg.coefficients().forEach((weight, i) => addMultiple(work + k * bytes, weight, basis[i], length)),
    );
    problem.precondition(work, vectors, systems.length);
    return { steps, converged: systems.every(({ hessenberg, tolerance }) => hessenberg.residual <= tolerance) };
  });
}
