export const UNDO_STEPS = 1000;

/** The states before and after the present one, which its owner keeps. The nearest is last in both lists. */
export interface History<State> {
  past: readonly State[];
  future: readonly State[];
}

/** The state that an undo or a redo arrives at, and the history around it. */
export interface HistoryStep<State> {
  present: State;
  history: History<State>;
}

export const NO_HISTORY: History<never> = { past: [], future: [] };

/** Adds an undo step that returns to `before`. It drops what could be redone, and the oldest step beyond the limit. */
export const recorded = <State>({ past }: History<State>, before: State): History<State> => ({
  past: [...past.slice(1 - UNDO_STEPS), before],
  future: [],
});

/** Undefined if there is nothing to undo. */
export function undone<State>({ past, future }: History<State>, present: State): HistoryStep<State> | undefined {
  if (past.length === 0) return undefined;
  return { present: past.at(-1)!, history: { past: past.slice(0, -1), future: [...future, present] } };
}

/** Undefined if there is nothing to redo. */
export function redone<State>({ past, future }: History<State>, present: State): HistoryStep<State> | undefined {
  if (future.length === 0) return undefined;
  return { present: future.at(-1)!, history: { past: [...past, present], future: future.slice(0, -1) } };
}
