import type { Region } from '../../../src/geometry/regions/region.ts';
import { partGeometry } from '../../../src/parts/geometry.ts';
import { planPart } from '../../../src/stokes/core/plan.ts';
import { partResponse } from '../../../src/stokes/response/response.ts';
import { solveCore } from '../../../src/stokes/core/solve.ts';
import type { FlowModel, PartResponse, PlanOptions } from '../../../src/stokes/types.ts';
import type { RandomPart } from './random-parts.ts';

/** A part's different bodies, less the straights, which need no solve. */
export function solvedRegions({ kind, params, shapes }: RandomPart): Region[] {
  const bodies = new Map(partGeometry({ kind, params }, shapes).segments.map(({ body }) => [body.key, body.region]));
  return [...bodies.values()].filter((region) => planPart(region, { accuracy: 1e-6 }).task);
}

export function responseOf(region: Region, model: FlowModel, options?: PlanOptions): PartResponse {
  const plan = planPart(region, model, options);
  return partResponse(plan, plan.task && solveCore(plan.task));
}

/** Between each two ports, with the others closed. */
function resistancesOf({ pressures }: PartResponse): number[] {
  const rows = [pressures[0].map(() => 0), ...pressures];
  return rows.flatMap((row, a) => rows.slice(0, a).map((other, b) => row[a] - row[b] - other[a] + other[b]));
}

/**
 * The largest relative difference in any resistance, so that a narrow branch's cannot hide an error in a wide
 * channel's.
 */
export function resistanceGap(response: PartResponse, reference: PartResponse): number {
  const exact = resistancesOf(reference);
  return Math.max(...resistancesOf(response).map((resistance, i) => Math.abs(resistance / exact[i] - 1)));
}
