import { Field, FIELD_COUNT } from '../../bie/types.ts';
import { locate } from '../../design/layout/locate.ts';
import { placeVector, unplacePoint } from '../../geometry/placement.ts';
import type { Point } from '../../geometry/point.ts';
import { fieldOf, type FlowField, type RegionFlow } from '../../network/field.ts';
import type { SolvedNetwork } from '../../network/types.ts';
import { partFields } from '../../stokes/response/fields.ts';

/** Where a point lies: in an element, or −1, and in a well if `pooled` is that well's terminal. */
export type Place = ReturnType<typeof locate>;

const pointOf = (points: Float64Array, i: number): Point => [points[2 * i], points[2 * i + 1]];

export interface Samples {
  /** Indexed [point · FIELD_COUNT + Field.x], in SI and the world's axes. NaN outside the fluid. */
  values: Float64Array;
  /** By point: the most that the errors of its region's weights change its speed, and its vorticity. */
  spreads: Float64Array;
}

/** Samples at x, y pairs in µm. The stream function has its own level in each region. */
export function sampleField(
  field: FlowField,
  points: Float64Array,
  placeOf = (i: number): Place => locate(field.layout, pointOf(points, i)),
): Samples {
  const values = new Float64Array((points.length / 2) * FIELD_COUNT).fill(NaN);
  const flows = new Map<number, RegionFlow | null | undefined>();
  const groups = new Map<RegionFlow, number[]>();
  for (let i = 0; i < points.length / 2; i++) {
    const { element, pooled } = placeOf(i);
    if (element < 0) continue;
    const pressure = field.solution.pressures[pooled ?? field.layout.elements[element].firstTerminal];
    if (Number.isNaN(pressure)) continue;
    if (!flows.has(element)) flows.set(element, field.flowIn(element));
    const flow = pooled === undefined ? flows.get(element) : null;
    if (flow === null)
      values.fill(0, i * FIELD_COUNT, (i + 1) * FIELD_COUNT)[i * FIELD_COUNT + Field.pressure] = pressure;
    else if (flow && !groups.get(flow)?.push(i)) groups.set(flow, [i]);
  }
  const samples = { values, spreads: new Float64Array(points.length) };
  for (const [flow, chosen] of groups) sampleRegion(flow, field.design.fluid.viscosity, points, chosen, samples);
  return samples;
}

function sampleRegion(
  flow: RegionFlow,
  viscosity: number,
  points: Float64Array,
  chosen: readonly number[],
  { values, spreads }: Samples,
): void {
  const { plan, core, placement, weights, weightErrors } = flow;
  const basis = partFields(
    plan,
    core,
    Float64Array.from(chosen.flatMap((i) => unplacePoint(placement, pointOf(points, i)))),
  );
  const handedness = placement.flip ? -1 : 1;
  chosen.forEach((point, i) => {
    const sample = values.subarray(point * FIELD_COUNT, (point + 1) * FIELD_COUNT).fill(0);
    for (let k = 0; k < weights.length; k++) {
      const first = (i * weights.length + k) * FIELD_COUNT;
      for (let each = 0; each < FIELD_COUNT; each++) sample[each] += weights[k] * basis[first + each];
      if (!weightErrors) continue;
      spreads[2 * point] += weightErrors[k] * Math.hypot(basis[first + Field.u], basis[first + Field.v]);
      spreads[2 * point + 1] += weightErrors[k] * Math.abs(basis[first + Field.vorticity]);
    }
    [sample[Field.u], sample[Field.v]] = placeVector(placement, [sample[Field.u], sample[Field.v]]);
    sample[Field.pressure] = flow.pressure + viscosity * sample[Field.pressure];
    sample[Field.vorticity] *= handedness;
    sample[Field.stream] *= handedness;
  });
}

export const sampleNetwork = (network: SolvedNetwork, points: Float64Array): Float64Array =>
  sampleField(fieldOf(network), points).values;
