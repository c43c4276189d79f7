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

/** The velocity prescribed at a point of the boundary. */
type BoundaryVelocity = (point: Point, edge: Edge) => Point;

export interface DirichletProblem extends Domain {
  /** The boundary velocity of each flow to solve for. Each must have no net flux through the boundary. */
  velocities: readonly BoundaryVelocity[];
}

export interface DirichletSolution {
  potential: Potential;
  stats: SolveStats;
  /**
   * The estimated error, relative to the boundary velocity: the largest of the residual, the FMM's share and the worst
   * panel's.
   */
  error: number;
  /** The error that rounding in the density leaves, however fine the panels. */
  rounding: number;
}

/** What one solve on fixed panels showed. */
interface Round {
  /** The estimated error of each panel. */
  errors: number[];
  residual: number;
  /**
   * The largest density over the largest velocity. The FMM's error and rounding scale with the density, so they grow by
   * this factor.
   */
  magnification: number;
  /** For each flow, the force and torque of each hole's source point. */
  holeStrengths: number[][];
}

/** A round is one solve followed by one refinement of the panels. */
const MOST_ROUNDS = 12;
/** The FMM's error is not measured. Its tolerance is chosen to keep it below this share of the accuracy. */
const SUMS_SHARE = 0.8;
/**
 * GMRES steps allowed with the planar double layer alone. A shape that needs more is retried with a single layer added.
 */
const PLAIN_STEPS = 150;
/** GMRES steps allowed with any other layer. */
const MOST_STEPS = 400;
/**
 * With more than this many panels, the first round solves to a tolerance this many times looser. See `isRoughRound`.
 */
const [ROUGH_ROUND_PANELS, ROUGH_ROUND_SLACK] = [400, 1000];

const isPlainPlanar = ({ lambda, coupling }: LayerKind): boolean => !lambda && !coupling;
const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The prescribed velocity at every node, laid out like a density. */
function boundaryData({ panels, records, length }: DoubleLayer, velocityAt: BoundaryVelocity): Float64Array {
  const values = new Float64Array(length);
  forEachNode(records, 0, panels.length, (x, y, index) => {
    [values[index], values[index + ORDER]] = velocityAt([x, y], panels[Math.floor(index / PANEL_VALUES)].edge);
  });
  return values;
}

/** The FMM's tolerance is tightened only if it proves more than this many times too loose. */
const TOLERANCE_SLACK = 20;

/** Solves, then splits the panels whose density is not resolved, until none is left. */
class AdaptiveSolve {
  private state: Discretised;
  /** The tolerance of the FMM and the near quadrature. */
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
    // A first guess at the density's size. It grows as the square of a planar channel's length, and in proportion to a
    // shallow one's.
    const widths = this.perimeter / scale;
    this.tolerance = this.toleranceFor(30 + widths * Math.min(widths / 10, 0.3 + 20 / (lambda * scale) ** 2));
  }

  /**
   * The FMM tolerance that meets the accuracy, kept between 1e-15 and 1e-5. The FMM errs in proportion to the density,
   * and on a boundary over 20 widths long its errors add up to a spurious flux through the walls.
   */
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

  /**
   * Runs rounds until the panels are fine enough. If the density turns out too large for the FMM's tolerance, it
   * tightens that and returns nothing, to be called again. Otherwise the FMM's noise would be mistaken for unresolved
   * panels.
   */
  private refineIn(space: Space): DirichletSolution | undefined {
    const { accuracy, scale, region } = this.problem;
    const { kind, sourcePoints, panels } = this.representation;
    const coarse = new DenseSystem(space, PATCH_UNKNOWNS * (panels[panels.length - 1].patch + 1));
    while (this.rounds++ < MOST_ROUNDS) {
      const { errors, residual, magnification, holeStrengths } = space.scoped(() => this.solveRound(space, coarse));
      const { tolerance, state, steps, rounds } = this;
      if (tolerance > TOLERANCE_SLACK * this.toleranceFor(magnification)) {
        this.tolerance = this.toleranceFor(magnification);
        return undefined;
      }
      const worst = largest(Float64Array.from(errors));
      if (worst <= accuracy && !this.isRoughRound()) {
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

  /**
   * A large domain at high accuracy nearly always needs refining, so its first solve is only accurate enough to show
   * where.
   */
  private isRoughRound(): boolean {
    return this.rounds === 1 && this.state.panels.length > ROUGH_ROUND_PANELS && this.problem.accuracy < 1e-7;
  }

  /** Solves on the present panels, starting from the present densities and overwriting them. */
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
      ((this.isRoughRound() ? ROUGH_ROUND_SLACK : 1) * problem.accuracy * problem.scale) / Math.sqrt(perimeter);
    const flows = velocities.map((velocity, k) => ({
      velocity,
      density: state.densities[k],
      tolerance: allowed * speeds[k],
    }));
    // The number of rounds is not known, so each one takes 70% of what is left of the progress bar.
    const onProgress: Progress = (fraction) => this.onProgress(1 - (1 - 0.7 * fraction) * 0.3 ** (this.rounds - 1));
    // A single layer's terms grow with its weight and the boundary's length, and so does their rounding.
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

/**
 * The last attempt resolves slits down to this share of the port width. That may take 16 times the panels, so it is
 * made only for domains that start with no more than this many.
 */
const [THINNEST_SLIT, MOST_SLIT_PANELS] = [1 / 256, 300];

/**
 * Representations to try in turn, cheapest first: the usual one, then with a single layer added, then with thin slits
 * resolved.
 */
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
