import { create } from 'zustand';
import { type Answer, NO_RESULTS, type Results } from '../../../workers/live-solver.ts';

export type { Answer, Results };

export const useResults = create<Results>()(() => NO_RESULTS);

/** The pressure at a port (`part.port`) and the flow into its part, in SI, or null without an answer. */
export function portReading(answer: Answer | null, port: string): { pressure: number; flow: number } | null {
  const terminal = answer?.layout.terminalOf.get(port);
  if (!answer || terminal === undefined || Number.isNaN(answer.solution.pressures[terminal])) return null;
  return { pressure: answer.solution.pressures[terminal], flow: answer.solution.flows[terminal] };
}
