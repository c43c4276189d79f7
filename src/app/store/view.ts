import type { StateCreator } from 'zustand';
import type { Design, View } from '../../design/types.ts';
import type { Point } from '../../geometry/point.ts';
import { type Camera, clampScale, fitted, HOME_CAMERA, type Viewport } from './camera.ts';
import type { EditorState } from './editor.ts';
import { boxOfDrawing } from './spatial.ts';

export type ToolName = 'select' | 'pan' | 'channel' | 'probe' | 'note' | 'line';

export type ViewSettings = Required<Omit<View, 'camera'>>;

export const DEFAULT_VIEW: ViewSettings = {
  heatmap: 'pressure',
  streamlines: false,
  tracers: false,
  wallShear: false,
  logScale: false,
  units: {},
};

export interface ViewState {
  camera: Camera;
  viewport: Viewport;
  /** What to frame once the canvas has been measured. */
  pendingFrame: View['camera'] | 'fit' | null;
  view: ViewSettings;
  tool: ToolName;
  /** The pointer's place in the drawing, while it is over the canvas. */
  cursor: Point | null;
  /** Drawn with the line tool, for the profile chart. */
  profileLine: readonly [Point, Point] | null;
  /** The canvas only pans and zooms. `edit` still works, for an embedded design's sliders. */
  readOnly: boolean;
  setCamera(camera: Camera): void;
  setViewport(viewport: Viewport): void;
  /** Shows a saved view's camera, or the whole design. */
  frame(saved?: View['camera']): void;
  setView(changes: Partial<ViewSettings>): void;
  setTool(tool: ToolName): void;
  setProfileLine(line: readonly [Point, Point] | null): void;
  setReadOnly(readOnly: boolean): void;
}

const UNMEASURED: Viewport = { width: 1000, height: 600 };

export const createView: StateCreator<EditorState, [], [], ViewState> = (set, get) => ({
  camera: HOME_CAMERA,
  viewport: UNMEASURED,
  pendingFrame: null,
  view: DEFAULT_VIEW,
  tool: 'select',
  cursor: null,
  profileLine: null,
  readOnly: false,

  setCamera: (camera) => set({ camera, pendingFrame: null }),

  setViewport(viewport) {
    if (viewport.width === 0 || viewport.height === 0) return;
    const { pendingFrame } = get();
    set({ viewport });
    if (pendingFrame) get().frame(pendingFrame === 'fit' ? undefined : pendingFrame);
  },

  frame(saved) {
    const { design, layout, viewport } = get();
    const camera = saved ? { centre: saved.centre, scale: clampScale(viewport.width / saved.span) } : fitted(boxOfDrawing(design, layout), viewport);
    set({ camera, pendingFrame: viewport === UNMEASURED ? (saved ?? 'fit') : null });
  },

  setView: (changes) => set({ view: { ...get().view, ...changes } }),
  setTool: (tool) => set({ tool }),
  setProfileLine: (profileLine) => set({ profileLine }),
  setReadOnly: (readOnly) => set({ readOnly }),
});

/** The design with the present view, as files, links and autosaves hold it. */
export function savedDesign({ design, view, camera, viewport }: EditorState): Design {
  const span = Number((viewport.width / camera.scale).toPrecision(4));
  const digits = Math.max(0, 4 - Math.floor(Math.log10(span)));
  const centre: Point = [Number(camera.centre[0].toFixed(digits)), Number(camera.centre[1].toFixed(digits))];
  const changed = Object.entries(view).filter(([key, value]) => value !== DEFAULT_VIEW[key as keyof ViewSettings]);
  return { ...design, view: { camera: { centre, span }, ...Object.fromEntries(changed) } };
}
