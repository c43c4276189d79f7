import type { Remote } from 'comlink';
import type { Layout } from '../../src/design/layout/types.ts';
import type { Design, Warning } from '../../src/design/types.ts';
import type { ErrorEstimate, NetworkSolution } from '../../src/network/types.ts';
import type { Picture, Scene, Streamlines } from '../../src/scene/types.ts';
import type { PartResponse } from '../../src/stokes/types.ts';
import { diffDesign, samePhysics } from './delta.ts';
import { type Frame, type Reply, type Request } from './messages.ts';
import { messageOf } from '../../src/base/errors.ts';
import { PartJobs, pause, type SolveProgress, type PartWorkers } from './part-jobs.ts';
import { type PoolOptions, WorkerPool } from '../pool/pool.ts';

export interface LiveInput extends Pick<Request, 'linesAround' | 'hurried'> {
  design: Design;
  layout: Layout;
}

/** A solution with the design and layout that it is for. During a drag they lag a little behind the editor's. */
export interface Answer {
  design: Design;
  layout: Layout;
  /** NaN in every component that has a failed or a still unsolved part. */
  solution: NetworkSolution;
  estimate: ErrorEstimate;
  /** By element key. */
  responses: ReadonlyMap<string, PartResponse>;
  /** Some part is still at its first, rough solve, which `estimate` accounts for. */
  coarse: boolean;
  scene: Scene;
  /** In the order of the scene's keys. */
  pictures: readonly Picture[];
}

export interface Results {
  /**
   * Of the latest design: `solved` means at full accuracy. With `error`, other components may still have their answer.
   */
  status: 'solving' | 'solved' | 'error';
  /** Only once parts have been solving for long enough to notice. */
  progress: SolveProgress | null;
  answer: Answer | null;
  lines: Streamlines | null;
  warnings: readonly Warning[];
  /** Why a part or a component has no answer. */
  errors: readonly Warning[];
}

export const NO_RESULTS: Results = {
  status: 'solving',
  progress: null,
  answer: null,
  lines: null,
  warnings: [],
  errors: [],
};

interface Advancing {
  advance(request: Request): Reply;
}

export interface LiveOptions<Api> extends Pick<PoolOptions<Api>, 'spawn' | 'onCrash'> {
  partWorkers: PartWorkers;
  publish(results: Results): void;
}

/**
 * The last picture stays up this long for a new shape's draft, so that a slider does not flicker. Then the shape shows
 * plain.
 */
const DRAFT_WAIT_MS = 400;
const PROGRESS_DELAY_MS = 300;

/**
 * Keeps an answer up with a changing design. The engine works on one design at a time and then skips to the latest,
 * so answers come in order and work never piles up.
 */
export class LiveSolver<Api extends Advancing> {
  /** The one worker that holds the design. */
  readonly engine: WorkerPool<Api>;
  private readonly jobs: PartJobs;
  private results = NO_RESULTS;
  private latest: LiveInput | null = null;
  /** What the engine holds, and what its last frame showed. */
  private sent: Design | null = null;
  private held: Pick<Results, 'answer' | 'warnings' | 'errors'> = NO_RESULTS;
  /** Counts the designs opened. An answer for an earlier one is never shown. */
  private opened = 0;
  private state = { due: false, running: false, busySince: 0 };

  constructor(private readonly options: LiveOptions<Api>) {
    const onCrash = (cause: string): void => {
      this.sent = null;
      options.onCrash?.(cause);
      if (!this.state.running) this.wake();
    };
    this.engine = new WorkerPool({ spawn: options.spawn, size: 1, onCrash });
    this.jobs = new PartJobs(options.partWorkers, { onDelivery: () => this.wake(), onProgress: () => this.show({}) });
  }

  /** `isNew` says that this is another design, and not an edit of the last. */
  submit(input: LiveInput, isNew = false): void {
    const changed = isNew || !this.latest || !samePhysics(this.latest.design, input.design);
    this.latest = input;
    if (isNew) this.opened++;
    if (isNew || (changed && this.results.status !== 'solving')) this.show(isNew ? NO_RESULTS : { status: 'solving' });
    this.wake();
  }

  close(): void {
    this.latest = null;
    this.opened++;
    this.jobs.follow([], false);
    this.engine.close();
  }

  private wake(): void {
    this.state.due = true;
    if (!this.state.running) void this.run();
  }

  private async run(): Promise<void> {
    this.state.running = true;
    while (this.state.due && this.latest) {
      this.state.due = false;
      const { opened } = this;
      try {
        await this.step(this.latest, opened);
      } catch (error) {
        this.sent = null;
        this.engine.close();
        this.jobs.follow([], false);
        const errors = [{ code: 'solver', message: `The design could not be solved. ${messageOf(error)}` }];
        if (opened === this.opened) this.show({ ...NO_RESULTS, status: 'error', errors });
      }
    }
    this.state.running = false;
  }

  private async step(input: LiveInput, opened: number): Promise<void> {
    let reply = await this.ask(input, this.results.answer !== null);
    if (!this.latest) return;
    const drafts = this.jobs.follow(reply.needs, input.hurried);
    if (reply.withheld) {
      await Promise.race([Promise.all(drafts), pause(DRAFT_WAIT_MS)]);
      if (!this.latest) return;
      reply = await this.ask(input, false);
      if (!this.latest) return;
      this.jobs.follow(reply.needs, input.hurried);
    }
    const { design, layout } = input;
    if (reply.unfinished) this.wake();
    if (reply.frame) this.held = { ...this.held, ...reply.frame.notices, answer: this.answerOf(reply.frame, input) };
    else if (this.held.answer!.design !== design)
      this.held = { ...this.held, answer: { ...this.held.answer!, design, layout } };
    if (opened !== this.opened) return;
    const { answer, warnings, errors } = this.held;
    const settled = reply.needs.length === 0 && samePhysics(design, this.latest.design);
    const status = !settled ? 'solving' : errors.length > 0 ? 'error' : 'solved';
    this.show({ status, answer, warnings, errors, ...(reply.lines !== undefined && { lines: reply.lines }) });
  }

  private ask({ design, linesAround, hurried }: LiveInput, awaitDrafts: boolean): Promise<Reply> {
    return this.engine.run((api) => {
      const delta = this.sent === design ? null : diffDesign(this.sent, design);
      this.sent = design;
      return (api as Remote<Advancing>).advance({
        delta,
        needsFrame: this.results.answer === null,
        deliveries: this.jobs.deliveries.splice(0),
        awaitDrafts,
        linesAround,
        hurried,
      });
    });
  }

  private answerOf({ solution, estimate, coarse, scene, ...news }: Frame, { design, layout }: LiveInput): Answer {
    const before = this.held.answer;
    const known = new Map([...(before?.pictures ?? []), ...news.pictures].map((picture) => [picture.key, picture]));
    const responses = news.responses
      ? new Map([...news.responses].map(([key, response]) => [key, response ?? before!.responses.get(key)!]))
      : before!.responses;
    return {
      design,
      layout,
      solution,
      estimate,
      coarse,
      responses,
      scene,
      pictures: scene.keys.map((key) => known.get(key)!),
    };
  }

  private show(changes: Partial<Results>): void {
    const { progress } = this.jobs;
    const now = performance.now();
    if (!progress || this.latest?.hurried) this.state.busySince = now;
    this.results = {
      ...this.results,
      ...changes,
      progress: now - this.state.busySince > PROGRESS_DELAY_MS ? progress : null,
    };
    this.options.publish(this.results);
  }
}
