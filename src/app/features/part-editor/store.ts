import { createStore, type StoreApi } from 'zustand';
import { flattenCurve } from '../../../geometry/curves/curve.ts';
import { type Box, boxOf, distance, type Point } from '../../../geometry/point.ts';
import { type CameraState, createCameraState } from '../../state/camera-state.ts';
import { fitted } from '../../state/camera.ts';
import { type History, type HistoryStep, NO_HISTORY, recorded, redone, undone } from '../../state/history.ts';
import { type Draft, edgeCurve, type Item } from './draft/draft.ts';

export type ToolName = 'select' | 'outline' | 'island' | 'pillar' | 'port';

/** The part editor's own state, with an undo history apart from the design's. */
interface PartEditorState extends CameraState, History<Draft> {
  draft: Draft;
  selected: Item | null;
  tool: ToolName;
  /** The corners so far of the outline or island that is being drawn. */
  sketch: readonly Point[];
  /** Makes one undo step. After a drag, `before` is the draft that the drag began with. */
  change(draft: Draft, selected?: Item | null, before?: Draft): void;
  undo(): void;
  redo(): void;
  setTool(tool: ToolName): void;
  fit(): void;
}

export type PartEditorStore = StoreApi<PartEditorState>;

export function boxOfDraft({ rings: [outline] }: Draft): Box {
  const edges = outline.map((_, index) => edgeCurve(outline, index));
  return boxOf(edges.flatMap((curve) => flattenCurve(curve, distance(curve.from, curve.to) / 50 || 1)));
}

export function createPartEditorStore(draft: Draft): PartEditorStore {
  const store = createStore<PartEditorState>()((set, get) => {
    const restore = (step: HistoryStep<Draft> | undefined): void =>
      step && set({ draft: step.present, ...step.history, selected: null });

    return {
      ...createCameraState(set, get),
      ...NO_HISTORY,
      draft,
      selected: null,
      tool: 'select',
      sketch: [],

      change(next, selected = get().selected, before = get().draft) {
        if (next !== before) set({ draft: next, selected, ...recorded(get(), before) });
      },

      undo() {
        const { sketch } = get();
        if (sketch.length) set({ sketch: sketch.slice(0, -1) });
        else restore(undone(get(), get().draft));
      },

      redo: () => restore(redone(get(), get().draft)),
      setTool: (tool) => set({ tool, sketch: [], selected: null }),

      fit() {
        const box = boxOfDraft(get().draft);
        get().setFraming((viewport) => fitted(box, viewport));
      },
    };
  });
  store.getState().fit();
  return store;
}
