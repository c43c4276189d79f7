import type { CoreSolution, PartPlan } from '../../src/stokes/types.ts';
import type { Progress } from '../../src/bie/types.ts';
import type { Cores } from '../cache/cores.ts';
import { type Delivery, type PaintedBody, type Need } from './messages.ts';
import { messageOf } from '../../src/base/errors.ts';
import type { JobOptions } from '../pool/pool.ts';

/** The slow work, which other workers do. */
export interface PartWorkers {
  cores: Pick<Cores, 'peek' | 'find' | 'solve'>;
  paint(
    job: { key: string; plan: PartPlan; core: CoreSolution; coarse: boolean },
    options: JobOptions,
  ): Promise<Pick<PaintedBody, 'response' | 'picture'>>;
}

export interface SolveProgress {
  /** Counts of distinct part shapes. */
  done: number;
  total: number;
  fraction: number;
}

interface Job {
  controller: AbortController;
  fraction: number;
}

/** While a slider moves, a shape must last this long to be worth refining. */
const SETTLE_MS = 120;
/** The shares of a job's time that pass before its draft is shown and before its last picture is begun. */
const [DRAFTED, SOLVED] = [0.15, 0.85];

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Solves and paints the bodies that the engine needs, first as a draft and then in full. Drops the work that it no
 * longer needs.
 */
export class PartJobs {
  /** Finished, and not yet taken to the engine. */
  readonly deliveries: Delivery[] = [];
  private readonly jobs = new Map<string, Job>();
  private done = 0;

  constructor(
    private readonly partWorkers: PartWorkers,
    private readonly events: { onDelivery(): void; onProgress(): void },
  ) {}

  get progress(): SolveProgress | null {
    const total = this.done + this.jobs.size;
    const under = [...this.jobs.values()].reduce((sum, { fraction }) => sum + fraction, 0);
    return this.jobs.size === 0 ? null : { done: this.done, total, fraction: (this.done + under) / total };
  }

  /** Returns a promise for each draft that it starts. */
  follow(needs: readonly Need[], hurried: boolean): Promise<void>[] {
    const wanted = new Set(needs.map(({ key }) => key));
    for (const [key, { controller }] of this.jobs) if (!wanted.has(key) && this.jobs.delete(key)) controller.abort();
    if (this.jobs.size === 0) this.done = 0;
    const delivered = new Set(this.deliveries.map(({ key }) => key));
    return needs
      .filter(({ key }) => !this.jobs.has(key) && !delivered.has(key))
      .map((need) => this.start(need, hurried));
  }

  private start(need: Need, hurried: boolean): Promise<void> {
    const job = { controller: new AbortController(), fraction: 0 };
    this.jobs.set(need.key, job);
    // If the draft fails, the final solve still has its say.
    const drafted = this.draft(need, job, hurried).catch(() => undefined);
    void drafted
      .then(() => (hurried ? pause(SETTLE_MS) : undefined))
      .then(() => this.refine(need, job))
      .then(
        (painted) => this.finish(job, { key: need.key, painted }),
        (error) => this.finish(job, { key: need.key, failure: messageOf(error) }),
      );
    return drafted;
  }

  private async draft({ key, plan, draft }: Need, job: Job, hurried: boolean): Promise<void> {
    if (!draft) return;
    const { cores } = this.partWorkers;
    const { signal } = job.controller;
    // Asking the database can take as long as the draft, and a slider's shapes are seldom in it.
    const final = hurried ? cores.peek(plan.task!.key) : await cores.find(plan.task!.key);
    const core =
      final ?? (await cores.solve(draft.task!, { signal, draft: true, onProgress: this.progressOf(job, 0, DRAFTED) }));
    const painted = await this.paint({ key, plan: final ? plan : draft, core, coarse: true }, signal);
    job.fraction = DRAFTED;
    this.deliver(job, { key, painted });
  }

  private async refine({ key, plan }: Need, job: Job): Promise<PaintedBody> {
    const { signal } = job.controller;
    signal.throwIfAborted();
    const core = await this.partWorkers.cores.solve(plan.task!, {
      signal,
      onProgress: this.progressOf(job, DRAFTED, SOLVED),
    });
    return this.paint({ key, plan, core, coarse: false }, signal);
  }

  private progressOf(job: Job, from: number, to: number): Progress {
    return (fraction) => {
      job.fraction = Math.max(job.fraction, from + (to - from) * fraction);
      this.events.onProgress();
    };
  }

  private async paint(job: Parameters<PartWorkers['paint']>[0], signal: AbortSignal): Promise<PaintedBody> {
    const { plan, core, coarse } = job;
    return { plan, core, coarse, ...(await this.partWorkers.paint(job, { signal, urgent: coarse })) };
  }

  private finish(job: Job, delivery: Delivery): void {
    if (job.controller.signal.aborted) return;
    this.jobs.delete(delivery.key);
    this.done++;
    this.deliver(job, delivery);
  }

  private deliver({ controller }: Job, delivery: Delivery): void {
    if (controller.signal.aborted) return;
    this.deliveries.push(delivery);
    this.events.onDelivery();
  }
}
