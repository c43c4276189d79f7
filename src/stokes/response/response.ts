import { portsOf } from '../../geometry/regions/region.ts';
import { modelErrorOf } from './model-error.ts';
import { combine, scalingOf } from './scaling.ts';
import type { CoreSolution, LeadSection, PartPlan, PartResponse } from '../types.ts';

/** A lead's section for the part's basis flows, from that for the core's. */
function sectionOf(section: LeadSection, mixes: readonly number[][], mirrored: boolean): LeadSection {
  const mixed = (rows: Float64Array[], sign: number): Float64Array[] =>
    mixes.map((mix) =>
      section.across.map(
        (_, node, all) => sign * combine(mix, (flow) => rows[flow][mirrored ? all.length - 1 - node : node]),
      ),
    );
  return { ...section, along: mixed(section.along, 1), sideways: mixed(section.sideways, mirrored ? -1 : 1) };
}

/** The part as the network sees it. `solution` is null for a straight. */
export function partResponse(plan: PartPlan, solution: CoreSolution | null): PartResponse {
  const scaling = scalingOf(plan, solution);
  const { portPressures: pressures, mixes } = scaling;
  // Resistance goes as the cube of the width and either wall may drift, so the relative error is 3 × 2 times the drift.
  const skew = 6 * plan.drift;
  if (!solution)
    return {
      pressures,
      error: Number.EPSILON + skew,
      sections: [],
      narrowestGap: portsOf(plan.region)[0].width,
      modelError: 0,
    };
  return {
    pressures,
    error: solution.error + skew,
    sections: plan.corePorts.map((port) => sectionOf(solution.sections[port], mixes, plan.placement.flip)),
    narrowestGap: solution.narrowestGap * plan.size,
    modelError: modelErrorOf(plan, solution, scaling),
  };
}
