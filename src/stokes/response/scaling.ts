import { portsOf } from '../../geometry/regions/region.ts';
import { AVERAGED_VISCOSITY, ductMismatch, ductResistance, METRES_PER_MICRON } from '../duct/duct.ts';
import type { CoreSolution, PartPlan } from '../types.ts';

/** How a part's basis flows follow from its core's, and the factors that take the core's values to SI. */
export interface Scaling {
  /** The part's basis flows, as inflows at its ports. */
  drives: readonly (readonly number[])[];
  /** mixes[k][j]: the share of the core's flow j in the part's flow k. */
  mixes: number[][];
  /** As `mixes`, for the pressure field. The match to the duct makes them differ. */
  pressureMixes: number[][];
  /** The factors from the core's velocities and pressures to SI. */
  velocity: number;
  pressure: number;
  /** For each port, its arm's pressure drop for each unit of flow and each µm. */
  gradients: number[];
  /** [flow][port], with port 0 at zero: at the ports, and at the first features. */
  portPressures: number[][];
  featurePressures: number[][];
  /** For each flow, what is added to the core's scaled pressure. */
  offsets: number[];
}

/** Basis flow k enters at port k + 1 and leaves at port 0. */
export const basisDrives = (ports: number): number[][] =>
  Array.from({ length: ports - 1 }, (_, flow) =>
    Array.from({ length: ports }, (__, port) => (port === 0 ? -1 : Number(port === flow + 1))),
  );

/** Σ mix[k]·valueOf(k), skipping the terms whose share is zero. */
export const combine = (mix: readonly number[], valueOf: (flow: number) => number): number =>
  mix.reduce((sum, share, flow) => (share ? sum + share * valueOf(flow) : sum), 0);

export function scalingOf(
  { region, model: { depth }, options, arms, size, corePorts }: PartPlan,
  solution: CoreSolution | null,
): Scaling {
  const ports = portsOf(region);
  const drives = options.drives ?? basisDrives(ports.length);
  const mixes = drives.map((drive, flow) =>
    options.drives
      ? drives.map((_, other) => Number(other === flow))
      : ports.slice(1).map((_, other) => drive[corePorts.indexOf(other + 1)]),
  );
  const matched = options.matchDuct ?? true;
  const metres = size * METRES_PER_MICRON;
  const velocity = 1 / (metres * (depth === undefined ? 1 : depth * METRES_PER_MICRON));
  const pressure = (velocity / metres) * (depth === undefined ? 1 : AVERAGED_VISCOSITY);
  const match = matched ? solution?.match : null;
  const pressureMixes = match
    ? mixes.map((mix) => mix.map((_, other) => combine(mix, (flow) => match.blends[flow][other])))
    : mixes;
  const gradients = ports.map(
    ({ width }) =>
      (METRES_PER_MICRON * ductResistance(width, depth)) /
      (depth === undefined || matched ? 1 : ductMismatch(width, depth)),
  );

  // A straight is two arms that meet in its middle.
  const drop = (flow: number, port: number): number =>
    drives[flow][port] * gradients[port] * (solution ? arms[port] : arms[port] / 2);
  const inCore = mixes.map((mix) =>
    corePorts.map((port) =>
      solution ? pressure * combine(mix, (flow) => (match ?? solution).pressures[flow][port]) : 0,
    ),
  );
  const offsets = inCore.map((values, flow) => -values[0] - drop(flow, 0));
  const featurePressures = inCore.map((values, flow) => values.map((value) => value - values[0] - drop(flow, 0)));
  const portPressures = featurePressures.map((values, flow) =>
    values.map((value, port) => (port ? value + drop(flow, port) : 0)),
  );
  return { drives, mixes, pressureMixes, velocity, pressure, gradients, portPressures, featurePressures, offsets };
}
