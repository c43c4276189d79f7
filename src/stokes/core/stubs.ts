// A solve errs in proportion to the pressure drop along a width or two of its leads. A part shorter than that has less
// pressure of its own to set the error against, so it must be solved more finely.
import type { Port } from '../../geometry/regions/region.ts';
import { developedGradient, lambdaOf } from '../duct/duct.ts';
import type { CoreTask } from '../types.ts';

/** In widths: the length of each lead whose pressure drop a solve's error is relative to. Measured on parts with sharp corners. */
const ERROR_LENGTH = 1.5;
const MOST_HALVINGS = 20;

/** Halves ERROR_LENGTH until it fits in the arm, so that nearly all changes of length keep their solve. */
function roundedDown(widths: number): number {
  // The slack keeps rounding from parting copies whose arms are a round share of their width.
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

/** How many times the solve's relative error grows, at worst, when it is set against the power Σqp of a flow through the part. */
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
