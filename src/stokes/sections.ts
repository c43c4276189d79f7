import type { Port } from '../geometry/region.ts';
import { cutAcross, readCuts } from './cut.ts';
import { lambdaOf, METRES_PER_MICRON } from './duct.ts';
import { partFields } from './fields.ts';
import { scalingOf } from './scaling.ts';
import { type CoreSolution, Field, FIELD_COUNT, type PartPlan } from './types.ts';

/** A cut may pass right beside a sharp corner, so its rule is graded down to this many widths. */
const FINEST = 2e-3;

/**
 * [cut][basis flow]: the flow through each cut along its `outward`, and the pressure of the developed flow there.
 * Each cut spans a straight stretch of the part, in the part's axes.
 */
export function crossSections(
  plan: PartPlan,
  solution: CoreSolution | null,
  ports: readonly Port[],
): { pressure: number; flow: number }[][] {
  if (!ports.length) return [];
  const scaling = scalingOf(plan, solution);
  // Readings are made in µm, with velocities in units that make the viscous term's factor 1.
  const viscosity = (scaling.pressure / scaling.velocity) * plan.size;
  const cuts = ports.map((port) => cutAcross(port, FINEST * port.width));
  const readings = readCuts(cuts, lambdaOf(plan.model.depth), (points) =>
    partFields(plan, solution, points).map((value, i) => (i % FIELD_COUNT <= Field.v ? value * viscosity : value)),
  );
  const area = METRES_PER_MICRON * (plan.model.depth === undefined ? 1 : plan.model.depth * METRES_PER_MICRON);
  return readings.map((byFlow) => byFlow.map(({ pressure, flux }) => ({ pressure, flow: (flux * area) / viscosity })));
}
