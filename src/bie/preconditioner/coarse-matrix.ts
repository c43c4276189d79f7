import { clearedExpansions, G_BYTES, strideFor, TERM_BYTES, termsFor } from '../../numerics/fmm/kernels.ts';
import { addStrengths } from '../../numerics/fmm/plan.ts';
import { CIRCLE_BYTES, seriesRatios, storeCircles } from '../../numerics/fmm/tree.ts';
import type { DenseSystem } from '../../numerics/dense.ts';
import { ORDER } from '../../numerics/gauss.ts';
import { type Patch, PATCH_UNKNOWNS } from './coarse-space.ts';
import type { RankOneTerm } from '../operator/completion.ts';
import type { DoubleLayer } from '../operator/double-layer.ts';
import { STRENGTH_VALUES } from '../operator/kernel.ts';
import { PANEL_BYTES, PANEL_VALUES, RECORD_BYTES, recordAt } from '../panels/panel-records.ts';

/**
 * What is needed to assemble the coarse matrix: the integral operator projected on a few polynomials for each patch of
 * wall. `trial` and `test` are each the address of PATCH_UNKNOWNS densities. `test` includes the quadrature weights.
 */
export interface Galerkin {
  layer: DoubleLayer;
  patches: readonly Patch[];
  trial: number;
  test: number;
  system: DenseSystem;
}

/**
 * Patches interact through expansions below this convergence ratio. It is larger than the FMM's, as near pairs of
 * patches cost far more.
 */
const SEPARATION = 0.6;

const sizeOf = ({ first, end }: Patch): number => (end - first) * PANEL_VALUES;

/**
 * Adds the target patch's test functions times `images` to the matrix. `images` holds the velocities from the source's
 * trial functions.
 */
function addProducts({ layer, patches, test, system }: Galerkin, target: number, source: number, images: number): void {
  const [entries, offset, bytes] = [system.entries(), patches[target].first * PANEL_BYTES, 8 * layer.length];
  for (let i = 0; i < PATCH_UNKNOWNS; i++) {
    const row = (target * PATCH_UNKNOWNS + i) * system.order + source * PATCH_UNKNOWNS;
    for (let j = 0; j < PATCH_UNKNOWNS; j++)
      entries[row + j] += layer.space.exports.dot(
        test + i * bytes + offset,
        images + j * bytes + offset,
        sizeOf(patches[target]),
      );
  }
}

/** Adds the entries for two patches that are too close for expansions, panel by panel. */
function addNearPair(galerkin: Galerkin, target: number, source: number, images: number): void {
  const { layer, patches, trial } = galerkin;
  const bytes = 8 * layer.length;
  for (let k = 0; k < PATCH_UNKNOWNS; k++)
    layer.space.doubles(images + k * bytes + patches[target].first * PANEL_BYTES, sizeOf(patches[target])).fill(0);
  for (let t = patches[target].first; t < patches[target].end; t++) {
    for (let s = patches[source].first; s < patches[source].end; s++) {
      const block = layer.block(t, s);
      if (block)
        layer.space.exports.applyBlock(block, trial + s * PANEL_BYTES, images + t * PANEL_BYTES, PATCH_UNKNOWNS, bytes);
    }
  }
  addProducts(galerkin, target, source, images);
}

/**
 * For each patch and unknown, the multipole expansion of the trial function, and the moments of the test function. The
 * test function's product with a far field is minus the real dot product of its moments with the field's local
 * expansion.
 */
function expansionsOf(
  { layer, patches, trial, test }: Galerkin,
  circles: number,
  terms: number,
): { multipoles: number; moments: number } {
  const { space, length, records, kernel, points } = layer;
  const [multipoles, moments] = [0, 1].map(() => clearedExpansions(space, patches.length * PATCH_UNKNOWNS, terms));
  const address = space.allocate(STRENGTH_VALUES);
  const values = space.doubles(address, STRENGTH_VALUES);
  patches.forEach(({ first, end }, patch) => {
    for (let panel = first; panel < end; panel++) {
      space.exports.setSources(points.clumps.address + panel * RECORD_BYTES, circles + patch * CIRCLE_BYTES, terms);
      for (let k = 0; k < PATCH_UNKNOWNS; k++) {
        const [expansion, offset] = [
          (patch * PATCH_UNKNOWNS + k) * strideFor(terms),
          8 * k * length + panel * PANEL_BYTES,
        ];
        const density = space.doubles(trial + offset, PANEL_VALUES);
        addStrengths(
          space.exports,
          multipoles + expansion,
          kernel.sums[0](recordAt(records, panel), density, { values, address }),
        );
        values.set(space.doubles(test + offset, PANEL_VALUES));
        for (let j = ORDER; j < PANEL_VALUES; j++) values[j] = -values[j];
        space.exports.addPoles(moments + expansion, address, 1);
        space.exports.addSkewPoles(moments + expansion, test + offset, 1);
        space.exports.addPoles(moments + expansion + G_BYTES, test + offset, 1);
      }
    }
  });
  const conjugated = space.doubles(moments, (patches.length * PATCH_UNKNOWNS * strideFor(terms)) / 8);
  for (let i = 1; i < conjugated.length; i += 2) conjugated[i] = -conjugated[i];
  return { multipoles, moments };
}

/** Adds the layer's entries for every pair of patches. */
function addPairs(galerkin: Galerkin, onProgress: (fraction: number) => void): void {
  const {
    layer: { space, length, tolerance, kernel },
    patches,
    system,
  } = galerkin;
  // For a channel n patches long the smallest eigenvalue is about n⁻³, so the entries must be more accurate than that.
  const logTolerance = Math.log(30 * Math.max(tolerance, Math.min(1e-3, 1 / patches.length ** 3, 1e4 * tolerance)));
  const terms = termsFor(Math.log(SEPARATION), logTolerance);
  const [circles, stride] = [storeCircles(space, patches), strideFor(terms)];
  space.exports.setLogRange(kernel.logRange);
  const { multipoles, moments } = expansionsOf(galerkin, circles, terms);
  const [images, local] = [space.allocate(PATCH_UNKNOWNS * length), space.allocate((PATCH_UNKNOWNS * stride) / 8)];
  const [entries, locals] = [system.entries(), space.doubles(local, (PATCH_UNKNOWNS * stride) / 8)];
  galerkin.layer.applyDiagonal(galerkin.trial, images, PATCH_UNKNOWNS);
  patches.forEach((_, patch) => addProducts(galerkin, patch, patch, images));
  for (let target = 0; target < patches.length; target++) {
    for (let source = 0; source < patches.length; source++) {
      const ratios = seriesRatios(patches[target], patches[source]);
      if (Math.max(...ratios) > SEPARATION) {
        addNearPair(galerkin, target, source, images);
        continue;
      }
      const [used, kept] = ratios.map((ratio) => termsFor(Math.log(ratio), logTolerance));
      locals.fill(0);
      space.exports.setCrossing(circles + source * CIRCLE_BYTES, circles + target * CIRCLE_BYTES, used, kept);
      space.exports.multipoleToLocal(multipoles + source * PATCH_UNKNOWNS * stride, local, PATCH_UNKNOWNS, stride);
      for (let i = target * PATCH_UNKNOWNS; i < (target + 1) * PATCH_UNKNOWNS; i++) {
        const row = i * system.order + source * PATCH_UNKNOWNS;
        for (let j = 0; j < PATCH_UNKNOWNS; j++)
          entries[row + j] -= space.exports.dot(moments + i * stride, local + j * stride, (kept * TERM_BYTES) / 8);
      }
    }
    onProgress(target / patches.length);
  }
}

function addRankOne({ layer: { space, length }, patches, trial, test, system }: Galerkin, term: RankOneTerm): void {
  const products = (vectors: number, other: number, patch: Patch): number[] =>
    Array.from({ length: PATCH_UNKNOWNS }, (_, k) =>
      space.exports.dot(vectors + 8 * k * length + patch.first * PANEL_BYTES, other, sizeOf(patch)),
    );
  const column = patches.flatMap((patch) => products(test, term.column + patch.first * PANEL_BYTES, patch));
  const entries = system.entries();
  patches.forEach((patch, source) => {
    if (patch.first < term.first || patch.first >= term.end) return;
    const row = products(trial, term.row + (patch.first - term.first) * PANEL_BYTES, patch);
    for (let i = 0; i < column.length; i++) {
      for (let j = 0; j < PATCH_UNKNOWNS; j++)
        entries[i * system.order + source * PATCH_UNKNOWNS + j] += column[i] * row[j];
    }
  });
}

/** Assembles the coarse matrix: the layer and its rank-one terms, projected on the patches' polynomials. */
export function fillCoarseMatrix(
  galerkin: Galerkin,
  terms: readonly RankOneTerm[],
  onProgress: (fraction: number) => void,
): void {
  addPairs(galerkin, onProgress);
  for (const term of terms) addRankOne(galerkin, term);
}
