import type { Port } from '../../geometry/regions/region.ts';
import { transectAcross, readTransects } from '../core/transect.ts';
import { lambdaOf, METRES_PER_MICRON } from '../duct/duct.ts';
import { partFields } from './fields.ts';
import { scalingOf } from './scaling.ts';
import { type CoreSolution, type PartPlan } from '../types.ts';
import { Field, FIELD_COUNT } from '../../bie/types.ts';

/** A transect may pass right beside a sharp corner, so its rule is graded down to this many widths. */
const FINEST = 2e-3;

/**
 * Each transect spans a straight length of the part, in the part's axes. The result is by transect and then basis flow:
 * the flow along its `outward`, and the developed pressure there.
 */
export function crossSections(
  plan: PartPlan,
  solution: CoreSolution | null,
  ports: readonly Port[],
): { pressure: number; flow: number }[][] {
  if (!ports.length) return [];
  const scaling = scalingOf(plan, solution);
  // `readTransects` assumes unit viscosity and lengths in µm, so velocities are rescaled to match the pressures.
  const viscosity = (scaling.pressure / scaling.velocity) * plan.size;
  const transects = ports.map((port) => transectAcross(port, FINEST * port.width));
  const readings = readTransects(transects, lambdaOf(plan.model.depth), (points) =>
    partFields(plan, solution, points).map((value, i) => (i % FIELD_COUNT <= Field.v ? value * viscosity : value)),
  );
  const area = METRES_PER_MICRON * (plan.model.depth === undefined ? 1 : plan.model.depth * METRES_PER_MICRON);
  return readings.map((byFlow) => byFlow.map(({ pressure, flux }) => ({ pressure, flow: (flux * area) / viscosity })));
}
