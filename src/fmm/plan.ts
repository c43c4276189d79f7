import type { Workspace } from '../numerics/workspace.ts';
import { CLUMP_VALUES, type FmmKernels, G_BYTES, SEPARATION, TERM_BYTES, termsFor } from './kernels.ts';
import { buildTree, type Circle, CIRCLE_BYTES, closeness, type Clumps, storeCircles, type TreeNode } from './tree.ts';

/** Where one clump's complex strengths lie, for one density. Those left out are zero. */
export interface Strengths {
  a?: number;
  b1?: number;
  b2?: number;
  b3?: number;
}

export interface Points {
  clumps: Clumps;
  circles: readonly Circle[];
}

/** Adds the strengths of the clump given to `setSources` to a multipole expansion. */
export function addStrengths(kernels: FmmKernels, expansion: number, { a, b1, b2, b3 }: Strengths): void {
  if (a) kernels.addPoles(expansion, a, 1);
  if (a) kernels.addSkewPoles(expansion + G_BYTES, a);
  if (b1) kernels.addPoles(expansion + G_BYTES, b1, 1);
  if (b2) kernels.addPoles(expansion + G_BYTES, b2, 2);
  if (b3) kernels.addPoles(expansion + G_BYTES, b3, 3);
}

/** Where F, F′ and S start among the values that a target clump receives. */
export const Sum = { f: 0, slope: CLUMP_VALUES, s: 2 * CLUMP_VALUES } as const;

interface Side {
  clumps: Clumps;
  nodes: TreeNode[];
  circles: number;
}

/**
 * An adaptive fast multipole method. For targets z and sources y, with d = y − z, it sums
 *
 *     F = Σ a/d,    F′ = Σ a/d²,    S = Σ (a·d̄/d² + b₁/d + b₂/d² + b₃/d³)
 *
 * over every pair of clumps that is not listed in `near`. Those are the caller's, whose kernel may differ at short range.
 * The plan depends on the points alone, and serves any number of products.
 */
export class FmmPlan {
  /** For each target clump, the source clumps that the sums leave out. */
  readonly near: number[][];
  /** Triples: target node, source node, terms. */
  private readonly far: number[] = [];
  private readonly sources: Side;
  private readonly targets: Side;
  private readonly terms: number;

  constructor(
    private readonly space: Workspace<FmmKernels>,
    sources: Points,
    targets: Points,
    private readonly tolerance: number,
  ) {
    const sideOf = ({ clumps, circles }: Points): Side => {
      const nodes = buildTree(circles);
      return { clumps, nodes, circles: storeCircles(space, nodes) };
    };
    this.sources = sideOf(sources);
    this.targets = targets === sources ? this.sources : sideOf(targets);
    this.terms = termsFor(SEPARATION, tolerance);
    this.near = targets.circles.map(() => []);
    this.pair(this.targets.nodes[this.targets.nodes.length - 1], this.sources.nodes[this.sources.nodes.length - 1]);
  }

  private pair(target: TreeNode, source: TreeNode): void {
    const ratio = closeness(target, source);
    if (ratio <= SEPARATION) this.far.push(target.index, source.index, termsFor(ratio, this.tolerance));
    else if (target.clump >= 0 && source.clump >= 0) this.near[target.clump].push(source.clump);
    else if (source.clump >= 0 || (target.clump < 0 && target.radius > source.radius)) target.children.forEach((child) => this.pair(child, source));
    else source.children.forEach((child) => this.pair(target, child));
  }

  /**
   * The sums for `count` densities in one pass. `receive` is given each target clump's values, laid out as in `Sum`.
   * Neither callback may allocate in the workspace, and either may reuse its buffer.
   */
  apply(
    count: number,
    strengthsOf: (clump: number, density: number) => Strengths,
    receive: (clump: number, density: number, values: Float64Array) => void,
  ): void {
    if (!this.far.length) return;
    const { space, sources, targets, far } = this;
    const stride = this.terms * TERM_BYTES;
    const nodeBytes = count * stride;
    space.scoped(() => {
      const multipoles = space.cleared((sources.nodes.length * nodeBytes) / 8);
      const locals = space.cleared((targets.nodes.length * nodeBytes) / 8);
      this.gather(multipoles, count, strengthsOf);
      for (let i = 0; i < far.length; i += 3) {
        const [target, source] = [far[i], far[i + 1]];
        const [from, to] = [sources.circles + source * CIRCLE_BYTES, targets.circles + target * CIRCLE_BYTES];
        space.exports.multipoleToLocal(multipoles + source * nodeBytes, from, locals + target * nodeBytes, to, far[i + 2], count, stride);
      }
      this.scatter(locals, count, receive);
    });
  }

  private gather(multipoles: number, count: number, strengthsOf: (clump: number, density: number) => Strengths): void {
    const { sources: { clumps, nodes, circles }, terms, space: { exports: kernels } } = this;
    const stride = terms * TERM_BYTES;
    for (const { index, clump, children } of nodes) {
      const [expansion, circle] = [multipoles + index * count * stride, circles + index * CIRCLE_BYTES];
      for (const { index: child } of children) {
        kernels.multipoleToMultipole(multipoles + child * count * stride, circles + child * CIRCLE_BYTES, expansion, circle, terms, count, stride);
      }
      if (clump < 0) continue;
      kernels.setSources(clumps.address + clump * clumps.stride, circle, terms);
      for (let density = 0; density < count; density++) addStrengths(kernels, expansion + density * stride, strengthsOf(clump, density));
    }
  }

  private scatter(locals: number, count: number, receive: (clump: number, density: number, values: Float64Array) => void): void {
    const { targets: { clumps, nodes, circles }, terms, space } = this;
    const stride = terms * TERM_BYTES;
    const out = space.allocate(3 * CLUMP_VALUES);
    const values = space.doubles(out, 3 * CLUMP_VALUES);
    for (let index = nodes.length - 1; index >= 0; index--) {
      const { clump, children } = nodes[index];
      const [expansion, circle] = [locals + index * count * stride, circles + index * CIRCLE_BYTES];
      for (const { index: child } of children) {
        space.exports.localToLocal(expansion, circle, locals + child * count * stride, circles + child * CIRCLE_BYTES, terms, count, stride);
      }
      for (let density = 0; clump >= 0 && density < count; density++) {
        space.exports.evaluateLocal(expansion + density * stride, circle, terms, clumps.address + clump * clumps.stride, out);
        receive(clump, density, values);
      }
    }
  }
}
