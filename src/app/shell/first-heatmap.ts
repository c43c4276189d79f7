import { useResults } from '../results/store.ts';

/** Resolves once the first solve is on the screen, or sooner if it is slow or the user starts work. Downloads that can wait, wait for this. */
export const afterFirstHeatmap = new Promise<void>((resolve) => {
  const stop = useResults.subscribe(({ status, progress, answer }) => {
    if (status === 'solving' && !(progress && answer && !answer.solution.pressures.every(Number.isNaN))) return;
    stop();
    requestAnimationFrame(() => setTimeout(resolve));
  });
  for (const type of ['pointerdown', 'keydown']) addEventListener(type, () => resolve(), { capture: true, once: true });
});
