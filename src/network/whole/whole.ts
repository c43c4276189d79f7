import { imposeSources } from '../circuit/sources.ts';
import type { Layout } from '../../design/layout/types.ts';
import { layoutOf } from '../../design/layout/layout.ts';
import type { Design } from '../../design/types.ts';
import { IDENTITY } from '../../geometry/placement.ts';
import { SPARSE_ROUNDING } from '../../numerics/sparse/cholesky.ts';
import { partResponse } from '../../stokes/response/response.ts';
import { crossSections } from '../../stokes/response/cross-sections.ts';
import type { PartResponse } from '../../stokes/types.ts';
import { solvePlans } from '../pipeline.ts';
import { invertDefinite } from '../circuit/conductance.ts';
import { misfitAt } from '../estimate/joints.ts';
import { componentsOf } from '../circuit/components.ts';
import { coreOf } from '../plans.ts';
import type { BoundedField } from '../field.ts';
import type { RegionFlow } from '../field.ts';
import { pumpingOf, refuseFailures } from '../pumping.ts';
import { evenErrors, type Scales, scalesOf, withRounding } from '../estimate/scales.ts';
import type { CoreSolver, NetworkSolution, SolveReport } from '../types.ts';
import { planWhole, type WholeComponent } from './whole-plan.ts';

export interface WholeDevice {
  field: BoundedField;
  error: number;
  modelError: number;
  /** By element: the narrowest gap of a solved component, at its first element. */
  gaps: Map<number, number>;
  timing: SolveReport['timing'];
}

/**
 * Merging moves walls to close a joint that does not quite meet, and a channel's resistance goes as its width to the
 * power −3.
 */
const MISFIT_EFFECT = 3;

/** A leak changes the flows beyond it by its own size, and has been seen to change pressures by as much again. */
const LEAK_EFFECT = 2;

const mixOf = (weights: ArrayLike<number>, valueIn: (drive: number) => number): number =>
  Array.from(weights).reduce((sum, weight, drive) => sum + weight * valueIn(drive), 0);

/** Solves each connected component as one multiply connected domain. No part's own solution is used. */
export async function solveWhole(design: Design, solveCores: CoreSolver, matchDuct = true): Promise<WholeDevice> {
  const start = performance.now();
  const layout = layoutOf(design);
  const { viscosity } = design.fluid;
  const components = componentsOf(layout);
  const pumping = pumpingOf(design, layout);
  refuseFailures(pumping);
  const wholes = planWhole(design, layout, pumping, matchDuct);
  const plans = wholes.map(({ plan }) => plan);
  const cores = await solvePlans(
    plans,
    solveCores,
    ({ key }) => wholes.find(({ plan }) => plan.task?.key === key)!.place,
  );
  const solved = performance.now();
  const pressures = Float64Array.from(layout.terminals, ({ element }) => pumping.bases[components.of[element]]);
  const solution = { pressures, flows: new Float64Array(pressures.length), components: components.of, failures: [] };
  const flows = new Map<number, RegionFlow>();
  const device = { modelError: 0, gaps: new Map<number, number>() };
  for (const whole of wholes) {
    const { plan, anchor } = whole;
    const core = coreOf(plan, cores)!;
    const response = partResponse(plan, core);
    const weights = weightsOf(whole, response, viscosity);
    const drop = viscosity * anchor.resistance * mixOf(weights, (drive) => plan.options.drives![drive][0]);
    const pressure = pumping.bases[whole.component] + anchor.pressure - drop;
    const flow = { plan, core, placement: IDENTITY, weights, pressure, error: response.error };
    flows.set(whole.component, flow);
    readPorts(whole, flow, response, viscosity, solution);
    readJoints(layout, whole, flow, viscosity, solution);
    device.modelError = Math.max(device.modelError, response.modelError);
    if (plan.task) device.gaps.set(whole.elements[0], response.narrowestGap);
  }
  imposeSources(solution, pumping.sources);
  const scales = scalesOf(layout, solution);
  const relative = new Float64Array(components.count);
  for (const whole of wholes) {
    const flow = flows.get(whole.component)!;
    relative[whole.component] = flow.error += mergingError(layout, whole, solution, scales);
  }
  const errors = withRounding(evenErrors(relative, scales, pressures.length), design, layout, solution, scales);
  const field = {
    design,
    layout,
    solution,
    errors,
    flowIn: (element: number) => flows.get(components.of[element]) ?? null,
  };
  const error = SPARSE_ROUNDING + relative.reduce((most, each) => Math.max(most, each), 0);
  return { ...device, error, field, timing: { partsMs: solved - start, networkMs: performance.now() - solved } };
}

/**
 * Relative: the worst misfit of a component's joints, and all the flow that its elements lose or gain through their
 * walls.
 */
function mergingError(
  layout: Layout,
  { component, elements }: WholeComponent,
  { flows }: NetworkSolution,
  { largestFlow }: Scales,
): number {
  let [misfit, leaks] = [0, 0];
  for (const element of elements) {
    const { body, firstTerminal } = layout.elements[element];
    leaks += Math.abs(body.ports.reduce((sum, _, port) => sum + flows[firstTerminal + port], 0));
    misfit = body.ports.reduce((most, _, port) => Math.max(most, misfitAt(layout, firstTerminal + port)), misfit);
  }
  return MISFIT_EFFECT * misfit + (LEAK_EFFECT * leaks) / (largestFlow[component] || 1);
}

/** The flow of each drive that gives every pressure pump its pressure, through its tubing. */
function weightsOf(
  { anchor, free, pumped, plan }: WholeComponent,
  { pressures }: PartResponse,
  viscosity: number,
): number[] {
  const drives = plan.options.drives!;
  const rise = (drive: number, k: number): number =>
    pressures[drive][k + 1] + free[k].resistance * drives[drive][k + 1] - anchor.resistance * drives[drive][0];
  const wanted = free.map(
    ({ pressure }, k) => (pressure - anchor.pressure) / viscosity - (pumped ? pumped * rise(free.length, k) : 0),
  );
  const weights = invertDefinite(free.map((_, k) => free.map((_, drive) => rise(drive, k)))).map((row) =>
    mixOf(row, (k) => wanted[k]),
  );
  return pumped ? [...weights, pumped] : weights;
}

function readPorts(
  { terminals, plan }: WholeComponent,
  flow: RegionFlow,
  response: PartResponse,
  viscosity: number,
  into: NetworkSolution,
): void {
  terminals.forEach((terminal, port) => {
    into.pressures[terminal] =
      flow.pressure + viscosity * mixOf(flow.weights, (drive) => response.pressures[drive][port]);
    into.flows[terminal] = mixOf(flow.weights, (drive) => plan.options.drives![drive][port]);
  });
}

function readJoints(
  { elements, terminals, mates }: Layout,
  whole: WholeComponent,
  flow: RegionFlow,
  viscosity: number,
  into: NetworkSolution,
): void {
  const joints = whole.elements.flatMap((element) => {
    const { body, firstTerminal } = elements[element];
    return body.ports.map((_, port) => firstTerminal + port).filter((terminal) => mates[terminal] > terminal);
  });
  const sections = crossSections(
    flow.plan,
    flow.core,
    joints.map((terminal) => terminals[terminal]),
  );
  joints.forEach((terminal, i) => {
    const outflow = mixOf(flow.weights, (drive) => sections[i][drive].flow);
    const pressure = flow.pressure + viscosity * mixOf(flow.weights, (drive) => sections[i][drive].pressure);
    [into.flows[terminal], into.flows[mates[terminal]]] = [-outflow, outflow];
    [into.pressures[terminal], into.pressures[mates[terminal]]] = [pressure, pressure];
  });
}
