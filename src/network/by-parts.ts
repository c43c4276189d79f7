import { layoutOf } from '../design/layout/layout.ts';
import type { Design } from '../design/types.ts';
import type { CoreSolution, CoreTask, PartPlan, PlanOptions } from '../stokes/types.ts';
import { NodalSolver } from './circuit/nodal.ts';
import { componentsOf } from './circuit/components.ts';
import { blame, modelOf, placeOf, plansOf, responsesOf, tasksOf } from './plans.ts';
import { pumpingOf, refuseFailures } from './circuit/pumps.ts';
import type { CoreSolver, SolvedNetwork, SolveReport } from './types.ts';

export type TimedNetwork = SolvedNetwork & Pick<SolveReport, 'timing'>;

/** Solves one task after another, on this thread. A failure spares the tasks after it. */
export function inTurn(solve: (task: CoreTask) => CoreSolution): CoreSolver {
  return (tasks) => {
    let last: Promise<CoreSolution> | undefined;
    return tasks.map((task) => (last = Promise.resolve(last).then(() => solve(task))));
  };
}

/** By task key. A failure is told with the place of its task. */
export async function solvePlans(
  plans: Iterable<PartPlan>,
  solveCores: CoreSolver,
  placeOfTask: (task: CoreTask) => string,
): Promise<Map<string, CoreSolution>> {
  const tasks = tasksOf(plans);
  const cores = await Promise.all(
    solveCores(tasks).map((core, i) => core.catch((error) => blame(placeOfTask(tasks[i]), error))),
  );
  return new Map(cores.map((core, i) => [tasks[i].key, core]));
}

/** Solves each distinct part once, then the network. Throws an InputError if any component has no answer. */
export async function solveByParts(
  design: Design,
  solveCores: CoreSolver,
  options?: PlanOptions,
): Promise<TimedNetwork> {
  const layout = layoutOf(design);
  // Faulty pumps are refused before the slow work.
  refuseFailures(pumpingOf(design, layout, componentsOf(layout)));
  const start = performance.now();
  const plans = plansOf(layout, modelOf(design), options);
  const userOf = ({ key }: CoreTask): number =>
    layout.elements.findIndex(({ body }) => plans.get(body.key)?.task?.key === key);
  const cores = await solvePlans(plans.values(), solveCores, (task) => placeOf(layout, userOf(task)));
  const responses = responsesOf(plans, cores);
  const partsDone = performance.now();
  const solver = new NodalSolver(layout, responses);
  const solution = solver.solve(design);
  const timing = { partsMs: partsDone - start, networkMs: performance.now() - partsDone };
  return { design, layout, plans, cores, responses, solver, solution, timing };
}
