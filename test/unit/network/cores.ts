import { inTurn } from '../../../src/network/pipeline.ts';
import { solveCore } from '../../../src/stokes/core/solve.ts';

/** Solves each core once, however many designs ask for it. */
export function rememberingSolver() {
  const known = new Map();
  return inTurn((task) => known.get(task.key) ?? known.set(task.key, solveCore(task)).get(task.key));
}
