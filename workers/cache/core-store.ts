import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';
import type { CoreSolution } from '../../src/stokes/types.ts';
import { SOLVER_VERSION } from '../../src/stokes/core/version.ts';
import { sizeOf } from './lru.ts';

/** Solved cores that outlive the page. Neither method ever fails: without storage, parts are just solved again. */
export interface CoreStore {
  read(key: string): Promise<CoreSolution | undefined>;
  write(core: CoreSolution): Promise<void>;
}

/** Every stored key with its size in bytes, the least recently used first. */
export type Ledger = [key: string, size: number][];

const LEDGER = 'ledger';
const PREFIX = `${SOLVER_VERSION}/`;
const MOST_BYTES = 96 * 2 ** 20;
const MOST_ENTRIES = 1000;
/** A database that another tab holds up never answers. */
const READ_TIMEOUT_MS = 1500;

/**
 * The ledger with `entry` as its newest, and the keys that must go: those of other solver versions, then the oldest.
 */
export function admit(ledger: Ledger, entry: Ledger[number]): { kept: Ledger; dropped: string[] } {
  const all = [...ledger.filter(([key]) => key !== entry[0]), entry];
  let [bytes, count] = [0, 0];
  const kept = all
    .toReversed()
    .filter(([key, size]) => key.startsWith(PREFIX) && (bytes += size) <= MOST_BYTES && ++count <= MOST_ENTRIES);
  const keptKeys = new Set(kept.map(([key]) => key));
  return { kept: kept.reverse(), dropped: all.map(([key]) => key).filter((key) => !keptKeys.has(key)) };
}

/** In the transaction that reads or writes the core, so that tabs cannot lose each other's entries. */
async function recordUse(store: IDBObjectStore, core: CoreSolution): Promise<void> {
  const ledger: unknown = await promisifyRequest(store.get(LEDGER));
  const { kept, dropped } = admit(Array.isArray(ledger) ? ledger : [], [PREFIX + core.key, sizeOf(core)]);
  for (const key of dropped) store.delete(key);
  store.put(kept, LEDGER);
}

export function openCoreStore(): CoreStore {
  let database: UseStore | undefined;
  let answering = true;

  async function attempt<Result>(work: (store: IDBObjectStore) => Promise<Result>): Promise<Result | undefined> {
    try {
      database ??= createStore('runnel-parts', 'cores');
      return await database('readwrite', work);
    } catch {
      return undefined;
    }
  }

  const find = async (store: IDBObjectStore, key: string): Promise<CoreSolution | undefined> => {
    const core: CoreSolution | undefined = await promisifyRequest(store.get(PREFIX + key));
    if (core?.key !== key) return undefined;
    await recordUse(store, core);
    return core;
  };

  return {
    read: (key) =>
      new Promise((resolve) => {
        if (!answering) return resolve(undefined);
        const timer = setTimeout(() => {
          answering = false;
          resolve(undefined);
        }, READ_TIMEOUT_MS);
        void attempt((store) => find(store, key)).then((core) => {
          clearTimeout(timer);
          answering = true;
          resolve(core);
        });
      }),
    write: (core) =>
      attempt((store) => {
        store.put(core, PREFIX + core.key);
        return recordUse(store, core);
      }),
  };
}
