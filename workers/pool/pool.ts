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

interface Seat<Api> {
  thread: Thread<Api>;
  job: Job<Api> | null;
}

const MOST_TRIES = 2;

/** An error keeps its name across threads, but not its class. */
function revived(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  if (error.name === 'ConvergenceError') return new ConvergenceError(error.message);
  return error.name === 'InputError' ? new InputError(error.message) : error;
}

/** Runs jobs on workers, one at a time on each. Workers start when first needed. */
export class WorkerPool<Api> {
  private readonly seats = new Set<Seat<Api>>();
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
    while (this.seats.size < Math.min(count, this.options.size)) this.hire();
  }

  /** Ends every worker and rejects every job. */
  close(): void {
    const jobs = [...this.waiting, ...[...this.seats].map((seat) => seat.job)];
    this.waiting = [];
    for (const seat of this.seats) this.dismiss(seat);
    for (const job of jobs) job?.reject(new Error('The workers were stopped.'));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const idle = [...this.seats].find((seat) => !seat.job);
      if (!idle && this.seats.size >= this.options.size) return;
      const job = this.waiting.shift()!;
      try {
        if (!job.signal?.aborted) void this.start(idle ?? this.hire(), job);
      } catch (error) {
        job.reject(error);
      }
    }
  }

  private async start(seat: Seat<Api>, job: Job<Api>): Promise<void> {
    seat.job = job;
    job.tries++;
    try {
      await job.work(seat.thread.api);
    } catch (error) {
      if (this.seats.has(seat)) job.reject(revived(error));
    }
    seat.job = null;
    this.dispatch();
  }

  private cancel(job: Job<Api>): void {
    job.reject(job.signal?.reason);
    const seat = [...this.seats].find((other) => other.job === job);
    if (!seat) {
      this.waiting = this.waiting.filter((other) => other !== job);
      return;
    }
    setTimeout(() => {
      if (seat.job === job && this.dismiss(seat)) this.dispatch();
    }, this.options.grace ?? 0);
  }

  private hire(): Seat<Api> {
    const seat: Seat<Api> = { thread: this.options.spawn((cause) => this.replace(seat, cause)), job: null };
    this.seats.add(seat);
    return seat;
  }

  private dismiss(seat: Seat<Api>): boolean {
    const seated = this.seats.delete(seat);
    if (seated) seat.thread.end();
    return seated;
  }

  private replace(seat: Seat<Api>, cause: string): void {
    if (!this.dismiss(seat)) return;
    this.options.onCrash?.(cause);
    const { job } = seat;
    if (job && job.tries < MOST_TRIES) this.waiting.unshift(job);
    else job?.reject(new CrashError(`The solver stopped twice: ${cause}`));
    this.dispatch();
  }
}
