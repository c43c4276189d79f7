import { advance, type Point, scale } from '../geometry/point.ts';
import { inPortAxes } from './arms.ts';
import { cutAcross, type CutReading, readCuts } from './cut.ts';
import { type DirichletProblem, meshProblem, solveDirichlet } from './dirichlet.ts';
import { developedGradient, developedProfile, lambdaOf } from './duct.ts';
import { evaluatePotential } from './evaluate.ts';
import { measureGaps } from './gaps.ts';
import { capLeads, type Lead, leadsOf } from './leads.ts';
import { type Panel, TUNE } from './panel.ts';
import type { CoreSolution, CoreTask, Progress } from './types.ts';

/** The core's own flows, as lists of port inflows. */
const drivesOf = ({ drives, region: { ports } }: CoreTask): readonly (readonly number[])[] =>
  drives ?? ports.slice(1).map((_, flow) => ports.map((__, port) => (port === 0 ? -1 : Number(port === flow + 1))));

/** Walls are at rest, and each cap carries its port's developed profile. */
function problemOf(task: CoreTask, leads: readonly Lead[]): DirichletProblem {
  const lambda = lambdaOf(task.depth);
  const velocities = drivesOf(task).map((drive): DirichletProblem['velocities'][number] => (point, { cap }): Point => {
    if (cap < 0) return [0, 0];
    const { outward, width } = leads[cap];
    return scale(outward, -drive[cap] * developedProfile(inPortAxes(leads[cap], point)[1], width, lambda).velocity);
  });
  // What goes wrong on a cap has died away before it reaches any point that is read.
  const importance = ({ piece }: Panel): number => (piece.cap < 0 ? 1 : TUNE.cap);
  const narrowest = Math.min(...leads.map(({ width }) => width));
  return { region: capLeads(task.region, leads), lambda, accuracy: task.accuracy, scale: narrowest, velocities, importance };
}

/** Throws at once if the core is too large to solve. */
export function checkSolvable(task: CoreTask): void {
  meshProblem(problemOf(task, leadsOf(task)));
}

/** Signs of error that the discretisation does not control: flux that went missing, and pressures that are not reciprocal. */
function observedError(drives: readonly (readonly number[])[], readings: readonly CutReading[][], pressures: readonly number[][]): number {
  const work = (a: number, b: number): number => drives[a].reduce((sum, inflow, port) => sum + inflow * pressures[b][port], 0);
  const errors = drives.flatMap((drive, a) => [
    ...drive.map((inflow, port) => Math.abs(readings[port][a].flux + inflow) / Math.max(...drive.map(Math.abs))),
    ...drives.map((_, b) => Math.abs(work(a, b) - work(b, a)) / Math.max(Math.abs(work(a, a)), Math.abs(work(b, b)))),
  ]);
  return errors.reduce((most, error) => Math.max(most, error || 0), 0);
}

/** Solves a core's flows, and reads each port's pressure in its lead. Slow: it belongs in a worker. */
export function solveCore(task: CoreTask, onProgress?: Progress): CoreSolution {
  const [leads, drives] = [leadsOf(task), drivesOf(task)];
  const problem = problemOf(task, leads);
  const { potential, stats, error } = solveDirichlet(problem, onProgress);
  const { lambda } = problem;

  const distances = leads.map(({ width, length }) => Math.min(width, length / 2));
  const cuts = leads.map((lead, port) => cutAcross({ ...lead, centre: advance(lead.centre, lead.outward, distances[port]) }, Math.min(distances[port], 6 / lambda)));
  const readings = readCuts(cuts, lambda, (points) => evaluatePotential(potential, points));
  const pressures = drives.map((drive, flow) =>
    leads.map(({ width }, port) => readings[port][flow].pressure - drive[port] * distances[port] * developedGradient(width, lambda)),
  );
  const sections = cuts.map(({ across, weights, width }, port) => ({
    distance: distances[port] / width,
    across,
    weights,
    along: readings[port].map(({ along }) => along),
    sideways: readings[port].map(({ sideways }) => sideways),
  }));
  // A disturbance goes out to the cap and back.
  const reflection = Math.max(...leads.map(({ decay, length }) => 0.3 * Math.exp(-2 * decay * length)));
  return {
    key: task.key,
    stats,
    potential,
    leads,
    drives,
    pressures,
    streams: drives.map((_, flow) => readings.map((byFlow) => byFlow[flow].stream)),
    sections,
    gaps: measureGaps(task),
    error: Math.max(error, 3 * observedError(drives, readings, pressures)) + reflection,
  };
}
