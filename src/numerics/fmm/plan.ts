import type { Workspace } from '../workspace.ts';
import {
  clearedExpansions,
  CLUMP_VALUES,
  type FmmKernels,
  G_BYTES,
  SEPARATION,
  strideFor,
  termsFor,
} from './kernels.ts';
import {
  buildTree,
  type Circle,
  CIRCLE_BYTES,
  type Clumps,
  seriesRatios,
  storeCircles,
  type TreeNode,
} from './tree.ts';

/**
 * The addresses of one clump's complex strengths, for one density, named as in `FmmPlan`'s formula. Those left out are
 * zero.
 */
export interface Strengths {
  a0?: number;
  a1?: number;
  b0?: number;
  b1?: number;
  b2?: number;
  b3?: number;
}

export interface Points {
  clumps: Clumps;
  circles: readonly Circle[];
}

/** Adds the strengths of the clump given to `setSources` to a multipole expansion. */
export function addStrengths(kernels: FmmKernels, expansion: number, { a0, a1, b0, b1, b2, b3 }: Strengths): void {
  [a0, a1].forEach((strengths, order) => {
    if (!strengths) return;
    kernels.addPoles(expansion, strengths, order);
    kernels.addSkewPoles(expansion + G_BYTES, strengths, order);
  });
  [b0, b1, b2, b3].forEach((strengths, order) => strengths && kernels.addPoles(expansion + G_BYTES, strengths, order));
}

/** Where F, F′ and S start among the values that a target clump receives. */
export const Sum = { f: 0, slope: CLUMP_VALUES, s: 2 * CLUMP_VALUES } as const;

/**
 * One evaluation of the sums, for `count` densities at once. The callbacks must not allocate in the workspace, so any
 * views that they take stay valid throughout.
 */
export interface Product {
  count: number;
  /** Relative to the sum of the terms' sizes. */
  tolerance: number;
  /** R in the formula, if there are logarithms. */
  logRange?: number;
  strengthsOf: (clump: number, density: number) => Strengths;
  /** Given each target clump's values, laid out as in `Sum`, in a buffer that is then reused. */
  receive: (clump: number, density: number, values: Float64Array) => void;
}

interface Side {
  clumps: Clumps;
  nodes: TreeNode[];
  circles: number;
}

/**
 * An adaptive fast multipole method. For targets z and sources y, with d = y − z, it sums
 *
 *     F = Σ (a₀·log(d/R) + a₁/d),   its derivative F′,   S = Σ (d̄·(a₁/d² − a₀/d) + b₀·log(d/R) + b₁/d + b₂/d² + b₃/d³)
 *
 * over every pair of clumps that is not listed in `near`. Those are the caller's, whose kernel may differ at short
 * range.
 * Logarithms are right up to an imaginary constant, which for each source and target is the same in all sums.
 * The plan depends on the points alone, and serves any number of products at any tolerance.
 */
export class FmmPlan {
  /** For each target clump, the source clumps that the sums leave out. */
  readonly near: number[][];
  /**
   * The far pairs, four numbers each: the target node, the source node, and the logarithms of the two series'
   * convergence ratios.
   */
  private readonly far: number[] = [];
  private readonly sources: Side;
  private readonly targets: Side;

  constructor(
    private readonly space: Workspace<FmmKernels>,
    sources: Points,
    targets: Points,
  ) {
    const sideOf = ({ clumps, circles }: Points): Side => {
      const nodes = buildTree(circles);
      return { clumps, nodes, circles: storeCircles(space, nodes) };
    };
    this.sources = sideOf(sources);
    this.targets = targets === sources ? this.sources : sideOf(targets);
    this.near = targets.circles.map(() => []);
    this.pair(this.targets.nodes[this.targets.nodes.length - 1], this.sources.nodes[this.sources.nodes.length - 1]);
  }

  /**
   * Walks both trees together. A pair of nodes is far if its series converge fast enough. Otherwise the larger is
   * split, down to leaves.
   */
  private pair(target: TreeNode, source: TreeNode): void {
    const [multipole, local] = seriesRatios(target, source);
    if (Math.max(multipole, local) <= SEPARATION)
      this.far.push(target.index, source.index, Math.log(multipole), Math.log(local));
    else if (target.clump >= 0 && source.clump >= 0) this.near[target.clump].push(source.clump);
    else if (source.clump >= 0 || (target.clump < 0 && target.radius > source.radius))
      target.children.forEach((child) => this.pair(child, source));
    else source.children.forEach((child) => this.pair(target, child));
  }

  apply(product: Product): void {
    if (!this.far.length) return;
    const { space, sources, targets, far } = this;
    const { count } = product;
    const logTolerance = Math.log(product.tolerance);
    const terms = termsFor(Math.log(SEPARATION), logTolerance);
    const nodeBytes = count * strideFor(terms);
    const { setCrossing, multipoleToLocal } = space.exports;
    space.exports.setLogRange(product.logRange ?? 0);
    space.scoped(() => {
      const multipoles = clearedExpansions(space, sources.nodes.length * count, terms);
      const locals = clearedExpansions(space, targets.nodes.length * count, terms);
      const out = space.allocate(3 * CLUMP_VALUES);
      this.gather(product, multipoles, terms);
      for (let i = 0; i < far.length; i += 4) {
        const from = sources.circles + far[i + 1] * CIRCLE_BYTES;
        setCrossing(
          from,
          targets.circles + far[i] * CIRCLE_BYTES,
          termsFor(far[i + 2], logTolerance),
          termsFor(far[i + 3], logTolerance),
        );
        multipoleToLocal(multipoles + far[i + 1] * nodeBytes, locals + far[i] * nodeBytes, count, strideFor(terms));
      }
      this.scatter(product, locals, terms, out);
    });
  }

  /** The upward pass: forms each leaf's multipole expansion, and adds children's to their parents'. */
  private gather({ count, strengthsOf }: Product, multipoles: number, terms: number): void {
    const {
      sources: { clumps, nodes, circles },
      space: { exports: kernels },
    } = this;
    const stride = strideFor(terms);
    for (const { index, clump, children } of nodes) {
      const expansion = multipoles + index * count * stride;
      const circle = circles + index * CIRCLE_BYTES;
      for (const { index: child } of children) {
        kernels.multipoleToMultipole(
          multipoles + child * count * stride,
          circles + child * CIRCLE_BYTES,
          expansion,
          circle,
          terms,
          count,
          stride,
        );
      }
      if (clump < 0) continue;
      kernels.setSources(clumps.address + clump * clumps.stride, circle, terms);
      for (let density = 0; density < count; density++)
        addStrengths(kernels, expansion + density * stride, strengthsOf(clump, density));
    }
  }

  /** The downward pass: adds parents' local expansions to their children's, and evaluates each leaf's at its points. */
  private scatter({ count, receive }: Product, locals: number, terms: number, out: number): void {
    const {
      targets: { clumps, nodes, circles },
      space,
    } = this;
    const stride = strideFor(terms);
    const values = space.doubles(out, 3 * CLUMP_VALUES);
    for (let index = nodes.length - 1; index >= 0; index--) {
      const { clump, children } = nodes[index];
      const expansion = locals + index * count * stride;
      const circle = circles + index * CIRCLE_BYTES;
      for (const { index: child } of children) {
        space.exports.localToLocal(
          expansion,
          circle,
          locals + child * count * stride,
          circles + child * CIRCLE_BYTES,
          terms,
          count,
          stride,
        );
      }
      for (let density = 0; clump >= 0 && density < count; density++) {
        space.exports.evaluateLocal(
          expansion + density * stride,
          circle,
          terms,
          clumps.address + clump * clumps.stride,
          out,
        );
        receive(clump, density, values);
      }
    }
  }
}
