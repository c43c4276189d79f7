import { wrap } from 'comlink';
import type { Thread } from './pool.ts';

/** A browser's worker, for a `WorkerPool`. */
export function webThread<Api>(worker: Worker, crashed: (cause: string) => void): Thread<Api> {
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    crashed(event.message || 'its script could not be loaded.');
  });
  worker.addEventListener('messageerror', () => crashed('its answer could not be read.'));
  return { api: wrap<Api>(worker), end: () => worker.terminate() };
}
