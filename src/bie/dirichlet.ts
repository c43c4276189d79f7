import type { Point } from '../geometry/point.ts';
import { DenseSystem } from '../numerics/dense.ts';
import { ConvergenceError } from '../base/errors.ts';
import { ORDER } from '../numerics/gauss.ts';
import type { Edge } from './panels/boundary.ts';
import { PATCH_UNKNOWNS } from './preconditioner/coarse-space.ts';
import { DoubleLayer } from './operator/double-layer.ts';
import { kernelFor } from './operator/kernel.ts';
import { checkSize } from './limits.ts';
import { solveLinear } from './linear-solve.ts';
import { forEachNode, PANEL_VALUES } from './panels/panel-records.ts';
import { type Potential, potentialOf } from './evaluation/potential.ts';
import { type Discretised, panelErrors, refine } from './panels/refine.ts';
import { type Domain, type Representation, representationOf } from './operator/representation.ts';
import { type LayerKind, type Space, withSpace } from './operator/space.ts';
import type { Progress, SolveStats } from './types.ts';

type BoundaryVelocity = (point: Point, edge: Edge) => Point;

export interface DirichletProblem extends Domain {
  /** One for each flow. Its net flux must vanish. */
  velocities: readonly BoundaryVelocity[];
}

export interface DirichletSolution {
  potential: Potential;
  stats: SolveStats;
  /** The largest error that the residual, the sums' tolerance or any panel's density points to, relative to the data. */
  error: number;
  /** The error that rounding in the density leaves, however fine the panels. */
  rounding: number;
}

/** What one solve on fixed panels showed. */
interface Round {
  errors: number[];
  residual: number;
  /** The density's size over the velocity's. The sums' tolerance and their rounding are relative to the density. */
  magnification: number;
  holeStrengths: number[][];
}

const MOST_ROUNDS = 12;
/** The error of the sums is not measured. Their tolerance is set to leave no more than this share of the accuracy. */
const SUMS_SHARE = 0.8;
/** The plain planar layer takes this many steps only on shapes that the combined one suits better. */
const PLAIN_STEPS = 150;
const MOST_STEPS = 400;
const [SCOUTED_PANELS, SCOUTING_SLACK] = [400, 1000];

const isPlainPlanar = ({ lambda, coupling }: LayerKind): boolean => !lambda && !coupling;
const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function boundaryData({ panels, records, length }: DoubleLayer, velocityAt: BoundaryVelocity): Float64Array {
  const values = new Float64Array(length);
  forEachNode(records, 0, panels.length, (x, y, index) => {
    [values[index], values[index + ORDER]] = velocityAt([x, y], panels[Math.floor(index / PANEL_VALUES)].edge);
  });
  return values;
}

/** Solves, then splits the panels whose density is not resolved, until none is left. */
class AdaptiveSolve {
  private state: Discretised;
  private tolerance: number;
  private readonly perimeter: number;
  private rounds = 0;
  private steps = 0;

  constructor(
    private readonly problem: DirichletProblem,
    private readonly representation: Representation,
    private readonly onProgress: Progress,
  ) {
    const { panels, setting } = representation;
    const { lambda, scale, velocities } = problem;
    this.state = { panels, densities: velocities.map(() => new Float64Array(panels.length * PANEL_VALUES)) };
    this.perimeter = setting.edges.reduce((sum, { length }) => sum + length, 0);
    // Along a planar channel the density grows as the square of the length, and along a shallow one as the length.
    const widths = this.perimeter / scale;
    this.tolerance = this.toleranceFor(30 + widths * Math.min(widths / 10, 0.3 + 20 / (lambda * scale) ** 2));
  }

  /** The sums err in proportion to the density, and along a long wall their errors add up to a leak. */
  private toleranceFor(magnification: number): number {
    const { accuracy, scale } = this.problem;
    return Math.min(
      1e-5,
      Math.max(1e-15, accuracy / (magnification * Math.max(1, this.perimeter / (20 * scale)) ** 1.5)),
    );
  }

  run(): DirichletSolution {
    for (;;) {
      const solution = withSpace(this.representation.kind, this.tolerance, (space) => this.refineIn(space));
      if (solution) return solution;
    }
  }

  /** Returns nothing if the density proves too large for the sums' tolerance, whose noise would then look like a lack of panels. */
  private refineIn(space: Space): DirichletSolution | undefined {
    const { accuracy, scale, region } = this.problem;
    const { kind, sourcePoints, panels } = this.representation;
    const coarse = new DenseSystem(space, PATCH_UNKNOWNS * (panels[panels.length - 1].patch + 1));
    while (this.rounds++ < MOST_ROUNDS) {
      const { errors, residual, magnification, holeStrengths } = space.scoped(() => this.solveRound(space, coarse));
      const { tolerance, state, steps, rounds } = this;
      if (tolerance > 20 * this.toleranceFor(magnification)) {
        this.tolerance = this.toleranceFor(magnification);
        return undefined;
      }
      const worst = largest(Float64Array.from(errors));
      if (worst <= accuracy && !this.isScouting()) {
        const potential = potentialOf(state, { kind, accuracy, tolerance, sourcePoints, holeStrengths, scale });
        const stats = { nodes: state.panels.length * ORDER, steps, rounds };
        return {
          potential,
          stats,
          error: Math.max(worst, residual, SUMS_SHARE * accuracy),
          rounding: Number.EPSILON * magnification,
        };
      }
      this.state = refine(state, errors, accuracy);
      checkSize(this.state.panels.length, region.holes.length);
    }
    throw new ConvergenceError(
      `The solve did not reach the accuracy ${accuracy}. Look for a very narrow gap or a very sharp corner.`,
    );
  }

  /** A large domain nearly always needs finer panels somewhere, so its first solve stops early, once it can tell where. */
  private isScouting(): boolean {
    return this.rounds === 1 && this.state.panels.length > SCOUTED_PANELS && this.problem.accuracy < 1e-7;
  }

  /** Improves the densities in place. */
  private solveRound(space: Space, coarse: DenseSystem): Round {
    const {
      state,
      problem,
      perimeter,
      representation: { kind, sourcePoints, setting },
    } = this;
    const layer = new DoubleLayer(space, state.panels, kernelFor(kind), this.tolerance);
    const velocities = problem.velocities.map((velocityAt) => boundaryData(layer, velocityAt));
    const speeds = velocities.map((values) => largest(values) || 1);
    // A residual r on walls of length L can leak a flux of r√L.
    const allowed =
      ((this.isScouting() ? SCOUTING_SLACK : 1) * problem.accuracy * problem.scale) / Math.sqrt(perimeter);
    const flows = velocities.map((velocity, k) => ({
      velocity,
      density: state.densities[k],
      tolerance: allowed * speeds[k],
    }));
    const onProgress: Progress = (fraction) => this.onProgress(1 - (1 - 0.7 * fraction) * 0.3 ** (this.rounds - 1));
    const gain = 1 + (kind.coupling * perimeter) / 100;
    const mostSteps = isPlainPlanar(kind) ? PLAIN_STEPS : MOST_STEPS;
    const { steps, excess, holeStrengths } = solveLinear({
      layer,
      sourcePoints,
      coarse,
      flows,
      gain,
      mostSteps,
      onProgress,
    });
    if (!Number.isFinite(excess)) {
      throw new ConvergenceError(
        `The solve did not converge in ${steps} steps. Look for a very thin wall or gap, or cut the shape in two.`,
      );
    }
    this.steps += steps;
    const magnification = gain * Math.max(...state.densities.map((density, k) => largest(density) / speeds[k]));
    return {
      errors: panelErrors(state, speeds, setting),
      residual: excess * problem.accuracy,
      magnification,
      holeStrengths,
    };
  }
}

/** The last resort resolves slits down to this share of the scale, for small domains only: it may multiply their panels by 16. */
const [THINNEST_SLIT, MOST_SLIT_PANELS] = [1 / 256, 300];

/** Ways to solve the problem, cheapest first. */
function* attemptsAt(problem: DirichletProblem): Generator<Representation> {
  const first = representationOf(problem);
  yield first;
  if (isPlainPlanar(first.kind)) yield representationOf(problem, true);
  if (first.panels.length > MOST_SLIT_PANELS) return;
  const finer = representationOf({ ...problem, thinnest: THINNEST_SLIT * problem.scale }, true);
  if (finer.panels.length > first.panels.length) yield finer;
}

/** The flows in a closed region that have the given velocities on its boundary. */
export function solveDirichlet(problem: DirichletProblem, onProgress: Progress = (): void => {}): DirichletSolution {
  let failure: unknown;
  for (const representation of attemptsAt(problem)) {
    try {
      return new AdaptiveSolve(problem, representation, onProgress).run();
    } catch (error) {
      if (!(error instanceof ConvergenceError)) throw error;
      failure = error;
    }
  }
  throw failure;
}
