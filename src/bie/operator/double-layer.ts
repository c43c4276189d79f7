import { FmmPlan, type Points, Sum } from '../../numerics/fmm/plan.ts';
import { ORDER } from '../../numerics/gauss.ts';
import { type Kernel, STRENGTH_VALUES } from './kernel.ts';
import type { MeshPanel } from '../panels/panel.ts';
import { PANEL_BYTES, PANEL_VALUES, RECORD_BYTES, recordAt, recordsOf, storePanels } from '../panels/panel-records.ts';
import type { Space } from './space.ts';

const BLOCK_SIZE = PANEL_VALUES ** 2;
/** Up to this many panels, summing every pair is quicker than the FMM. The benchmark's crossover row measures it. */
export const DIRECT_PANELS = 24;
/** Blocks with logarithms or Bessel functions are slow to compute, so up to this many are stored: 400 MB. */
const MOST_KEPT = 50_000;
/** GMRES may relax the tolerance of a product up to this. */
const ROUGHEST = 1e-3;
/**
 * The FMM's tolerance assumes its highest poles in the worst position. A layer's sums come out about this many times
 * more accurate.
 */
const FAR_SLACK = 100;

/**
 * Markers used in place of a stored block's address. A `Plain` block is recomputed for each product, and a `Zero` one
 * is skipped.
 */
const Block = { Plain: 0, Zero: -1 } as const;

/**
 * The velocity on the boundary that a density σ induces, as the limit from the fluid: σ/2 plus the double layer.
 * It is the FMM's sum over far pairs of panels, a dense block for each near pair, and a 2 × 2 matrix at each node.
 */
export class DoubleLayer {
  readonly records: Float64Array;
  readonly points: Points;
  /** Doubles in a density. */
  readonly length: number;
  /** Each node's own 2 × 2 matrix, as two densities: the first columns of all, then the second columns. */
  private readonly diagonal: Float64Array;
  private readonly plan: FmmPlan | null;
  /** For each target panel, its near sources and the address of each one's block. */
  private readonly near: Map<number, number>[];
  private readonly scratch: number;

  constructor(
    readonly space: Space,
    readonly panels: readonly MeshPanel[],
    readonly kernel: Kernel,
    readonly tolerance: number,
    direct: boolean = panels.length <= DIRECT_PANELS,
  ) {
    this.records = recordsOf(panels);
    this.length = PANEL_VALUES * panels.length;
    this.points = storePanels(space, this.records, tolerance, kernel.range(tolerance));
    this.plan = direct ? null : new FmmPlan(space, this.points, this.points);
    this.scratch = space.allocate(BLOCK_SIZE);
    this.near = this.prepareBlocks(this.plan?.near ?? panels.map(() => panels.map((_, source) => source)));
    this.diagonal = new Float64Array(2 * this.length);
    this.setDiagonal();
  }

  private address(panel: number): number {
    return this.points.clumps.address + panel * RECORD_BYTES;
  }

  /**
   * Computes the block of each near pair of panels, and stores those that needed near quadrature or are slow to
   * compute.
   */
  private prepareBlocks(near: number[][]): Map<number, number>[] {
    const { space, panels } = this;
    const softening = this.kernel.softening?.(this.tolerance);
    const smooth = softening === undefined;
    let [spare, kept] = [space.allocate(BLOCK_SIZE), 0];
    const prepare = (target: number, source: number): number => {
      const { edge } = panels[source];
      // On one smooth curve the planar kernel is smooth, and on a line it vanishes.
      if (smooth && edge === panels[target].edge && edge.curve.kind === 'line') return Block.Zero;
      if (smooth && edge === panels[target].edge && (edge.curve.kind === 'arc' || target === source))
        return Block.Plain;
      const block = spare;
      space.exports.fillBlock(this.address(target), this.address(source), block);
      const corrected = space.exports.correctBlock(this.address(target), this.address(source), block, softening ?? 0);
      if (!corrected && (smooth || kept++ >= MOST_KEPT)) return Block.Plain;
      spare = space.allocate(BLOCK_SIZE);
      return block;
    };
    return near.map((sources, target) => new Map(sources.map((source) => [source, prepare(target, source)])));
  }

  /**
   * Sets each node's own matrix, which is ½ in theory. For the planar double layer alone, it is chosen so that a
   * constant density gives exactly that constant. Otherwise quadrature error times the density's large mean would spoil
   * the velocity.
   */
  private setDiagonal(): void {
    const { space, length, diagonal } = this;
    // Two densities: (1, 0) at every node, then (0, 1).
    const constants = diagonal.map((_, i) => Number(i % PANEL_VALUES < ORDER === i < length));
    if (this.kernel.softening) return diagonal.set(constants.map((value) => value / 2));
    space.scoped(() => {
      const [input, output] = [space.store(constants), space.allocate(2 * length)];
      this.apply(input, output, 2);
      const images = space.doubles(output, 2 * length);
      diagonal.set(constants.map((value, i) => value - images[i]));
    });
  }

  /** The address of the block between two panels, or 0 if it vanishes. It may be overwritten by the next call. */
  block(target: number, source: number, stored: number = this.near[target].get(source) ?? Block.Plain): number {
    if (stored !== Block.Plain) return Math.max(stored, 0);
    this.space.exports.fillBlock(this.address(target), this.address(source), this.scratch);
    return this.scratch;
  }

  /** The row of a node's own matrix that gives the value at `index` in a density: the factors of σ's x and of its y. */
  ownEntries(index: number): [number, number] {
    return [this.diagonal[index], this.diagonal[this.length + index]];
  }

  /** output = the nodes' own matrices times input. */
  applyDiagonal(input: number, output: number, count: number): void {
    const { length, diagonal } = this;
    for (let k = 0; k < count; k++) {
      const [from, to] = [
        this.space.doubles(input + 8 * k * length, length),
        this.space.doubles(output + 8 * k * length, length),
      ];
      for (let start = 0; start < length; start += PANEL_VALUES) {
        for (let x = start, y = start + ORDER; x < start + ORDER; x++, y++) {
          to[x] = diagonal[x] * from[x] + diagonal[length + x] * from[y];
          to[y] = diagonal[y] * from[x] + diagonal[length + y] * from[y];
        }
      }
    }
  }

  /** output = the layer times input, for `count` densities. `slack` loosens the FMM's tolerance by that factor. */
  apply(input: number, output: number, count: number, slack = 1): void {
    this.applyDiagonal(input, output, count);
    this.near.forEach((sources, target) =>
      sources.forEach((stored, source) => {
        const block = this.block(target, source, stored);
        if (block)
          this.space.exports.applyBlock(
            block,
            input + source * PANEL_BYTES,
            output + target * PANEL_BYTES,
            count,
            8 * this.length,
          );
      }),
    );
    this.addFar(input, output, count, FAR_SLACK * Math.max(this.tolerance, Math.min(ROUGHEST, slack * this.tolerance)));
  }

  private addFar(input: number, output: number, count: number, tolerance: number): void {
    const { space, records, kernel, length, scratch } = this;
    let [densities, velocities, values]: (Float64Array | undefined)[] = [];
    this.plan?.apply({
      count,
      tolerance,
      logRange: kernel.logRange,
      strengthsOf: (panel, k) => {
        densities ??= space.doubles(input, count * length);
        values ??= space.doubles(scratch, STRENGTH_VALUES);
        return kernel.sums[0](recordAt(records, panel), densities.subarray(k * length + panel * PANEL_VALUES), {
          values,
          address: scratch,
        });
      },
      receive: (panel, k, sums) => {
        velocities ??= space.doubles(output, count * length);
        for (let j = 0, at = k * length + panel * PANEL_VALUES; j < ORDER; j++, at++) {
          velocities[at] += sums[Sum.f + j] + sums[Sum.s + j];
          velocities[at + ORDER] += sums[Sum.f + ORDER + j] - sums[Sum.s + ORDER + j];
        }
      },
    });
  }
}
