import type { DenseSystem } from '../numerics/dense.ts';
import { gmres, type LinearMap } from '../numerics/gmres.ts';
import { completedLayer, completionOf, nodeTables, type RankOneTerm, strengthOf } from './operator/completion.ts';
import type { DoubleLayer } from './operator/double-layer.ts';
import type { SourcePoint } from './operator/hole-sources.ts';
import { preconditionerOf } from './preconditioner/preconditioner.ts';
import type { Progress } from './types.ts';

/** One right-hand side of the integral equation, and its unknown density. */
interface Flow {
  /** The prescribed velocity at the nodes. */
  velocity: Float64Array;
  /** A first guess, which is overwritten by the solution. */
  density: Float64Array;
  /** The L² norm that the residual may have. */
  tolerance: number;
}

export interface LinearProblem {
  layer: DoubleLayer;
  sourcePoints: readonly SourcePoint[];
  /** The preconditioner's coarse matrix, which is kept from round to round. */
  coarse: DenseSystem;
  flows: readonly Flow[];
  /** How many times larger than the density the terms of a matrix product are. Rounding grows by this factor. */
  gain: number;
  mostSteps: number;
  onProgress: Progress;
}

export interface LinearResult {
  steps: number;
  /** The worst ratio of a flow's true residual, less rounding, to its tolerance. Infinite if GMRES did not converge. */
  excess: number;
  /** For each flow, the force and torque of each hole's source point. */
  holeStrengths: number[][];
}

/** The most flows that are solved at once, sharing each matrix product. */
const MOST_TOGETHER = 8;
/** Doubles that the Krylov bases of flows solved together may fill: 600 MB. */
const KRYLOV_ROOM = 75e6;
/** The share of the progress bar that building the preconditioner takes. */
const SETUP_SHARE = 0.3;

/** The GMRES steps to leave memory for when choosing how many flows to solve at once. */
const TYPICAL_STEPS = 100;

/**
 * The integral equation on fixed panels. Vectors are scaled by the square roots of the quadrature weights, so that
 * GMRES minimises the L² norm of the residual along the boundary.
 */
class ScaledEquation {
  /** How many flows are solved at once. */
  readonly together: number;
  private readonly terms: RankOneTerm[];
  private readonly completed: LinearMap;
  private readonly roots: Float64Array;
  private readonly precondition: LinearMap;
  /**
   * The addresses of two buffers of `together` vectors: one for unscaled densities, and one for GMRES's right-hand
   * sides.
   */
  private readonly plain: number;
  private readonly vectors: number;
  private readonly layer: DoubleLayer;
  private readonly gain: number;
  private readonly mostSteps: number;

  constructor({ layer, sourcePoints, coarse, flows, gain, mostSteps, onProgress }: LinearProblem) {
    this.gain = gain;
    this.mostSteps = mostSteps;
    this.layer = layer;
    this.terms = completionOf(layer, sourcePoints);
    this.completed = completedLayer(layer, this.terms);
    this.roots = nodeTables(layer).weights.map(Math.sqrt);
    const { terms, roots } = this;
    this.precondition = preconditionerOf({
      layer,
      terms,
      roots,
      coarse,
      onProgress: (fraction) => onProgress(SETUP_SHARE * fraction),
    });
    this.together = Math.max(
      1,
      Math.min(MOST_TOGETHER, flows.length, Math.floor(KRYLOV_ROOM / (TYPICAL_STEPS * layer.length))),
    );
    this.plain = layer.space.allocate(this.together * layer.length);
    this.vectors = layer.space.allocate(this.together * layer.length);
  }

  private view(address: number, k: number): Float64Array {
    return this.layer.space.doubles(address + 8 * k * this.layer.length, this.layer.length);
  }

  private readonly apply: LinearMap = (input, output, count, slack) => {
    const { roots, plain } = this;
    for (let k = 0; k < count; k++) {
      for (let i = 0, from = this.view(input, k), to = this.view(plain, k); i < to.length; i++)
        to[i] = from[i] / roots[i];
    }
    this.completed(plain, output, count, slack);
    for (let k = 0; k < count; k++)
      for (let i = 0, image = this.view(output, k); i < image.length; i++) image[i] *= roots[i];
  };

  private norm(values: Float64Array): number {
    return Math.sqrt(values.reduce((sum, value, i) => sum + (value * this.roots[i]) ** 2, 0));
  }

  /** Stores the flows' residuals as the next right-hand sides, and returns their norms. */
  takeResiduals(flows: readonly Flow[]): number[] {
    flows.forEach(({ density }, k) => this.view(this.plain, k).set(density));
    const started = flows.some(({ density }) => density.some((value) => value !== 0));
    if (started) this.completed(this.plain, this.vectors, flows.length);
    return flows.map(({ velocity }, k) => {
      const image = this.view(this.vectors, k);
      const residual = velocity.map((value, i) => (started ? value - image[i] : value));
      image.set(residual.map((value, i) => value * this.roots[i]));
      return this.norm(residual);
    });
  }

  /**
   * For each flow, the residual that rounding alone would leave. It scales with the density, whose size before the
   * first solve is estimated by applying the preconditioner to the right-hand side.
   */
  floors(flows: readonly Flow[]): number[] {
    this.precondition(this.vectors, this.plain, flows.length);
    return flows.map(({ density }, k) => {
      const change = this.plain + 8 * k * density.length;
      return (
        2 *
        Number.EPSILON *
        this.gain *
        Math.max(this.norm(density), Math.sqrt(this.layer.space.exports.dot(change, change, density.length)))
      );
    });
  }

  /**
   * Runs GMRES on the stored residuals, and adds the result to the densities. If `relaxed`, products get less accurate
   * as it converges.
   */
  correct(
    flows: readonly Flow[],
    tolerances: number[],
    relaxed: boolean,
    onStep: (excess: number) => void,
  ): { steps: number; converged: boolean } {
    const {
      layer: { space, length },
      apply,
      precondition,
      vectors,
    } = this;
    const sizes = flows.map(({ velocity }) => (relaxed ? this.norm(velocity) : 0));
    const mostSteps = Math.min(this.mostSteps, Math.floor(KRYLOV_ROOM / (flows.length * length)));
    const result = gmres(space, { length, apply, precondition, tolerances, sizes, mostSteps, onStep }, vectors);
    flows.forEach(({ density }, k) =>
      this.view(vectors, k).forEach((change, i) => (density[i] += change / this.roots[i])),
    );
    return result;
  }

  holeStrengths({ density }: Flow): number[] {
    this.view(this.plain, 0).set(density);
    // The first term is the flux term. The rest are the holes'.
    return this.terms.slice(1).map((term) => strengthOf(this.layer, term, this.plain));
  }
}

/**
 * Solves a batch of flows. GMRES's own residual can drift from the true one, so it measures that, and restarts once if
 * it is too large.
 */
function solveTogether(
  equation: ScaledEquation,
  flows: readonly Flow[],
  onProgress: Progress,
): { steps: number; excess: number } {
  let firstExcess: number | undefined;
  // Progress is the share of the digits that have been gained.
  const onStep = (excess: number): void =>
    onProgress(Math.max(0, 1 - Math.log(excess) / Math.log((firstExcess ??= excess))));
  equation.takeResiduals(flows);
  const targets = equation.floors(flows).map((floor, k) => Math.max(flows[k].tolerance / 2, floor));
  let [steps, excess] = [0, Infinity];
  for (let cycle = 0; cycle < 2 && excess > 1; cycle++) {
    const result = equation.correct(flows, targets, cycle === 0, onStep);
    steps += result.steps;
    if (!result.converged) return { steps, excess: Infinity };
    const residuals = equation.takeResiduals(flows);
    excess = Math.max(0, ...equation.floors(flows).map((floor, k) => (residuals[k] - 3 * floor) / flows[k].tolerance));
  }
  return { steps, excess };
}

/** Solves the integral equation for every flow, on fixed panels. The solutions are left in the flows' densities. */
export function solveLinear(problem: LinearProblem): LinearResult {
  const { flows, onProgress } = problem;
  const equation = new ScaledEquation(problem);
  let [steps, excess] = [0, 0];
  for (let first = 0; first < flows.length && Number.isFinite(excess); first += equation.together) {
    const batch = flows.slice(first, first + equation.together);
    const result = solveTogether(equation, batch, (done) =>
      onProgress(SETUP_SHARE + ((1 - SETUP_SHARE) * (first + done * batch.length)) / flows.length),
    );
    [steps, excess] = [steps + result.steps, Math.max(excess, result.excess)];
  }
  return { steps, excess, holeStrengths: flows.map((flow) => equation.holeStrengths(flow)) };
}
