import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { expect, it } from 'vitest';
import { createThreadPool } from '../../../workers/pool/thread-pool.ts';
import { scratch } from '../cli/run.ts';

const { file } = scratch();

// The abort is a race, so the test asks V8 about its cause.
it('starts threads with no background compiler, which would abort the process if it outlived them', async () => {
  setFlagsFromString('--allow-natives-syntax');
  const entry = file(
    'ask-v8.mjs',
    `import { parentPort } from 'node:worker_threads';
    parentPort.on('message', ({ id }) => parentPort.postMessage({ id, type: 'RAW', value: %IsConcurrentRecompilationSupported() }));`,
  );
  const pool = createThreadPool({ threads: 2, entry: pathToFileURL(entry) });
  try {
    expect(await Promise.all([1, 2].map(() => pool.run((api) => api.compilesInBackground())))).toEqual([false, false]);
  } finally {
    pool.close();
  }
});
