import type { CoreSolution, CoreTask } from '../../src/stokes/types.ts';
import type { Progress } from '../../src/bie/types.ts';
import type { CoreStore } from './core-store.ts';
import { LruCache } from './lru.ts';
import type { JobOptions } from '../pool/pool.ts';

export interface CoreOptions extends JobOptions {
  onProgress?: Progress;
  /** A rough solve that is soon replaced: it goes first, and is not stored. */
  draft?: boolean;
}

export type CoreRunner = (
  task: CoreTask,
  options: Required<JobOptions> & { onProgress: Progress },
) => Promise<CoreSolution>;

/** One solve, and everyone who waits for it. */
interface Shared {
  result: Promise<CoreSolution>;
  waiting: Set<CoreOptions>;
  controller: AbortController;
}

const MEMORY_BYTES = 32 * 2 ** 20;
const MOST_CORES = 64;
/** Apart from the rest, so that one sweep of a slider cannot push out the design's own cores. */
const DRAFT_BYTES = 2 * 2 ** 20;
/** A solve that nobody waits for lives this long: while an arm is stretched, the next shape asks for the same core. */
const LINGER_MS = 200;

/** Solves each core once: from memory, from the store, by joining a solve under way, or anew. */
export class Cores {
  private readonly memory = new LruCache<CoreSolution>(MEMORY_BYTES, MOST_CORES);
  private readonly drafts = new LruCache<CoreSolution>(DRAFT_BYTES, MOST_CORES);
  private readonly running = new Map<string, Shared>();

  constructor(
    private readonly run: CoreRunner,
    private readonly store: CoreStore,
  ) {}

  /** Looks in memory only, which takes no time. */
  peek(key: string): CoreSolution | undefined {
    return this.memory.get(key) ?? this.drafts.get(key);
  }

  async find(key: string): Promise<CoreSolution | undefined> {
    const known = this.peek(key);
    if (known) return known;
    const stored = await this.store.read(key);
    if (stored) this.memory.set(key, stored);
    return stored;
  }

  async solve(task: CoreTask, options: CoreOptions = {}): Promise<CoreSolution> {
    const known = options.draft ? this.drafts.get(task.key) : await this.find(task.key);
    options.signal?.throwIfAborted();
    return known ?? this.join(task.key, this.running.get(task.key) ?? this.start(task, options), { ...options });
  }

  private start(task: CoreTask, { draft = false }: CoreOptions): Shared {
    const controller = new AbortController();
    const waiting = new Set<CoreOptions>();
    const onProgress = (fraction: number): void => waiting.forEach((options) => options.onProgress?.(fraction));
    const result = this.run(task, { signal: controller.signal, urgent: draft, onProgress })
      .then((core) => {
        (draft ? this.drafts : this.memory).set(task.key, core);
        if (!draft) void this.store.write(core);
        return core;
      })
      .finally(() => this.forget(task.key, shared));
    const shared = { result, waiting, controller };
    this.running.set(task.key, shared);
    return shared;
  }

  private join(key: string, shared: Shared, options: CoreOptions): Promise<CoreSolution> {
    const { signal } = options;
    shared.waiting.add(options);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        shared.waiting.delete(options);
        reject(signal!.reason);
        setTimeout(() => shared.waiting.size === 0 && this.forget(key, shared), LINGER_MS);
      };
      signal?.addEventListener('abort', leave);
      void shared.result.then(resolve, reject).finally(() => signal?.removeEventListener('abort', leave));
    });
  }

  private forget(key: string, shared: Shared): void {
    if (this.running.get(key) === shared) this.running.delete(key);
    shared.controller.abort();
  }
}
