import type { Point } from '../geometry/point.ts';
import type { Region } from '../geometry/region.ts';
import { ConvergenceError } from '../numerics/errors.ts';
import { ORDER } from '../numerics/gauss.ts';
import { type Piece, piecesOf } from './boundary.ts';
import { Clearance, heartOf } from './clearance.ts';
import { DoubleLayer } from './double-layer.ts';
import type { Heart } from './hole-sources.ts';
import { kernelFor } from './kernel.ts';
import { checkSize } from './limits.ts';
import { type LinearResult, solveLinear } from './linear-solve.ts';
import { firstPanels, type MeshSetting, thicknessBeside } from './mesh.ts';
import { type Panel, TUNE } from './panel.ts';
import { forEachNode, PANEL_VALUES } from './panel-records.ts';
import { type Potential, potentialOf } from './potential.ts';
import { type Discretised, panelErrors, refine } from './refine.ts';
import { withSpace } from './space.ts';
import type { Progress, SolveStats } from './types.ts';

/** Δu − λ²u = ∇p in a closed region, with the velocity given on its boundary. The region's ports, if any, name its caps. */
export interface DirichletProblem {
  region: Region;
  lambda: number;
  accuracy: number;
  /** The width of the narrowest passage that the data drive. */
  scale: number;
  /** One function for each flow. Its net flux must vanish. */
  velocities: readonly ((point: Point, piece: Piece) => Point)[];
  importance?: (panel: Panel) => number;
}

export interface DirichletSolution {
  potential: Potential;
  stats: SolveStats;
  /** The largest error that any panel's density points to, or that rounding leaves, relative to the data. */
  error: number;
}

export interface Meshed {
  setting: MeshSetting;
  hearts: Heart[];
  panels: Panel[];
}

const MOST_ROUNDS = 12;

/** The first panels. Throws if they are already too many. */
export function meshProblem({ region, lambda, accuracy, scale, importance = (): number => 1 }: DirichletProblem): Meshed {
  // With a depth, a hole's own layer can exert a force, so it needs no source inside.
  const stored = lambda ? 0 : region.holes.length;
  const check = (panels: number): void => checkSize(panels, region.holes.length, stored);
  const pieces = piecesOf(region);
  check(pieces.length);
  const hearts = region.holes.slice(0, stored).map((_, hole): Heart => {
    const own = pieces.filter(({ loop }) => loop === hole + 1);
    return { at: heartOf(own).at, range: own.reduce((sum, { length }) => sum + length, 0) / 2 };
  });
  const setting = { pieces, clearance: new Clearance(pieces), poles: hearts.map(({ at }) => at), scale, accuracy, importance };
  return { setting, hearts, panels: firstPanels(setting, check) };
}

function boundaryData({ panels, records, length }: DoubleLayer, velocityAt: DirichletProblem['velocities'][number]): Float64Array {
  const values = new Float64Array(length);
  forEachNode(records, 0, panels.length, (x, y, index) => {
    [values[index], values[index + ORDER]] = velocityAt([x, y], panels[Math.floor(index / PANEL_VALUES)].piece);
  });
  return values;
}

const largest = (values: ArrayLike<number> & Iterable<number>): number => {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
};

interface Round extends LinearResult {
  speeds: number[];
}

/** Improves the densities in place. */
function solveRound(problem: DirichletProblem, { setting, hearts }: Meshed, state: Discretised, tolerance: number, onProgress: Progress): Round {
  const { lambda, accuracy, scale } = problem;
  return withSpace(lambda, tolerance, (space) => {
    const layer = new DoubleLayer(space, state.panels, kernelFor(lambda), tolerance);
    const velocities = problem.velocities.map((velocityAt) => boundaryData(layer, velocityAt));
    const speeds = velocities.map((values) => largest(values) || 1);
    // A residual r on walls of length L can leak a flux of r√L.
    const perimeter = setting.pieces.reduce((sum, { length }) => sum + length, 0);
    const tolerances = speeds.map((speed) => (0.5 * accuracy * speed * scale) / Math.sqrt(perimeter));
    const thicknesses = state.panels.map((panel) => thicknessBeside(panel, setting));
    return { ...solveLinear({ layer, hearts, thicknesses, velocities, tolerances, densities: state.densities, onProgress }), speeds };
  });
}

/** The sums' tolerance is relative to the density, which can be far larger than the velocity that it gives. */
const toleranceFor = (accuracy: number, magnification: number): number => Math.min(1e-5, Math.max(1e-15, accuracy / magnification));

/** Solves, then splits the panels whose density is not resolved, until none is left. */
export function solveDirichlet(problem: DirichletProblem, onProgress: Progress = (): void => {}): DirichletSolution {
  const meshed = meshProblem(problem);
  const { accuracy, region, lambda } = problem;
  const { setting, hearts, panels } = meshed;
  let state: Discretised = { panels, densities: problem.velocities.map(() => new Float64Array(panels.length * PANEL_VALUES)) };
  // In a planar channel the density grows as the square of the length.
  const slenderness = setting.pieces.reduce((sum, { length }) => sum + length, 0) / problem.scale;
  let tolerance = toleranceFor(accuracy, 30 + slenderness ** 2 / 10);
  for (let rounds = 1, steps = 0; rounds <= MOST_ROUNDS; rounds++) {
    const round = solveRound(problem, meshed, state, tolerance, (fraction) => onProgress(1 - (1 - 0.7 * fraction) * 0.3 ** (rounds - 1)));
    steps += round.steps;
    if (!round.converged) throw new ConvergenceError(`The solve did not converge in ${round.steps} steps. Cut the shape into shorter parts, or lower the accuracy.`);
    const magnification = Math.max(...state.densities.map((density, flow) => largest(density) / round.speeds[flow]));
    const errors = panelErrors(state, round.speeds, setting);
    const needed = toleranceFor(accuracy, magnification);
    if (TUNE.log) console.log('round', rounds, 'panels', state.panels.length, 'steps', round.steps, 'mag', magnification.toPrecision(2), 'tol', tolerance.toPrecision(2), errors.map((e, i) => e > accuracy / 2 ? `${state.panels[i].piece.cap >= 0 ? 'cap' : state.panels[i].curve.kind}${state.panels[i].grading > 1 ? '*' : ''}[${(state.panels[i].start * state.panels[i].piece.length).toPrecision(2)},${(state.panels[i].end * state.panels[i].piece.length).toPrecision(2)}]${(e / accuracy).toPrecision(2)}` : '').filter(Boolean).slice(0, 12).join(' '));
    if (largest(errors) <= accuracy && tolerance <= 10 * needed) {
      const potential = potentialOf(state, { lambda, accuracy, tolerance, hearts, holeStrengths: round.holeStrengths, scale: problem.scale });
      return { potential, stats: { nodes: state.panels.length * ORDER, steps, rounds }, error: Math.max(largest(errors), Number.EPSILON * magnification) };
    }
    // Until the sums are fine enough, their noise would look like a lack of panels.
    if (tolerance <= 10 * needed) state = refine(state, errors, accuracy);
    tolerance = Math.min(tolerance, needed);
    checkSize(state.panels.length, region.holes.length, hearts.length);
  }
  throw new ConvergenceError(`The solve did not reach the accuracy ${accuracy}. Look for a very narrow gap or a very sharp corner, or lower the accuracy.`);
}
