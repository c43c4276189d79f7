import { releaseProxy, type Remote, transfer } from 'comlink';
import { layoutOf } from '../../src/design/layout/layout.ts';
import type { Design } from '../../src/design/types.ts';
import type { Point } from '../../src/geometry/point.ts';
import { estimateError } from '../../src/network/estimate/estimate.ts';
import { NodalSolver } from '../../src/network/circuit/nodal.ts';
import { modelOf, placeOf, plansOf, responsesOf } from '../../src/network/plans.ts';
import type { PointFlow } from '../../src/analysis/readings/point-flow.ts';
import type { ErrorEstimate, NetworkSolution, PartShear } from '../../src/network/types.ts';
import { InputError } from '../../src/base/errors.ts';
import { paintPart } from '../../src/scene/picture.ts';
import { partResponse } from '../../src/stokes/response/response.ts';
import { solveCore } from '../../src/stokes/core/solve.ts';
import type { CoreSolution, CoreTask, PartPlan } from '../../src/stokes/types.ts';
import type { Progress } from '../../src/bie/types.ts';
import { Engine } from './engine.ts';
import type { Kit, Reply, Request } from './messages.ts';

const PROGRESS_INTERVAL_MS = 100;

/** What a worker of the page can do. One of them keeps the design; the others take parts in turn. */
export class PageApi {
  private readonly engine = new Engine();

  advance(request: Request): Reply {
    const reply = this.engine.advance(request);
    const arrays = [reply.frame?.scene.texels, reply.lines?.texels, reply.lines?.durations, reply.lines?.phases];
    return transfer(
      reply,
      arrays.flatMap((array) => (array ? [array.buffer] : [])),
    );
  }

  sample(points: readonly Point[]): (PointFlow | null)[] {
    return this.engine.sample(points);
  }

  partShear(id: string): PartShear | undefined {
    return this.engine.partShear(id);
  }

  resistors(): NetworkSolution {
    return this.engine.resistors();
  }

  solve(task: CoreTask, onProgress: Progress & Partial<Pick<Remote<Progress>, typeof releaseProxy>>): CoreSolution {
    let reported = performance.now();
    try {
      return solveCore(task, (fraction) => {
        if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
        reported = performance.now();
        onProgress(fraction);
      });
    } finally {
      onProgress[releaseProxy]?.();
    }
  }

  paint(key: string, plan: PartPlan, core: CoreSolution, coarse: boolean): Pick<Kit, 'response' | 'picture'> {
    return {
      response: partResponse(plan, core),
      picture: paintPart(coarse ? `draft ${key}` : key, plan, core, coarse),
    };
  }

  /** The cores that a design needs, each with a part to name if it fails. */
  tasks(design: Design): { task: CoreTask; place: string }[] {
    const layout = layoutOf(design);
    const plans = plansOf(layout, modelOf(design));
    const tasks = new Map<string, { task: CoreTask; place: string }>();
    layout.elements.forEach(({ body }, element) => {
      const { task } = plans.get(body.key)!;
      if (task && !tasks.has(task.key)) tasks.set(task.key, { task, place: placeOf(layout, element) });
    });
    return [...tasks.values()];
  }

  assemble(design: Design, solved: readonly CoreSolution[]): { solution: NetworkSolution; estimate: ErrorEstimate } {
    const layout = layoutOf(design);
    const plans = plansOf(layout, modelOf(design));
    const cores = new Map(solved.map((core) => [core.key, core]));
    const responses = responsesOf(plans, cores);
    const solver = new NodalSolver(layout, responses);
    const solution = solver.solve(design);
    if (solution.failures.length > 0) throw new InputError(solution.failures[0].message);
    return { solution, estimate: estimateError({ design, layout, plans, cores, responses, solver, solution }) };
  }
}
