import { expose } from 'comlink';
import type { Design } from '../../src/design/types.ts';
import { inTurn } from '../../src/network/pipeline.ts';
import type { CoreSolver } from '../../src/network/types.ts';
import { type Verification, verifyDesign } from '../../src/analysis/verify.ts';
import { solveCore } from '../../src/stokes/core/solve.ts';

export interface VerifyProgress {
  stage: 'whole' | 'parts';
  /** Of this stage. */
  fraction: number;
}

const LEAST_STEP = 0.01;

const api = {
  verify(design: Design, onProgress: (progress: VerifyProgress) => void): Promise<Verification> {
    const solverFor =
      (stage: VerifyProgress['stage']): CoreSolver =>
      (tasks) => {
        let told = -1;
        const tell = (fraction: number): void => {
          if (fraction - told >= LEAST_STEP) onProgress({ stage, fraction: (told = fraction) });
        };
        tell(0);
        return inTurn((task) => solveCore(task, (fraction) => tell((tasks.indexOf(task) + fraction) / tasks.length)))(
          tasks,
        );
      };
    return verifyDesign(design, { whole: solverFor('whole'), parts: solverFor('parts') });
  },
};

export type VerifyApi = typeof api;

expose(api);
