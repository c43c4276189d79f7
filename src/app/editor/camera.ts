import type { Box } from '../../geometry/point.ts';
import { fitted, visibleBox } from '../state/camera.ts';
import { useEditor } from '../state/editor.ts';
import { boxOfPlaced, selectedParts } from './targets.ts';

export const ZOOM_STEP = 1.4;

/** In pixels: the band along the canvas's edge that toolbars and labels may cover. */
const EDGE = 70;

export const zoomToFit = (): void => useEditor.getState().frame();

export function zoomToSelection(): void {
  const state = useEditor.getState();
  if (state.selection.parts.size > 0) state.setCamera(fitted(boxOfPlaced(selectedParts(state)), state.viewport));
}

/** Pans as little as brings the box into view, and zooms out if it must. */
export function reveal(box: Box): void {
  const state = useEditor.getState();
  const seen = visibleBox(state, -Math.min(EDGE, state.viewport.height / 4, state.viewport.width / 4));
  if (box.maxX - box.minX > seen.maxX - seen.minX || box.maxY - box.minY > seen.maxY - seen.minY)
    return state.setCamera(fitted(box, state.viewport));
  const dx = Math.min(0, box.minX - seen.minX) + Math.max(0, box.maxX - seen.maxX);
  const dy = Math.min(0, box.minY - seen.minY) + Math.max(0, box.maxY - seen.maxY);
  const { centre, scale } = state.camera;
  if (dx !== 0 || dy !== 0) state.setCamera({ centre: [centre[0] + dx, centre[1] + dy], scale });
}

export function revealSelection(): void {
  const state = useEditor.getState();
  if (state.selection.parts.size > 0) reveal(boxOfPlaced(selectedParts(state)));
}
