import { CLUMP_SIZE, CLUMP_VALUES } from '../../numerics/fmm/kernels.ts';
import { FmmPlan, type Points, Sum } from '../../numerics/fmm/plan.ts';
import { clumpCircles, clumpPoints } from '../../numerics/fmm/tree.ts';
import { addHoleFields, HOLE_UNKNOWNS } from '../operator/hole-sources.ts';
import { kernelFor, STRENGTH_VALUES } from '../operator/kernel.ts';
import { forEachNode, nodeWeight, PANEL_VALUES, RECORD_BYTES, RECORD_SIZE, recordAt } from '../panels/panel-records.ts';
import { FLOW_VALUES, type Potential } from './potential.ts';
import type { Space } from '../operator/space.ts';
import { Field, FIELD_COUNT } from '../types.ts';

/** With up to this many targets, summing every pair is quicker than expanding every panel. */
const DIRECT_TARGETS = 32;

interface Targets {
  points: Float64Array;
  /** For each slot of each clump, the number of the point that is in it. */
  order: Int32Array;
  /** The address of the output, in the clumps' order. */
  samples: number;
}

/** Adds the fields of the panels that are far from each target, by the FMM. */
function addFar(space: Space, plan: FmmPlan, potential: Potential, { points, order, samples }: Targets): void {
  const { flows, records, densities, tolerance } = potential;
  const kernel = kernelFor(potential.kind);
  const address = space.allocate(STRENGTH_VALUES);
  const sums = kernel.sums.map(() => new Float64Array(3 * CLUMP_VALUES));
  const sample = new Float64Array(FIELD_COUNT);
  let [values, all]: (Float64Array | undefined)[] = [];
  plan.apply({
    count: sums.length * flows,
    tolerance,
    logRange: kernel.logRange,
    strengthsOf: (panel, k) => {
      values ??= space.doubles(address, STRENGTH_VALUES);
      const density = densities.subarray((panel * flows + Math.floor(k / sums.length)) * FLOW_VALUES);
      return kernel.sums[k % sums.length](recordAt(records, panel), density, { values, address });
    },
    receive: (clump, k, received) => {
      sums[k % sums.length].set(received);
      // Wait until all of this flow's sums have arrived.
      if ((k + 1) % sums.length) return;
      all ??= space.doubles(samples, order.length * flows * FIELD_COUNT);
      for (let j = 0, place = clump * CLUMP_SIZE; j < CLUMP_SIZE; j++, place++) {
        sample.fill(0);
        sample[Field.u] = sums[0][Sum.f + j] + sums[0][Sum.s + j];
        sample[Field.v] = sums[0][Sum.f + CLUMP_SIZE + j] - sums[0][Sum.s + CLUMP_SIZE + j];
        kernel.addFields(sums, j, points[2 * order[place]], points[2 * order[place] + 1], sample);
        const at = (place * flows + Math.floor(k / sums.length)) * FIELD_COUNT;
        for (let field = 0; field < FIELD_COUNT; field++) all[at + field] += sample[field];
      }
    },
  });
}

/**
 * Adds the part of the single layer's stream function that the FMM leaves out: −Im(conj(z − y)·f)/2 for a force f at y.
 * It is linear in z, so only the total force and moment are needed.
 */
function addUniformStream(
  { kind: { coupling }, flows, records, densities }: Potential,
  points: Float64Array,
  result: Float64Array,
): void {
  for (let flow = 0; coupling && flow < flows; flow++) {
    let [forceX, forceY, moment] = [0, 0, 0];
    forEachNode(records, 0, records.length / RECORD_SIZE, (x, y, index) => {
      const [panel, node] = [Math.floor(index / PANEL_VALUES), index % PANEL_VALUES];
      const weight = (coupling * nodeWeight(recordAt(records, panel), node)) / (4 * Math.PI);
      const at = (panel * flows + flow) * FLOW_VALUES + node;
      forceX += weight * densities[at];
      forceY += weight * densities[at + CLUMP_SIZE];
      moment += weight * (x * densities[at + CLUMP_SIZE] - y * densities[at]);
    });
    for (let point = 0; 2 * point < points.length; point++) {
      result[(point * flows + flow) * FIELD_COUNT + Field.stream] -=
        (points[2 * point] * forceY - points[2 * point + 1] * forceX - moment) / 2;
    }
  }
}

/** A loop's flux counts as none below this. Only a hole with ports has a real one. */
const LEAST_FLUX = 1e-2;

/**
 * Adds the fields of each hole's Stokeslet and rotlet. Also adds a point source at the start of each loop that has a
 * net flux: it is the end term left by integrating the running flux β by parts.
 */
function addPointSources(
  { kind: { lambda }, flows, sourcePoints, holeStrengths, seams }: Potential,
  points: Float64Array,
  result: Float64Array,
): void {
  const sample = new Float64Array(FIELD_COUNT);
  for (let flow = 0; flow < flows; flow++) {
    const strengths = sourcePoints.map((_, hole) =>
      holeStrengths[flow].slice(hole * HOLE_UNKNOWNS, (hole + 1) * HOLE_UNKNOWNS),
    );
    const sources = seams.filter(({ fluxes }) => Math.abs(fluxes[flow]) > LEAST_FLUX);
    for (let point = 0; (sourcePoints.length || sources.length) && 2 * point < points.length; point++) {
      const [x, y] = [points[2 * point], points[2 * point + 1]];
      sample.fill(0);
      for (let hole = 0; hole < sourcePoints.length; hole++)
        addHoleFields(sourcePoints[hole], strengths[hole], x, y, sample);
      for (const { at, fluxes } of sources) {
        sample[Field.pressure] +=
          (lambda * lambda * fluxes[flow] * Math.log(Math.hypot(at[0] - x, at[1] - y))) / (2 * Math.PI);
        sample[Field.stream] -= (fluxes[flow] * Math.atan2(at[1] - y, at[0] - x)) / (2 * Math.PI);
      }
      for (let field = 0; field < FIELD_COUNT; field++)
        result[(point * flows + flow) * FIELD_COUNT + field] += sample[field];
    }
  }
}

/** The fields at points that lie strictly inside: for each point, FIELD_COUNT values for each flow. */
export function sumPotential(space: Space, potential: Potential, panels: Points, points: Float64Array): Float64Array {
  const { flows } = potential;
  const size = flows * FIELD_COUNT;
  const result = new Float64Array((points.length / 2) * size);
  if (!points.length) return result;
  space.scoped(() => {
    const { clumps, order } = clumpPoints(space, points);
    const [densities, samples] = [space.store(potential.densities), space.cleared(order.length * size)];
    const plan =
      order.length > DIRECT_TARGETS
        ? new FmmPlan(space, panels, { clumps, circles: clumpCircles(space, clumps) })
        : null;
    for (let clump = 0; clump < clumps.count; clump++) {
      const [target, out] = [clumps.address + clump * clumps.stride, samples + 8 * clump * CLUMP_SIZE * size];
      // Near panels are integrated directly. Without an FMM plan, all are near.
      for (const panel of plan?.near[clump] ?? panels.circles.keys()) {
        space.exports.addPanelFields(
          target,
          panels.clumps.address + panel * RECORD_BYTES,
          densities + 8 * panel * flows * FLOW_VALUES,
          flows,
          out,
        );
      }
    }
    if (plan) addFar(space, plan, potential, { points, order, samples });
    const sums = space.doubles(samples, order.length * size);
    order.forEach((point, place) => result.set(sums.subarray(place * size, (place + 1) * size), point * size));
  });
  addPointSources(potential, points, result);
  addUniformStream(potential, points, result);
  return result;
}
