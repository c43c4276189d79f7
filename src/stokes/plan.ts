import { IDENTITY } from '../geometry/placement.ts';
import { distance, dot } from '../geometry/point.ts';
import { portsOf, type Region } from '../geometry/region.ts';
import { armLengths, joinLines, movePorts } from './arms.ts';
import { canonicalForm } from './canonical.ts';
import type { CoreTask, FlowModel, PartPlan, PlanOptions } from './types.ts';
import { SOLVER_VERSION } from './version.ts';

/** The length of a plain rectangle with a port at each end, or undefined for any other region. */
function straightLength(region: Region): number | undefined {
  if (region.holes.length || region.ports.length !== 2 || region.outer.length !== 4) return undefined;
  if (region.outer.some(({ kind }) => kind !== 'line')) return undefined;
  const [a, b] = portsOf(region);
  return dot(a.outward, b.outward) < 0 ? distance(a.centre, b.centre) : undefined;
}

/** Splits a part into analytic arms and the core that must be solved. */
export function planPart(region: Region, model: FlowModel, options: PlanOptions = {}): PartPlan {
  const joined = joinLines(region);
  const length = straightLength(joined);
  if (length !== undefined) {
    return { region, model, options, task: null, arms: [length, length], placement: IDENTITY, size: 1, corePorts: [0, 1] };
  }
  const arms = armLengths(joined);
  const core = movePorts(joined, portsOf(joined).map(({ width }, port) => width - arms[port]));
  const { accuracy } = model;
  const { drives } = options;
  const form = canonicalForm(core, Math.max(accuracy * 1e-4, 1e-13), drives !== undefined);
  const depth = model.depth === undefined ? undefined : model.depth / form.size;
  const key = [SOLVER_VERSION, form.digest, depth?.toPrecision(13) ?? 'planar', accuracy, ...(drives ?? [])].join(' ');
  const task: CoreTask = { key, region: form.region, depth, accuracy, drives };
  return { region, model, options, task, arms, placement: form.placement, size: form.size, corePorts: form.ports };
}
