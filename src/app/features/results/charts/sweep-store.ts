import { create } from 'zustand';
import type { Design } from '../../../../design/types.ts';
import type { Dimension } from '../../../../design/quantities/units.ts';
import { fetchSweep } from '../../../state/results/analyses.ts';
import { useEditor } from '../../../state/editor.ts';
import { toastError } from '../../../ui/index.ts';
import type { Shown } from './sweep-plot.ts';
import { runFits, type SweepRange, type SweepRun, type SweepStep, sweepValues } from '../../../../analysis/sweep.ts';

interface SweepState {
  /** What the user has asked for, and the dimension that its ends are in. */
  range: (SweepRange & { dimension: Dimension }) | null;
  shown: Shown | null;
  run: SweepRun | null;
  /** While a run is under way. It goes on when its tab is left. */
  controller: AbortController | null;
}

export const useSweep = create<SweepState>(() => ({ range: null, shown: null, run: null, controller: null }));

export function cancelSweep(): void {
  useSweep.getState().controller?.abort();
  useSweep.setState({ controller: null });
}

export async function startSweep(design: Design, range: SweepRange): Promise<void> {
  cancelSweep();
  const controller = new AbortController();
  const { signal } = controller;
  useSweep.setState({
    controller,
    run: { design, range, steps: sweepValues(design, range).map((value) => ({ value })) },
  });
  const record = (index: number, step: SweepStep): void => {
    useSweep.setState(({ run }) => ({ run: { ...run!, steps: run!.steps.with(index, step) } }));
  };
  try {
    await fetchSweep(design, range, record, signal);
  } catch (error) {
    if (!signal.aborted) toastError(error);
  }
  if (!signal.aborted) cancelSweep();
}

useEditor.subscribe(({ loads, design }, before) => {
  const { run, controller } = useSweep.getState();
  if (controller && design !== before.design && !runFits(run!, design)) cancelSweep();
  if (loads === before.loads) return;
  cancelSweep();
  useSweep.setState({ range: null, shown: null, run: null });
});
