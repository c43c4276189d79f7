import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { SOLVER_VERSION } from '../../../src/stokes/core/version.ts';
import { admit, openCoreStore } from '../../../workers/cache/core-store.ts';
import { Cores } from '../../../workers/cache/cores.ts';
import { LruCache } from '../../../workers/cache/lru.ts';
import { deferred, settle } from './fakes.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

describe('LruCache', () => {
  test.each([
    [2500, 10],
    [1e6, 2],
  ])('drops what was used longest ago, at %s bytes or %s entries', (bytes, entries) => {
    const cache = new LruCache(bytes, entries);
    cache.set('a', new Uint8Array(1000));
    cache.set('b', new Uint8Array(1000));
    cache.get('a');
    cache.set('c', new Uint8Array(1000));
    expect(['a', 'b', 'c'].filter((key) => cache.get(key))).toEqual(['a', 'c']);
  });

  test('never holds more than its capacity', () => {
    const keys = [...'abcdefgh'];
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom(...keys), fc.nat(6000))), (entries) => {
        const cache = new LruCache(5000, 10);
        for (const [key, bytes] of entries) cache.set(key, { nested: [new Uint8Array(bytes)] });
        expect(keys.reduce((sum, key) => sum + (cache.get(key)?.nested[0].length ?? 0), 0)).toBeLessThanOrEqual(5000);
      }),
      { seed: 3 },
    );
  });
});

describe('the stored cores', () => {
  const current = (name) => `${SOLVER_VERSION}/${name}`;

  test("lose another solver version's entries, and then the oldest", () => {
    const big = 40 * 2 ** 20;
    const { kept, dropped } = admit(
      [
        [current('a'), big],
        ['older/x', 1],
        [current('b'), big],
      ],
      [current('c'), big],
    );
    expect(kept.map(([key]) => key)).toEqual([current('b'), current('c')]);
    expect(dropped).toEqual([current('a'), 'older/x']);
  });

  test('are simply absent when storage is blocked', async () => {
    vi.stubGlobal('indexedDB', { open: () => JSON.parse('{') });
    const store = openCoreStore();
    await expect(store.write({ key: 'a' })).resolves.toBeUndefined();
    await expect(store.read('a')).resolves.toBeUndefined();
  });

  test('hold up one read at most when the database never answers', async () => {
    vi.useFakeTimers();
    vi.stubGlobal('indexedDB', { open: () => ({}) });
    const store = openCoreStore();
    const first = store.read('a');
    vi.runAllTimers();
    expect([await first, await store.read('b')]).toEqual([undefined, undefined]);
  });
});

describe('Cores', () => {
  function setUp(stored = new Map()) {
    const runs = [];
    const run = (task, options) => runs[runs.push({ task, ...options, ...deferred() }) - 1].promise;
    const store = { read: async (key) => stored.get(key), write: async (core) => void stored.set(core.key, core) };
    return { runs, stored, cores: new Cores(run, store) };
  }

  test('solves a core once for all who ask, and tells each of its progress', async () => {
    const { cores, runs, stored } = setUp();
    const heard = [];
    const asking = [1, 2].map((who) =>
      cores.solve({ key: 'k' }, { onProgress: (fraction) => heard.push([who, fraction]) }),
    );
    await settle();
    runs[0].onProgress(0.5);
    runs[0].resolve({ key: 'k' });
    await Promise.all([...asking, asking[0].then(() => cores.solve({ key: 'k' }))]);
    expect([runs.length, heard, [...stored.keys()]]).toEqual([
      1,
      [
        [1, 0.5],
        [2, 0.5],
      ],
      ['k'],
    ]);
  });

  test('takes a stored core without solving, and stores no draft', async () => {
    const { cores, runs, stored } = setUp(new Map([['old', { key: 'old' }]]));
    expect(await cores.solve({ key: 'old' })).toEqual({ key: 'old' });
    const draft = cores.solve({ key: 'draft' }, { draft: true });
    runs[0].resolve({ key: 'draft' });
    await draft;
    expect([runs.length, runs[0].urgent, [...stored.keys()]]).toEqual([1, true, ['old']]);
  });

  test('cancels a solve only when nobody has wanted it for a moment', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const { cores, runs } = setUp();
    const controllers = [new AbortController(), new AbortController()];
    for (const controller of controllers) {
      const asking = cores.solve({ key: 'k' }, { signal: controller.signal });
      await settle();
      vi.runAllTimers();
      expect(runs.map(({ signal }) => signal.aborted)).toEqual([false]);
      controller.abort();
      await expect(asking).rejects.toThrow();
    }
    vi.runAllTimers();
    expect(runs[0].signal.aborted).toBe(true);
  });

  test('does not remember a failure', async () => {
    const { cores, runs } = setUp();
    const failing = cores.solve({ key: 'k' }, { draft: true });
    runs[0].reject(new Error('crashed'));
    await expect(failing).rejects.toThrow('crashed');
    void cores.solve({ key: 'k' }, { draft: true });
    expect(runs).toHaveLength(2);
  });
});
