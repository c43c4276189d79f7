import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ConvergenceError } from '../../../src/base/errors.ts';
import { CrashError, WorkerPool } from '../../../workers/pool/pool.ts';
import { fakeWorkers, settle } from './fakes.ts';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout'] }));
afterEach(() => vi.useRealTimers());

function setUp(size, options = {}) {
  const { workers, spawn } = fakeWorkers();
  const pool = new WorkerPool({ spawn, size, ...options });
  const run = (name, jobOptions) => pool.run((api) => api.work(name), jobOptions).catch((error) => error);
  return { workers, pool, run, started: () => workers.map(({ calls }) => calls.map(({ name }) => name)) };
}

test('runs jobs side by side, up to its size, and urgent ones first', async () => {
  const { workers, run, started } = setUp(2);
  const [first] = [run('a'), run('b'), run('c'), run('d', { urgent: true })];
  expect(started()).toEqual([['a'], ['b']]);
  workers[0].calls[0].resolve(7);
  expect(await first).toBe(7);
  await settle();
  expect(started()).toEqual([['a', 'd'], ['b']]);
});

test('never starts a job that was cancelled while it waited', async () => {
  const { workers, run, started } = setUp(1);
  const controller = new AbortController();
  const [, cancelled] = [run('a'), run('b', { signal: controller.signal }), run('c')];
  controller.abort();
  expect((await cancelled).name).toBe('AbortError');
  workers[0].calls[0].resolve();
  await settle();
  expect(started()).toEqual([['a', 'c']]);
});

test('ends the worker of a cancelled job that outlasts the grace, and moves on', async () => {
  const { workers, run, started } = setUp(1, { grace: 100 });
  const controller = new AbortController();
  const [cancelled] = [run('slow', { signal: controller.signal }), run('next')];
  controller.abort();
  expect((await cancelled).name).toBe('AbortError');
  expect(workers[0].ended).toBe(false);
  vi.advanceTimersByTime(100);
  expect(workers[0].ended).toBe(true);
  expect(started()).toEqual([['slow'], ['next']]);
});

test('keeps the worker of a cancelled job that ends within the grace', async () => {
  const { workers, run, started } = setUp(1, { grace: 100 });
  const controller = new AbortController();
  run('quick', { signal: controller.signal });
  run('next');
  controller.abort();
  workers[0].calls[0].resolve();
  await settle();
  vi.advanceTimersByTime(100);
  expect(workers[0].ended).toBe(false);
  expect(started()).toEqual([['quick', 'next']]);
});

test('reports a crash, and runs the job again on a new worker', async () => {
  const onCrash = vi.fn();
  const { workers, run } = setUp(1, { onCrash });
  const job = run('a');
  workers[0].crash('out of memory');
  workers[1].calls[0].resolve('answer');
  expect(await job).toBe('answer');
  expect(workers[0].ended).toBe(true);
  expect(onCrash.mock.calls).toEqual([['out of memory']]);
});

test('gives up on a job that crashes two workers, and serves the next', async () => {
  const { workers, run, started } = setUp(1);
  const [job] = [run('poison'), run('next')];
  workers[0].crash('first');
  workers[1].crash('second');
  expect(await job).toBeInstanceOf(CrashError);
  expect(started()).toEqual([['poison'], ['poison'], ['next']]);
});

test('restores the class of a solver error', async () => {
  const { workers, run } = setUp(1);
  const job = run('a');
  workers[0].calls[0].reject(Object.assign(new Error('No convergence.'), { name: 'ConvergenceError' }));
  expect(await job).toEqual(new ConvergenceError('No convergence.'));
  expect(await job).toBeInstanceOf(ConvergenceError);
});

test('rejects jobs when no worker can start', async () => {
  const pool = new WorkerPool({ size: 1, spawn: () => JSON.parse('{') });
  await expect(pool.run((api) => api.work())).rejects.toBeInstanceOf(SyntaxError);
});

test('closing ends every worker and job, and is not taken for a crash', async () => {
  const onCrash = vi.fn();
  const { workers, pool, run } = setUp(1, { onCrash });
  const jobs = [run('a'), run('b')];
  pool.close();
  workers[0].crash('exit');
  for (const job of jobs) expect(await job).toBeInstanceOf(Error);
  expect([workers.length, workers[0].ended, onCrash.mock.calls.length]).toEqual([1, true, 0]);
});
