import type { Element, Layout } from '../design/layout/types.ts';
import type { Design } from '../design/types.ts';
import { InputError } from '../base/errors.ts';
import { planPart } from '../stokes/core/plan.ts';
import { partResponse } from '../stokes/response/response.ts';
import type { CoreSolution, CoreTask, FlowModel, PartPlan, PartResponse, PlanOptions } from '../stokes/types.ts';

export const modelOf = ({ accuracy }: Design, { depth }: Element): FlowModel => ({ depth, accuracy });

/** Puts the place before an InputError's message, and throws the error on. */
export function blame(place: string, error: unknown): never {
  if (error instanceof InputError) error.message = `${place}: ${error.message}`;
  throw error;
}

export const placeOf = (layout: Layout, element: number): string =>
  `Part "${layout.parts[layout.elements[element].part].part.id}"`;

/** How to solve each distinct element, by its key. */
export function plansOf(design: Design, layout: Layout, options?: PlanOptions): Map<string, PartPlan> {
  const plans = new Map<string, PartPlan>();
  layout.elements.forEach((element, index) => {
    try {
      if (!plans.has(element.key))
        plans.set(element.key, planPart(element.body.region, modelOf(design, element), options));
    } catch (error) {
      blame(placeOf(layout, index), error);
    }
  });
  return plans;
}

/** The distinct solves that the plans need. */
export function tasksOf(plans: Iterable<PartPlan>): CoreTask[] {
  const tasks = new Map<string, CoreTask>();
  for (const { task } of plans) if (task) tasks.set(task.key, task);
  return [...tasks.values()];
}

/** Null for a straight, which needs no core; undefined while the core is unsolved. */
export const coreOf = ({ task }: PartPlan, cores: ReadonlyMap<string, CoreSolution>): CoreSolution | null | undefined =>
  task && cores.get(task.key);

/** By element key. An element whose core is unsolved is left out. */
export function responsesOf(
  plans: ReadonlyMap<string, PartPlan>,
  cores: ReadonlyMap<string, CoreSolution>,
): Map<string, PartResponse> {
  const responses = new Map<string, PartResponse>();
  for (const [key, plan] of plans) {
    const core = coreOf(plan, cores);
    if (core !== undefined) responses.set(key, partResponse(plan, core));
  }
  return responses;
}
