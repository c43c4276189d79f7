import type { Layout } from '../design/layout-types.ts';
import { type Placement, placeVector, unplacePoint } from '../geometry/placement.ts';
import type { Point } from '../geometry/point.ts';
import { partFields } from '../stokes/fields.ts';
import { type CoreSolution, Field, FIELD_COUNT, type PartPlan } from '../stokes/types.ts';
import { locate } from './locate.ts';
import { coreOf } from './plans.ts';
import type { NetworkSolution, ProbeReading, SolvedNetwork } from './types.ts';

/** The flow in one solved region: a mix of its basis flows. */
export interface RegionFlow {
  plan: PartPlan;
  core: CoreSolution | null;
  placement: Placement;
  weights: ArrayLike<number>;
  /** At port 0. */
  pressure: number;
}

/** A solved design as sampling needs it, whether it was solved by parts or as a whole. */
export interface FlowField {
  layout: Layout;
  solution: NetworkSolution;
  viscosity: number;
  /** The flow that fills an element: null where the fluid rests, undefined where it is not known. */
  flowIn(element: number): RegionFlow | null | undefined;
}

export function fieldOf({ design, layout, plans, cores, solution }: SolvedNetwork): FlowField {
  const flowIn = (element: number): RegionFlow | undefined => {
    const { body, placement, firstTerminal } = layout.elements[element];
    const plan = plans.get(body.key);
    const core = plan && coreOf(plan, cores);
    if (!plan || core === undefined) return undefined;
    const weights = solution.flows.subarray(firstTerminal + 1, firstTerminal + body.ports.length);
    return { plan, core, placement, weights, pressure: solution.pressures[firstTerminal] };
  };
  return { layout, solution, viscosity: design.fluid.viscosity, flowIn };
}

const pointOf = (points: Float64Array, i: number): Point => [points[2 * i], points[2 * i + 1]];

/**
 * Samples at x, y pairs in µm, indexed [point · FIELD_COUNT + Field.x], in SI and the world's axes. NaN outside the fluid.
 * The stream function has its own level in each region. `elements` saves the search, where the points' elements are known.
 */
export function sampleField(field: FlowField, points: Float64Array, elements?: Int32Array): Float64Array {
  const samples = new Float64Array((points.length / 2) * FIELD_COUNT).fill(NaN);
  const flows = new Map<number, RegionFlow | null | undefined>();
  const groups = new Map<RegionFlow, number[]>();
  for (let i = 0; i < points.length / 2; i++) {
    const { element, pooled } = elements ? { element: elements[i], pooled: undefined } : locate(field.layout, pointOf(points, i));
    if (element < 0) continue;
    const pressure = field.solution.pressures[pooled ?? field.layout.elements[element].firstTerminal];
    if (Number.isNaN(pressure)) continue;
    if (!flows.has(element)) flows.set(element, field.flowIn(element));
    const flow = pooled === undefined ? flows.get(element) : null;
    if (flow === null) samples.fill(0, i * FIELD_COUNT, (i + 1) * FIELD_COUNT)[i * FIELD_COUNT + Field.pressure] = pressure;
    else if (flow && !groups.get(flow)?.push(i)) groups.set(flow, [i]);
  }
  for (const [flow, chosen] of groups) sampleRegion(flow, field.viscosity, points, chosen, samples);
  return samples;
}

function sampleRegion(flow: RegionFlow, viscosity: number, points: Float64Array, chosen: readonly number[], samples: Float64Array): void {
  const { plan, core, placement, weights } = flow;
  const basis = partFields(plan, core, Float64Array.from(chosen.flatMap((i) => unplacePoint(placement, pointOf(points, i)))));
  const handedness = placement.flip ? -1 : 1;
  chosen.forEach((point, i) => {
    const sample = samples.subarray(point * FIELD_COUNT, (point + 1) * FIELD_COUNT).fill(0);
    for (let k = 0; k < weights.length; k++) {
      for (let each = 0; each < FIELD_COUNT; each++) sample[each] += weights[k] * basis[(i * weights.length + k) * FIELD_COUNT + each];
    }
    [sample[Field.u], sample[Field.v]] = placeVector(placement, [sample[Field.u], sample[Field.v]]);
    sample[Field.pressure] = flow.pressure + viscosity * sample[Field.pressure];
    sample[Field.vorticity] *= handedness;
    sample[Field.stream] *= handedness;
  });
}

export const sampleNetwork = (network: SolvedNetwork, points: Float64Array): Float64Array => sampleField(fieldOf(network), points);

/** Null outside the fluid. */
export function probeField(field: FlowField, probes: readonly Point[]): (ProbeReading | null)[] {
  const samples = sampleField(field, Float64Array.from(probes.flat()));
  return probes.map((_, i) => {
    const sample = samples.subarray(i * FIELD_COUNT);
    return Number.isNaN(sample[Field.pressure]) ? null : { velocity: [sample[Field.u], sample[Field.v]], pressure: sample[Field.pressure] };
  });
}

export const readProbes = (network: SolvedNetwork): (ProbeReading | null)[] => probeField(fieldOf(network), network.design.probes);
