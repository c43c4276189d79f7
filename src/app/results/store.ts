import { create } from 'zustand';
import type { Layout } from '../../design/layout-types.ts';
import type { Design, Warning } from '../../design/types.ts';
import type { ErrorEstimate, NetworkSolution } from '../../network/types.ts';
import type { PartResponse } from '../../stokes/types.ts';

/** A solution with the design and layout that it is for. During a drag they lag a little behind the editor's. */
export interface Answer {
  design: Design;
  layout: Layout;
  /** NaN in every piece that has a failed or a still unsolved part. */
  solution: NetworkSolution;
  estimate: ErrorEstimate;
  /** By body key. */
  responses: ReadonlyMap<string, PartResponse>;
  /** Some part is still at its first, rough solve, which `estimate` accounts for. */
  coarse: boolean;
}

export interface SolveProgress {
  /** Counts of distinct part shapes. */
  done: number;
  total: number;
  fraction: number;
}

export interface Results {
  /** Of the editor's present design: `solved` means at full accuracy. With `error`, other pieces may still have their answer. */
  status: 'solving' | 'solved' | 'error';
  /** Only while parts have been solving for long enough to notice. */
  progress: SolveProgress | null;
  answer: Answer | null;
  warnings: readonly Warning[];
  /** Why a part or a piece has no answer. */
  errors: readonly Warning[];
}

export const useResults = create<Results>()(() => ({ status: 'solving', progress: null, answer: null, warnings: [], errors: [] }));

/** The pressure at a port (`part.port`) and the flow into its part, in SI, or null without an answer. */
export function portReading(answer: Answer | null, port: string): { pressure: number; flow: number } | null {
  const terminal = answer?.layout.terminalOf.get(port);
  if (!answer || terminal === undefined || Number.isNaN(answer.solution.pressures[terminal])) return null;
  return { pressure: answer.solution.pressures[terminal], flow: answer.solution.flows[terminal] };
}
