import { proxy } from 'comlink';
import { useEffect, useState } from 'react';
import { WorkerPool } from '../../../../workers/pool/pool.ts';
import type { VerifyApi, VerifyProgress } from '../../../../workers/entries/verify-worker.ts';
import { webThread } from '../../../../workers/pool/web-thread.ts';
import type { Design } from '../../../design/types.ts';
import type { Verification } from '../../../analysis/verify.ts';
import { messageOf } from '../../../base/errors.ts';

export type Run =
  | { state: 'running'; progress?: VerifyProgress }
  | { state: 'done'; result: Verification; seconds: number }
  | { state: 'failed'; message: string };

/**
 * Verifies the design in a worker of its own, which ends with the run or the component, and takes its memory with it.
 */
export function useVerification(design: Design): Run {
  const [run, setRun] = useState<Run>({ state: 'running' });
  useEffect(() => {
    const start = performance.now();
    const pool = new WorkerPool<VerifyApi>({
      size: 1,
      spawn: (crashed) =>
        webThread(
          new Worker(new URL('../../../../workers/entries/verify-worker.ts', import.meta.url), { type: 'module' }),
          crashed,
        ),
    });
    let over = false;
    const end = (last?: Run): void => {
      if (!over && last) setRun(last);
      over = true;
      pool.close();
    };
    const onProgress = (progress: VerifyProgress): void => {
      if (!over) setRun({ state: 'running', progress });
    };
    pool
      .run((api) => api.verify(design, proxy(onProgress)))
      .then((result) => end({ state: 'done', result, seconds: (performance.now() - start) / 1000 }))
      .catch((error) => end({ state: 'failed', message: messageOf(error) }));
    return () => end();
  }, [design]);
  return run;
}
