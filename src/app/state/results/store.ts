import { create } from 'zustand';
import { type Answer, NO_RESULTS, type Results } from '../../../../workers/live/live-solver.ts';

export type { Answer, Results };

export const useResults = create<Results>()(() => NO_RESULTS);
