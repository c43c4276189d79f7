import { advance, type Point, scale } from '../../geometry/point.ts';
import { ConvergenceError } from '../../base/errors.ts';
import { inPortAxes } from './arms.ts';
import { transectAcross, type TransectReading, readTransects } from './transect.ts';
import { type DeadEnd, withoutDeadEnds } from '../../bie/panels/dead-ends.ts';
import { type DirichletProblem, solveDirichlet } from '../../bie/dirichlet.ts';
import { developedGradient, developedProfile, lambdaOf } from '../duct/duct.ts';
import { evaluatePotential } from '../../bie/evaluation/evaluate.ts';
import { narrowestGapOf } from './gaps.ts';
import { CAP_HEIGHT, capLeads, type Lead, leadsOf } from './leads.ts';
import { matchToDuct } from '../match/match.ts';
import type { Panel } from '../../bie/panels/panel.ts';
import type { Potential } from '../../bie/evaluation/potential.ts';
import { representationOf } from '../../bie/operator/representation.ts';
import { basisDrives } from '../response/scaling.ts';
import { stubGain } from './stubs.ts';
import type { CoreSolution, CoreTask } from '../types.ts';
import type { Progress } from '../../bie/types.ts';

/** The flows to solve for, each as the inflow at every port. */
const drivesOf = ({ drives, region: { ports } }: CoreTask): readonly (readonly number[])[] =>
  drives ?? basisDrives(ports.length);

/** How much an error on the cap of a full-length lead counts, against one on a wall. */
const CAP_IMPORTANCE = 0.01;

/**
 * The boundary value problem of a core: no slip on the walls, and on each cap its port's developed velocity profile.
 */
function problemOf(task: CoreTask, leads: readonly Lead[]): DirichletProblem & { deadEnds: DeadEnd[] } {
  const lambda = lambdaOf(task.depth);
  const velocities = drivesOf(task).map((drive): DirichletProblem['velocities'][number] => (point, { cap }): Point => {
    if (cap < 0) return [0, 0];
    const { outward, width } = leads[cap];
    return scale(outward, -drive[cap] * developedProfile(inPortAxes(leads[cap], point)[1], width, lambda).velocity);
  });
  // An error on a cap decays along its lead, so it counts for little. That does not hold for a lead that was shortened.
  const importance = ({ edge: { cap } }: Panel): number =>
    cap >= 0 && leads[cap].capHeight > 0.99 * CAP_HEIGHT * leads[cap].width ? CAP_IMPORTANCE : 1;
  const narrowest = Math.min(...leads.map(({ width }) => width));
  return {
    ...withoutDeadEnds(capLeads(task, leads)),
    lambda,
    accuracy: task.accuracy,
    scale: narrowest,
    velocities,
    importance,
  };
}

/** Throws at once if the core is too large to solve. */
export function checkSolvable(task: CoreTask): void {
  representationOf(problemOf(task, leadsOf(task)));
}

/**
 * The relative error that two exact identities reveal: each lead must carry the flux asked for, and the pressures must
 * be reciprocal.
 */
function observedError(
  drives: readonly (readonly number[])[],
  readings: readonly TransectReading[][],
  pressures: readonly number[][],
): number {
  const work = (a: number, b: number): number =>
    drives[a].reduce((sum, inflow, port) => sum + inflow * pressures[b][port], 0);
  const errors = drives.flatMap((drive, a) => [
    ...drive.map((inflow, port) => Math.abs(readings[port][a].flux + inflow) / Math.max(...drive.map(Math.abs))),
    ...drives.map((_, b) => Math.abs(work(a, b) - work(b, a)) / Math.max(Math.abs(work(a, a)), Math.abs(work(b, b)))),
  ]);
  return errors.reduce((most, error) => Math.max(most, error || 0), 0);
}

type Readings = Pick<CoreSolution, 'pressures' | 'streams' | 'sections'> & { observed: number };

/**
 * Measures the flow across each lead, up to a width from the first feature, and extrapolates the developed pressure
 * back to the feature.
 */
function readLeads(potential: Potential, leads: readonly Lead[], drives: readonly (readonly number[])[]): Readings {
  const { lambda } = potential.kind;
  const distances = leads.map(({ width, length }) => Math.min(width, length / 2));
  const transects = leads.map((lead, port) =>
    transectAcross(
      { ...lead, centre: advance(lead.centre, lead.outward, distances[port]) },
      Math.min(distances[port], 6 / lambda),
    ),
  );
  const readings = readTransects(transects, lambda, (points) => evaluatePotential(potential, points));
  const pressures = drives.map((drive, flow) =>
    leads.map(
      ({ width }, port) =>
        readings[port][flow].pressure - drive[port] * distances[port] * developedGradient(width, lambda),
    ),
  );
  const sections = transects.map(({ across, weights, width }, port) => ({
    distance: distances[port] / width,
    across,
    weights,
    along: readings[port].map(({ along }) => along),
    sideways: readings[port].map(({ sideways }) => sideways),
  }));
  const streams = drives.map((_, flow) => readings.map((byFlow) => byFlow[flow].stream));
  return { pressures, streams, sections, observed: observedError(drives, readings, pressures) };
}

/** A solve whose estimated relative error is above this is refused. */
const WORST_ERROR = 0.02;

/** Solves a core's flows, and reads each port's pressure in its lead. Slow: it belongs in a worker. */
export function solveCore(task: CoreTask, onProgress?: Progress): CoreSolution {
  const [leads, drives] = [leadsOf(task), drivesOf(task)];
  const problem = problemOf(task, leads);
  let solved = solveDirichlet(problem, onProgress);
  let read = readLeads(solved.potential, leads, drives);
  const gain = stubGain(task, leads, drives, read.pressures);
  // Many small errors can add up, as at the corners of a faceted curve. If the observed error is too large, or short
  // arms magnify it, solve once more at a finer accuracy.
  const excess =
    read.observed > Math.max(0.75 * task.accuracy, 100 * solved.rounding) ? (10 * read.observed) / task.accuracy : 1;
  if (excess > 1 || (gain > 1 && gain * Math.max(solved.error, 2 * read.observed) > task.accuracy)) {
    solved = solveDirichlet({ ...problem, accuracy: Math.max(1e-13, task.accuracy / (gain * excess)) }, onProgress);
    read = readLeads(solved.potential, leads, drives);
  }
  const { observed, ...readings } = read;
  const error = gain * Math.max(solved.error, solved.rounding, 2 * observed);
  if (!(error < WORST_ERROR))
    throw new ConvergenceError('The solve did not converge: rounding swamps the answer. Look for a very narrow gap.');
  // A disturbance decays on its way out to the cap, and again on its way back. What remains is error.
  const reflection = Math.max(...leads.map(({ decay, length }) => 0.3 * Math.exp(-2 * decay * length)));
  const potential = { ...solved.potential, deadEnds: problem.deadEnds };
  return {
    key: task.key,
    stats: solved.stats,
    potential,
    leads,
    drives,
    ...readings,
    narrowestGap: narrowestGapOf(task),
    match:
      task.depth === undefined ? null : matchToDuct(task.region, task.depth, { ...read, potential, leads, drives }),
    error: error + reflection,
  };
}
