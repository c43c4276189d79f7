import { CLUMP_SIZE, CLUMP_VALUES } from '../fmm/kernels.ts';
import { FmmPlan, type Points, Sum } from '../fmm/plan.ts';
import { clumpCircles, clumpPoints } from '../fmm/tree.ts';
import { addHoleFields, HOLE_UNKNOWNS } from './hole-sources.ts';
import { kernelFor } from './kernel.ts';
import { PANEL_VALUES, RECORD_BYTES, recordAt } from './panel-records.ts';
import { FLOW_VALUES, type Potential } from './potential.ts';
import type { Space } from './space.ts';
import { Field, FIELD_COUNT } from './types.ts';

/** With up to this many targets, summing every pair is quicker than expanding every panel. */
const DIRECT_TARGETS = 32;

interface Targets {
  points: Float64Array;
  /** The point at each place in each clump. */
  order: Int32Array;
  /** The address of the samples, in that order. */
  samples: number;
}

function addFar(space: Space, plan: FmmPlan, { lambda, flows, records, densities }: Potential, { points, order, samples }: Targets): void {
  const kernel = kernelFor(lambda);
  const address = space.allocate(2 * PANEL_VALUES);
  const velocitySums = new Float64Array(3 * CLUMP_VALUES);
  const sample = new Float64Array(FIELD_COUNT);
  let [values, all]: (Float64Array | undefined)[] = [];
  // Even densities give a flow's velocity, and odd ones its stream function.
  plan.apply(
    2 * flows,
    (panel, k) => {
      values ??= space.doubles(address, 2 * PANEL_VALUES);
      const density = densities.subarray((panel * flows + (k >> 1)) * FLOW_VALUES);
      return kernel[k % 2 ? 'streamPoles' : 'velocityPoles'](recordAt(records, panel), density, { values, address });
    },
    (clump, k, sums) => {
      if (k % 2 === 0) return velocitySums.set(sums);
      all ??= space.doubles(samples, order.length * flows * FIELD_COUNT);
      for (let j = 0, place = clump * CLUMP_SIZE; j < CLUMP_SIZE; j++, place++) {
        sample.fill(0);
        sample[Field.u] = velocitySums[Sum.f + j] + velocitySums[Sum.s + j];
        sample[Field.v] = velocitySums[Sum.f + CLUMP_SIZE + j] - velocitySums[Sum.s + CLUMP_SIZE + j];
        kernel.addFields({ velocitySums, streamSums: sums, target: j }, points[2 * order[place]], points[2 * order[place] + 1], sample);
        for (let field = 0, at = (place * flows + (k >> 1)) * FIELD_COUNT; field < FIELD_COUNT; field++) all[at + field] += sample[field];
      }
    },
  );
}

/** The holes' forces, and the source that integrating β by parts leaves at the seam of a loop with a net flux. */
function addPointSources({ lambda, flows, hearts, holeStrengths, seams }: Potential, points: Float64Array, result: Float64Array): void {
  const sample = new Float64Array(FIELD_COUNT);
  for (let flow = 0; flow < flows; flow++) {
    const strengths = hearts.map((_, hole) => holeStrengths[flow].slice(hole * HOLE_UNKNOWNS, (hole + 1) * HOLE_UNKNOWNS));
    const sources = seams.filter(({ fluxes }) => Math.abs(fluxes[flow]) > 1e-2);
    for (let point = 0; (hearts.length || sources.length) && 2 * point < points.length; point++) {
      const [x, y] = [points[2 * point], points[2 * point + 1]];
      sample.fill(0);
      for (let hole = 0; hole < hearts.length; hole++) addHoleFields(hearts[hole], strengths[hole], x, y, sample);
      for (const { at, fluxes } of sources) {
        sample[Field.pressure] += (lambda * lambda * fluxes[flow] * Math.log(Math.hypot(at[0] - x, at[1] - y))) / (2 * Math.PI);
        sample[Field.stream] -= (fluxes[flow] * Math.atan2(at[1] - y, at[0] - x)) / (2 * Math.PI);
      }
      for (let field = 0; field < FIELD_COUNT; field++) result[(point * flows + flow) * FIELD_COUNT + field] += sample[field];
    }
  }
}

/** The fields at points that lie strictly inside: for each point, FIELD_COUNT values for each flow. */
export function sumPotential(space: Space, potential: Potential, panels: Points, points: Float64Array): Float64Array {
  const { flows, tolerance } = potential;
  const size = flows * FIELD_COUNT;
  const result = new Float64Array((points.length / 2) * size);
  if (!points.length) return result;
  space.scoped(() => {
    const { clumps, order } = clumpPoints(space, points);
    const [densities, samples] = [space.store(potential.densities), space.cleared(order.length * size)];
    const plan = order.length > DIRECT_TARGETS ? new FmmPlan(space, panels, { clumps, circles: clumpCircles(space, clumps) }, tolerance) : null;
    for (let clump = 0; clump < clumps.count; clump++) {
      const [target, out] = [clumps.address + clump * clumps.stride, samples + 8 * clump * CLUMP_SIZE * size];
      for (const panel of plan?.near[clump] ?? panels.circles.keys()) {
        space.exports.addPanelFields(target, panels.clumps.address + panel * RECORD_BYTES, densities + 8 * panel * flows * FLOW_VALUES, flows, out);
      }
    }
    if (plan) addFar(space, plan, potential, { points, order, samples });
    const sums = space.doubles(samples, order.length * size);
    order.forEach((point, place) => result.set(sums.subarray(place * size, (place + 1) * size), point * size));
  });
  addPointSources(potential, points, result);
  return result;
}
