import type { DenseSystem } from '../numerics/dense.ts';
import { gmres, type LinearMap } from '../numerics/gmres.ts';
import { completedLayer, completionOf, nodeTables, type RankOneTerm, strengthOf } from './operator/completion.ts';
import type { DoubleLayer } from './operator/double-layer.ts';
import type { SourcePoint } from './operator/hole-sources.ts';
import { preconditionerOf } from './preconditioner/preconditioner.ts';
import type { Progress } from './types.ts';

/** One right side. */
export interface Flow {
  /** On the boundary. */
  velocity: Float64Array;
  /** A first guess, which is overwritten by the solution. */
  density: Float64Array;
  /** The L² norm that the residual may have. */
  tolerance: number;
}

export interface LinearProblem {
  layer: DoubleLayer;
  sourcePoints: readonly SourcePoint[];
  coarse: DenseSystem;
  flows: readonly Flow[];
  /** How much larger than the density the terms of a product are. */
  gain: number;
  mostSteps: number;
  onProgress: Progress;
}

export interface LinearResult {
  steps: number;
  /** The worst residual over its tolerance, measured afresh and less its rounding. Infinite if GMRES did not converge. */
  excess: number;
  /** For each flow, the strengths of the source points' sources. */
  holeStrengths: number[][];
}

const MOST_TOGETHER = 8;
/** Doubles that the Krylov bases of flows solved together may fill: 600 MB. */
const KRYLOV_ROOM = 75e6;
const SETUP_SHARE = 0.3;

/** The integral equation on fixed panels. Vectors are scaled by the roots of the weights, so that GMRES sees the L² norm. */
class ScaledEquation {
  readonly together: number;
  private readonly terms: RankOneTerm[];
  private readonly completed: LinearMap;
  private readonly roots: Float64Array;
  private readonly precondition: LinearMap;
  /** Room for `together` vectors each: unscaled ones, and right sides. */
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
    this.together = Math.max(1, Math.min(MOST_TOGETHER, flows.length, Math.floor(KRYLOV_ROOM / (100 * layer.length))));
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

  /** Makes the flows' residuals the right sides, and returns their norms. */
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

  /** A residual this small is rounding in the density. Before there is one, the preconditioner tells its size. */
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

  /** Solves for the right sides, and adds the result to the densities. Products grow rougher on the way only if `relaxed`. */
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
    return this.terms.slice(1).map((term) => strengthOf(this.layer, term, this.plain));
  }
}

/** GMRES's own residual can drift from the true one, so that is measured, and the solve is continued once if it falls short. */
function solveTogether(
  equation: ScaledEquation,
  flows: readonly Flow[],
  onProgress: Progress,
): { steps: number; excess: number } {
  let firstExcess: number | undefined;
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
