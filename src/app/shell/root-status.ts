import { useResults } from '../state/results/store.ts';

let failed = false;

function publish(): void {
  const { dataset } = document.getElementById('root')!;
  const status = failed ? 'error' : useResults.getState().status;
  if (dataset.status !== status) dataset.status = status;
}

/** Keeps `data-status` on the root element. It bypasses React, so that it changes in the same task as the design. */
export function publishStatus(): void {
  useResults.subscribe(publish);
  publish();
}

export function markFailed(): void {
  failed = true;
  publish();
}
