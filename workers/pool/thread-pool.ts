import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import { nodeEndpoint } from './node-endpoint.ts';
import { type Thread, WorkerPool } from './pool.ts';
import type { ThreadApi } from '../entries/thread.ts';

export interface ThreadOptions {
  /** By default, one for each core. */
  threads?: number;
  /** The built thread.ts. By default it lies beside this module. */
  entry?: URL;
}

/**
 * V8 optimises hot code in the background. If a thread ends meanwhile, Node forgets the thread before that work stops,
 * and the whole process can abort in NodePlatform::ForIsolate. Threads started after this call optimise their own code,
 * so can end at any time.
 */
function forbidBackgroundCompiling(): void {
  setFlagsFromString('--no-concurrent-recompilation');
}

function spawnThread(entry: URL, crashed: (cause: string) => void): Thread<ThreadApi> {
  const worker = new Worker(entry);
  worker.on('error', (error) => crashed(error.message));
  worker.on('exit', (code) => crashed(`its thread ended with status ${code}.`));
  return { api: wrap<ThreadApi>(nodeEndpoint(worker)), end: () => void worker.terminate() };
}

export function createThreadPool({
  threads = availableParallelism(),
  entry,
}: ThreadOptions = {}): WorkerPool<ThreadApi> {
  forbidBackgroundCompiling();
  return new WorkerPool({
    size: threads,
    spawn: (crashed) => spawnThread(entry ?? new URL('../entries/thread.ts', import.meta.url), crashed),
  });
}
