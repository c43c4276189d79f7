import { availableParallelism } from 'node:os';
import { inTurn } from '../network/pipeline.ts';
import type { CoreSolver } from '../network/types.ts';
import { solveCore } from '../stokes/core/solve.ts';

/** Uses all cores. A single task stays on this thread, as starting another would take longer than many solves. */
export const solveCoresOnThreads: CoreSolver = (tasks) => {
  if (tasks.length < 2 || availableParallelism() < 2) return inTurn(solveCore)(tasks);
  const started = import('../../workers/pool/thread-pool.ts').then(({ createThreadPool }) => createThreadPool());
  const cores = tasks.map(async (task) => (await started).run((api) => api.solve(task)));
  const close = async (): Promise<void> => (await started).close();
  Promise.all(cores).then(close, close);
  return cores;
};
