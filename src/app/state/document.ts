import type { StateCreator } from 'zustand';
import { blankDesign } from '../../design/edits/create.ts';
import type { Layout } from '../../design/layout/types.ts';
import { layoutOf } from '../../design/layout/layout.ts';
import type { Design } from '../../design/types.ts';
import { InputError } from '../../base/errors.ts';
import type { EditorState } from './editor.ts';
import { type History, type HistoryStep, NO_HISTORY, recorded, redone, undone } from './history.ts';
import { NOTHING, type Selection, surviving } from './selection.ts';

export const EMPTY_DESIGN: Design = blankDesign();

/** Returns a new design, or throws an InputError to refuse. */
export type Recipe = (design: Design, layout: Layout) => Design;

interface Snapshot {
  design: Design;
  selection: Selection;
}

export interface DocumentState extends History<Snapshot> {
  /** Without its `view`, which is not undone: `savedDesign` puts the two together. */
  design: Design;
  layout: Layout;
  selection: Selection;
  /** While a drag or a slider is held: the state when it began. */
  gesture: (Snapshot & { layout: Layout }) | null;
  /** Why the last edit was refused, until another succeeds. */
  refusal: string | null;
  mergeKey: string | null;
  /** One undo step, or a part of the gesture or of the last step with the same `mergeKey`. False if refused. */
  edit(recipe: Recipe, mergeKey?: string): boolean;
  beginGesture(): void;
  /**
   * Applies the recipe to the design as the gesture found it, so earlier updates in the same gesture have no effect.
   */
  updateGesture(recipe: Recipe): boolean;
  endGesture(): void;
  cancelGesture(): void;
  undo(): void;
  redo(): void;
  /** Selects these and nothing else. */
  select(selection: Partial<Selection>): void;
}

/** The state of a design that has just been opened. */
export const UNTOUCHED = { selection: NOTHING, ...NO_HISTORY, gesture: null, refusal: null, mergeKey: null };

const snapshotOf = ({ design, selection }: Snapshot): Snapshot => ({ design, selection });

export const createDocument: StateCreator<EditorState, [], [], DocumentState> = (set, get) => {
  const apply = (
    recipe: Recipe,
    from: Pick<DocumentState, 'design' | 'layout'>,
    history: Partial<DocumentState>,
  ): boolean => {
    try {
      const design = recipe(from.design, from.layout);
      if (design === get().design) return true;
      const layout = layoutOf(design, get().layout);
      set({ design, layout, selection: surviving(get().selection, design, layout), refusal: null, ...history });
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      set({ refusal: error.message });
      return false;
    }
  };

  const restore = (step: HistoryStep<Snapshot> | undefined): void => {
    if (!step || get().gesture) return;
    const layout = layoutOf(step.present.design, get().layout);
    set({ ...step.present, ...step.history, layout, refusal: null, mergeKey: null });
  };

  return {
    design: EMPTY_DESIGN,
    layout: layoutOf(EMPTY_DESIGN),
    ...UNTOUCHED,

    edit(recipe, mergeKey) {
      const state = get();
      const continues = state.gesture || (mergeKey !== undefined && mergeKey === state.mergeKey);
      return apply(
        recipe,
        state,
        continues ? {} : { ...recorded(state, snapshotOf(state)), mergeKey: mergeKey ?? null },
      );
    },

    beginGesture() {
      const { design, layout, selection, gesture } = get();
      if (!gesture) set({ gesture: { design, layout, selection }, mergeKey: null });
    },

    updateGesture(recipe) {
      get().beginGesture();
      return apply(recipe, get().gesture!, {});
    },

    endGesture() {
      const { gesture, design } = get();
      if (gesture) set({ gesture: null, ...(design !== gesture.design && recorded(get(), snapshotOf(gesture))) });
    },

    cancelGesture() {
      const { gesture } = get();
      if (gesture) set({ ...gesture, gesture: null, refusal: null });
    },

    undo: () => restore(undone(get(), snapshotOf(get()))),
    redo: () => restore(redone(get(), snapshotOf(get()))),

    select: (selection) => set({ selection: { ...NOTHING, ...selection }, mergeKey: null }),
  };
};
