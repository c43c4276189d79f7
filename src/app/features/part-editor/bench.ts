import { createStore, type StoreApi } from 'zustand';
import { flattenCurve } from '../../../geometry/curves/curve.ts';
import { type Box, boxOf, distance, type Point } from '../../../geometry/point.ts';
import { type Camera, fitted, HOME_CAMERA, type Lens, type Viewport } from '../../state/camera.ts';
import { UNDO_STEPS } from '../../state/document.ts';
import { type Draft, edgeCurve, type Item } from './draft.ts';

export type BenchTool = 'select' | 'outline' | 'island' | 'pillar' | 'port';

/** The part editor's own state, with an undo history apart from the design's. */
export interface BenchState extends Lens {
  draft: Draft;
  past: readonly Draft[];
  future: readonly Draft[];
  selected: Item | null;
  tool: BenchTool;
  /** The corners so far of the outline or island that is being drawn. */
  sketch: readonly Point[];
  /** One undo step, from the draft as it was `before` a drag, if there was one. */
  change(draft: Draft, selected?: Item | null, before?: Draft): void;
  undo(): void;
  redo(): void;
  setTool(tool: BenchTool): void;
  fit(viewport?: Viewport): void;
  setCamera(camera: Camera): void;
}

export type Bench = StoreApi<BenchState>;

export function boxOfDraft({ rings: [outline] }: Draft): Box {
  const edges = outline.map((_, index) => edgeCurve(outline, index));
  return boxOf(edges.flatMap((curve) => flattenCurve(curve, distance(curve.from, curve.to) / 50 || 1)));
}

export const createBench = (draft: Draft): Bench =>
  createStore<BenchState>()((set, get) => ({
    draft,
    past: [],
    future: [],
    selected: null,
    tool: 'select',
    sketch: [],
    camera: HOME_CAMERA,
    viewport: { width: 0, height: 0 },

    change(next, selected = get().selected, before = get().draft) {
      if (next !== before)
        set({ draft: next, selected, past: [...get().past.slice(1 - UNDO_STEPS), before], future: [] });
    },

    undo() {
      const { draft: current, past, future, sketch } = get();
      if (sketch.length) set({ sketch: sketch.slice(0, -1) });
      else if (past.length)
        set({ draft: past.at(-1), past: past.slice(0, -1), future: [...future, current], selected: null });
    },

    redo() {
      const { draft: current, past, future } = get();
      if (future.length)
        set({ draft: future.at(-1), past: [...past, current], future: future.slice(0, -1), selected: null });
    },

    setTool: (tool) => set({ tool, sketch: [], selected: null }),
    fit: (viewport = get().viewport) => set({ viewport, camera: fitted(boxOfDraft(get().draft), viewport) }),
    setCamera: (camera) => set({ camera }),
  }));
