import type { Remote } from 'comlink';
import { ConvergenceError, InputError } from '../../src/base/errors.ts';

export interface Thread<Api> {
  api: Remote<Api>;
  end(): void;
}

export interface PoolOptions<Api> {
  /** Starts a worker, which calls `crashed` if it dies. */
  spawn(crashed: (cause: string) => void): Thread<Api>;
  size: number;
  onCrash?(cause: string): void;
  /** How long a cancelled job may run on, in ms. Only ending its worker stops it, and a new worker starts cold. */
  grace?: number;
}

export interface JobOptions {
  signal?: AbortSignal;
  /** Goes before the jobs that wait. */
  urgent?: boolean;
}

/** A job whose worker died on each try. */
export class CrashError extends Error {
  override name = 'CrashError';
}

interface Job<Api> {
  work(api: Remote<Api>): Promise<void>;
  reject(reason: unknown): void;
  signal?: AbortSignal;
  tries: number;
}

interface Member<Api> {
  thread: Thread<Api>;
  job: Job<Api> | null;
}

const MOST_TRIES = 2;

/** An error keeps its name across threads, but not its class. */
export function revived(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  if (error.name === 'ConvergenceError') return new ConvergenceError(error.message);
  return error.name === 'InputError' ? new InputError(error.message) : error;
}

/** Runs jobs on workers, one at a time on each. Workers start when first needed. */
export class WorkerPool<Api> {
  private readonly members = new Set<Member<Api>>();
  private waiting: Job<Api>[] = [];

  constructor(private readonly options: PoolOptions<Api>) {}

  /** Rejects as soon as `signal` aborts. If the worker dies, `work` is run again on a new one. */
  run<Result>(work: (api: Remote<Api>) => Promise<Result>, { signal, urgent }: JobOptions = {}): Promise<Result> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    let job: Job<Api>;
    const cancel = (): void => this.cancel(job);
    signal?.addEventListener('abort', cancel);
    return new Promise<Result>((resolve, reject) => {
      job = { work: async (api) => resolve(await work(api)), reject, signal, tries: 0 };
      if (urgent) this.waiting.unshift(job);
      else this.waiting.push(job);
      this.dispatch();
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  /** Starts workers ahead of the first jobs. */
  warm(count: number): void {
    while (this.members.size < Math.min(count, this.options.size)) this.addWorker();
  }

  /** Ends every worker and rejects every job. */
  close(): void {
    const jobs = [...this.waiting, ...[...this.members].map((member) => member.job)];
    this.waiting = [];
    for (const member of this.members) this.endWorker(member);
    for (const job of jobs) job?.reject(new Error('The workers were stopped.'));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const idle = [...this.members].find((member) => !member.job);
      if (!idle && this.members.size >= this.options.size) return;
      const job = this.waiting.shift()!;
      try {
        if (!job.signal?.aborted) void this.start(idle ?? this.addWorker(), job);
      } catch (error) {
        job.reject(error);
      }
    }
  }

  private async start(member: Member<Api>, job: Job<Api>): Promise<void> {
    member.job = job;
    job.tries++;
    try {
      await job.work(member.thread.api);
    } catch (error) {
      if (this.members.has(member)) job.reject(revived(error));
    }
    member.job = null;
    this.dispatch();
  }

  private cancel(job: Job<Api>): void {
    job.reject(job.signal?.reason);
    const member = [...this.members].find((other) => other.job === job);
    if (!member) {
      this.waiting = this.waiting.filter((other) => other !== job);
      return;
    }
    setTimeout(() => {
      if (member.job === job && this.endWorker(member)) this.dispatch();
    }, this.options.grace ?? 0);
  }

  private addWorker(): Member<Api> {
    const member: Member<Api> = { thread: this.options.spawn((cause) => this.replace(member, cause)), job: null };
    this.members.add(member);
    return member;
  }

  private endWorker(member: Member<Api>): boolean {
    const wasRunning = this.members.delete(member);
    if (wasRunning) member.thread.end();
    return wasRunning;
  }

  private replace(member: Member<Api>, cause: string): void {
    if (!this.endWorker(member)) return;
    this.options.onCrash?.(cause);
    const { job } = member;
    if (job && job.tries < MOST_TRIES) this.waiting.unshift(job);
    else job?.reject(new CrashError(`The solver stopped twice: ${cause}`));
    this.dispatch();
  }
}
