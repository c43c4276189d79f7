// A solve's error is proportional to the pressure drop along a width or two of its leads. A part with very short arms,
// called stubs, has a smaller pressure drop of its own. Its relative error is then larger, so it must be solved more
// finely.
import type { Port } from '../../geometry/regions/region.ts';
import { developedGradient, lambdaOf } from '../duct/duct.ts';
import type { CoreTask } from '../types.ts';

/**
 * In widths: the length of lead whose pressure drop a solve's error is relative to. It was measured on parts with sharp
 * corners.
 */
const ERROR_LENGTH = 1.5;
const MOST_HALVINGS = 20;

/**
 * Rounds an arm's length down to ERROR_LENGTH over a power of two, so that most changes of length leave the core's key
 * as it was.
 */
function roundedDown(widths: number): number {
  // The 1e-6 gives the same answer for copies whose arms lie exactly on a step, however they round.
  const halvings = Math.ceil(Math.log2(ERROR_LENGTH / widths) - 1e-6);
  return ERROR_LENGTH / 2 ** Math.min(MOST_HALVINGS, Math.max(0, halvings));
}

/**
 * For each port, a lower bound on its arm, in its own widths. Nothing if all arms are too long to matter.
 * Ports of one width share a bound, since a symmetric core may number them either way.
 */
export function stubsOf(ports: readonly Port[], arms: readonly number[]): number[] | undefined {
  const shortestLike = ({ width }: Port): number =>
    Math.min(...ports.map((other, i) => (Math.abs(other.width / width - 1) < 1e-3 ? arms[i] / other.width : Infinity)));
  const stubs = ports.map((port) => roundedDown(shortestLike(port)));
  return stubs.some((stub) => stub < ERROR_LENGTH) ? stubs : undefined;
}

type Rows = readonly (readonly number[])[];

/** The rows, and the difference of each two. From the basis flows, that makes the flow between each two ports. */
const withDifferences = (rows: Rows): Rows =>
  rows.flatMap((row, i) => [row, ...rows.slice(0, i).map((other) => row.map((value, port) => value - other[port]))]);

/**
 * The factor by which short arms magnify the solve's relative error: the power Σ flow·pressure spent in ERROR_LENGTH of
 * the leads, over that spent in the part itself, for the worst flow.
 */
export function stubGain(task: CoreTask, ports: readonly Port[], drives: Rows, pressures: Rows): number {
  const { stubs, depth } = task;
  if (!stubs) return 1;
  const perWidth = ports.map(({ width }) => width * developedGradient(width, lambdaOf(depth)));
  const [flows, drops] = task.drives ? [drives, pressures] : [withDifferences(drives), withDifferences(pressures)];
  return flows.reduce((most, flow, k) => {
    const inLeads = flow.reduce((sum, inflow, port) => sum + inflow ** 2 * perWidth[port] * ERROR_LENGTH, 0);
    const inArms = flow.reduce((sum, inflow, port) => sum + inflow ** 2 * perWidth[port] * stubs[port], 0);
    const inCore = flow.reduce((sum, inflow, port) => sum + inflow * drops[k][port], 0);
    return inLeads ? Math.max(most, inLeads / (inArms + Math.max(0, inCore))) : most;
  }, 1);
}
