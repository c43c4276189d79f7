import { gmres, type LinearMap } from '../numerics/gmres.ts';
import { applyCompleted, completionOf, nodeTables, strengthOf } from './completion.ts';
import type { DoubleLayer } from './double-layer.ts';
import type { Heart } from './hole-sources.ts';
import { preconditionerOf } from './preconditioner.ts';
import type { Progress } from './types.ts';

export interface LinearProblem {
  layer: DoubleLayer;
  hearts: readonly Heart[];
  thicknesses: readonly number[];
  /** For each flow: the velocity on the boundary, the L² norm that its residual may have, and a first guess, which is overwritten. */
  velocities: readonly Float64Array[];
  tolerances: readonly number[];
  densities: readonly Float64Array[];
  onProgress: Progress;
}

export interface LinearResult {
  steps: number;
  converged: boolean;
  /** For each flow, the strengths of the hearts' sources. */
  holeStrengths: number[][];
}

const MOST_STEPS = 600;
const MOST_TOGETHER = 8;
/** Doubles that the Krylov bases of flows solved together may fill: 600 MB. */
const KRYLOV_ROOM = 75e6;
const SETUP_SHARE = 0.3;

/** Solves the integral equation on fixed panels. Vectors are scaled by the roots of the weights, so that GMRES sees the L² norm. */
export function solveLinear(problem: LinearProblem): LinearResult {
  const { layer, thicknesses, densities, velocities, tolerances, onProgress } = problem;
  const { space, length } = layer;
  const terms = completionOf(layer, problem.hearts);
  const roots = nodeTables(layer).weights.map(Math.sqrt);
  const precondition = preconditionerOf({ layer, terms, roots, thicknesses, onProgress: (fraction) => onProgress(SETUP_SHARE * fraction) });
  const together = Math.max(1, Math.min(MOST_TOGETHER, densities.length, Math.floor(KRYLOV_ROOM / (100 * length))));
  const [plain, vectors] = [space.allocate(together * length), space.allocate(together * length)];
  const vectorAt = (address: number, k: number): Float64Array => space.doubles(address + 8 * k * length, length);
  const apply: LinearMap = (input, output, count) => {
    for (let k = 0; k < count; k++) for (let i = 0, from = vectorAt(input, k), to = vectorAt(plain, k); i < length; i++) to[i] = from[i] / roots[i];
    applyCompleted(layer, terms, plain, output, count);
    for (let k = 0; k < count; k++) for (let i = 0, image = vectorAt(output, k); i < length; i++) image[i] *= roots[i];
  };

  const result: LinearResult = { steps: 0, converged: true, holeStrengths: [] };
  for (let first = 0; first < densities.length && result.converged; first += together) {
    const batch = densities.slice(first, first + together);
    batch.forEach((density, k) => vectorAt(plain, k).set(density));
    if (batch.some((density) => density.some((value) => value !== 0))) applyCompleted(layer, terms, plain, vectors, batch.length);
    else space.doubles(vectors, batch.length * length).fill(0);
    batch.forEach((_, k) => vectorAt(vectors, k).forEach((image, i, all) => (all[i] = (velocities[first + k][i] - image) * roots[i])));

    let firstExcess: number | undefined;
    const onStep = (excess: number): void => {
      const done = first + batch.length * (1 - Math.log(excess) / Math.log((firstExcess ??= excess)));
      onProgress(SETUP_SHARE + ((1 - SETUP_SHARE) * done) / densities.length);
    };
    const mostSteps = Math.min(MOST_STEPS, Math.floor(KRYLOV_ROOM / (batch.length * length)));
    const { steps, converged } = gmres(space, { length, apply, precondition, tolerances: tolerances.slice(first, first + together), mostSteps, onStep }, vectors);
    batch.forEach((density, k) => {
      vectorAt(vectors, k).forEach((change, i) => (density[i] += change / roots[i]));
      vectorAt(plain, 0).set(density);
      result.holeStrengths.push(terms.slice(1).map((term) => strengthOf(layer, term, plain)));
    });
    Object.assign(result, { steps: result.steps + steps, converged });
  }
  return result;
}
