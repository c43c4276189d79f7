import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import { nodeEndpoint } from './node-endpoint.ts';
import { type Thread, WorkerPool } from './pool.ts';
import type { ThreadApi } from './thread.ts';

export interface ThreadOptions {
  /** By default, one for each core. */
  threads?: number;
  /** The built thread.ts. By default it lies beside this module. */
  entry?: URL;
}

function spawnThread(entry: URL, crashed: (cause: string) => void): Thread<ThreadApi> {
  const worker = new Worker(entry);
  worker.on('error', (error) => crashed(error.message));
  worker.on('exit', (code) => crashed(`its thread ended with status ${code}.`));
  return { api: wrap<ThreadApi>(nodeEndpoint(worker)), end: () => void worker.terminate() };
}

export function createThreadPool({ threads = availableParallelism(), entry }: ThreadOptions = {}): WorkerPool<ThreadApi> {
  return new WorkerPool({ size: threads, spawn: (crashed) => spawnThread(entry ?? new URL('./thread.ts', import.meta.url), crashed) });
}
