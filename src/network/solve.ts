import { drawingWarnings } from '../design/checks.ts';
import type { Layout } from '../design/layout-types.ts';
import { layoutOf } from '../design/layout.ts';
import type { Design } from '../design/types.ts';
import { pointText } from '../geometry/outline-loop.ts';
import { InputError } from '../numerics/errors.ts';
import { solveCore } from '../stokes/solve.ts';
import { inTurn, solveByParts, type TimedNetwork } from './by-parts.ts';
import { estimateError } from './estimate.ts';
import { locate } from './locate.ts';
import { fieldOf, type FlowField, probeField } from './probes.ts';
import { pumpPressure } from './pumps.ts';
import type { CoreSolver, NetworkSolution, SolveReport } from './types.ts';
import { depthWarnings, flowWarnings, reynoldsWarnings } from './warnings.ts';
import { solveWhole } from './whole.ts';

export interface SolveOptions {
  /** Solves each connected piece as one domain instead of by parts. */
  whole?: boolean;
  /** By default, one after another on this thread. */
  solveCores?: CoreSolver;
}

export const solveNetwork = (design: Design, { solveCores = inTurn(solveCore) }: Omit<SolveOptions, 'whole'> = {}): Promise<TimedNetwork> =>
  solveByParts(design, solveCores);

type Outcome = Omit<SolveReport, 'ports' | 'probes'> & { field: FlowField };

async function byParts(design: Design, solveCores: CoreSolver): Promise<Outcome> {
  const network = await solveByParts(design, solveCores);
  const estimate = estimateError(network);
  const warnings = flowWarnings(network, estimate);
  return { field: fieldOf(network), errorEstimate: estimate.total, modelError: estimate.model, warnings, timing: network.timing };
}

async function asWhole(design: Design, solveCores: CoreSolver): Promise<Outcome> {
  const { field, error, modelError, gaps, timing } = await solveWhole(design, solveCores);
  const warnings = [...depthWarnings(design, field.layout, gaps), ...reynoldsWarnings({ design, ...field })];
  return { field, errorEstimate: error, modelError, warnings, timing };
}

export function reportPorts({ boundary, fluid }: Design, layout: Layout, solution: NetworkSolution): SolveReport['ports'] {
  const ports: SolveReport['ports'] = {};
  for (const [name, terminal] of layout.terminalOf) {
    const [pressure, flow] = [solution.pressures[terminal], solution.flows[terminal]];
    const pump = boundary[name];
    ports[name] = { pressure, flow, ...(pump?.tubing && { pumpPressure: pumpPressure(pump, pressure, flow, fluid.viscosity) }) };
  }
  return ports;
}

/** Throws an InputError for a design that has no answer. */
export async function solveDesign(design: Design, { whole, solveCores = inTurn(solveCore) }: SolveOptions = {}): Promise<SolveReport> {
  const layout = layoutOf(design);
  design.probes.forEach((probe, i) => {
    if (locate(layout, probe).element < 0) throw new InputError(`probes[${i}], at ${pointText(probe)}, is outside the fluid.`);
  });
  const { field, errorEstimate, modelError, warnings, timing } = await (whole ? asWhole : byParts)(design, solveCores);
  return {
    ports: reportPorts(design, layout, field.solution),
    probes: probeField(field, design.probes).map((reading) => reading!),
    errorEstimate,
    ...(design.depth !== undefined && { modelError }),
    warnings: [...drawingWarnings(layout), ...warnings],
    timing,
  };
}
