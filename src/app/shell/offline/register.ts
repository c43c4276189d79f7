import { useResults } from '../../state/results/store.ts';

const QUIET_MS = 1500;

/** Fetches the rest of the app for use offline, once the first answer has been drawn. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD) return;
  const stop = useResults.subscribe(({ status }) => {
    if (status === 'solving') return;
    stop();
    setTimeout(() => void register(), QUIET_MS);
  });
}

async function register(): Promise<void> {
  try {
    await navigator.serviceWorker.register('./sw.js');
  } catch {
    // Browsers refuse over plain HTTP and where storage is blocked. The app then needs its server, and works as before.
  }
}
