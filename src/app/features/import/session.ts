import type { Remote } from 'comlink';
import { createStore, type StoreApi } from 'zustand';
import type { Thread } from '../../../../workers/pool/pool.ts';
import { webThread } from '../../../../workers/pool/web-thread.ts';
import { LIMITS } from '../../../design/limits.ts';
import { withoutImportExtension } from '../../../formats/table.ts';
import { distance, type Point } from '../../../geometry/point.ts';
import { InputError, messageOf } from '../../../base/errors.ts';
import type { MaskApi } from './mask-api.ts';
import type { Cut, Opened, PickedFluid, PlacedMark, Preview, Seed, Settings } from './types.ts';

export type Tool = 'fluid' | PlacedMark['role'];

export interface ImportState {
  opened?: Opened;
  settings?: Settings;
  preview?: Preview;
  fluid?: PickedFluid;
  marks: readonly PlacedMark[];
  cut?: Cut;
  tool: Tool;
  problem?: string;
  /** Steps that have not finished. */
  pending: number;
}

/** One import, from the file to the design. Steps run in a worker, in the order in which the user took them. */
export class ImportSession {
  readonly store: StoreApi<ImportState> = createStore<ImportState>(() => ({ marks: [], tool: 'fluid', pending: 0 }));
  private readonly name: string;
  private readonly thread: Thread<MaskApi>;
  private queue: Promise<void> = Promise.resolve();

  constructor(file: File) {
    this.name = withoutImportExtension(file.name).slice(0, LIMITS.nameLength);
    this.thread = webThread(new Worker(new URL('./mask-worker.ts', import.meta.url), { type: 'module' }), (cause) =>
      this.store.setState({
        problem: `The importer stopped: ${cause} Close this and try again.`,
        pending: 0,
        settings: undefined,
        cut: undefined,
      }),
    );
    this.step(async () => {
      const opened = await this.api.open(file);
      this.store.setState({ opened, settings: opened.settings });
      this.store.setState({ preview: await this.api.preview(opened.settings) });
    });
  }

  close(): void {
    this.thread.end();
  }

  setTool(tool: Tool): void {
    this.step(async () => this.store.setState({ tool }), { keepsProblem: true });
  }

  /** Reads the drawing with the new settings, and looks for the fluid and the marks where they were. */
  change(change: Partial<Settings>): void {
    const settings = { ...this.store.getState().settings!, ...change };
    this.store.setState({ settings });
    this.step(async ({ fluid, settings: latest }) => {
      if (latest !== settings) return;
      this.store.setState({ preview: await this.api.preview(settings), cut: undefined });
      if (fluid) await this.pick(settings, fluid);
    });
  }

  /** `reach` is how far off the click may be, in the sheet's units. A click that `hit` a mark removes it. */
  click(at: Point, reach: number, hit?: PlacedMark): void {
    this.step(async ({ settings, fluid, marks, tool }) => {
      if (!settings) return;
      if (tool === 'fluid' || !fluid) return this.pick(settings, { seed: at, reach });
      if (hit) return this.setMarks(marks.filter((mark) => mark !== hit));
      const mark = await this.api.place(settings, seedOf(fluid), { at, role: tool }, reach);
      // A well that is clicked again gives the mark that it already has.
      if (marks.some((other) => distance(other.at, mark.at) < distance(...mark.across) / 10))
        throw new InputError('That place is already marked.');
      if (!marks.length) this.store.setState({ tool: tool === 'inlet' ? 'outlet' : 'inlet' });
      await this.setMarks([...marks, mark]);
    });
  }

  /** Gives a mark another role, or with none takes it away. */
  changeMark(mark: PlacedMark, role?: PlacedMark['role']): void {
    this.step(({ marks }) =>
      this.setMarks(marks.flatMap((each) => (each !== mark ? [each] : role ? [{ ...mark, role }] : []))),
    );
  }

  private get api(): Remote<MaskApi> {
    return this.thread.api;
  }

  private step(work: (state: ImportState) => Promise<void>, { keepsProblem = false } = {}): void {
    this.store.setState(({ pending }) => ({ pending: pending + 1 }));
    this.queue = this.queue
      .then(() => {
        if (!keepsProblem) this.store.setState({ problem: undefined });
        return work(this.store.getState());
      })
      .catch((error: unknown) => this.store.setState({ problem: messageOf(error) }))
      .finally(() => this.store.setState(({ pending }) => ({ pending: pending - 1 })));
  }

  /** Keeps the marks that are in the new fluid. */
  private async pick(settings: Settings, seed: Seed): Promise<void> {
    this.store.setState({ fluid: undefined, cut: undefined, tool: 'fluid' });
    const fluid = await this.api.pick(settings, seedOf(seed));
    const placed = await Promise.allSettled(
      this.store.getState().marks.map((mark) => this.api.place(settings, seedOf(seed), mark, 0)),
    );
    const marks = placed.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    this.store.setState({ fluid, tool: marks.some(({ role }) => role === 'inlet') ? 'outlet' : 'inlet' });
    await this.setMarks(marks);
  }

  private async setMarks(marks: readonly PlacedMark[]): Promise<void> {
    this.store.setState({ marks, cut: undefined });
    const { settings, fluid } = this.store.getState();
    if (!settings || !fluid || new Set(marks.map(({ role }) => role)).size < 2) return;
    this.store.setState({ cut: await this.api.cut(settings, seedOf(fluid), marks, this.name) });
  }
}

/** Leaves out the fluid's walls, which the worker does not need to be sent. */
const seedOf = ({ seed, reach }: Seed): Seed => ({ seed, reach });

export const markLabel = (marks: readonly PlacedMark[], mark: PlacedMark): string =>
  `${mark.role === 'inlet' ? 'Inlet' : 'Outlet'} ${marks.filter(({ role }) => role === mark.role).indexOf(mark) + 1}`;
