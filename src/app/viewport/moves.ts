import { distance, mix, type Point, subtract } from '../../geometry/point.ts';
import type { CameraStore } from '../state/camera-state.ts';
import { panned, type Viewport, zoomed } from '../state/camera.ts';

export const middleOf = ({ width, height }: Viewport): Point => [width / 2, height / 2];

/** Moves the drawing by this many pixels. */
export function panBy(store: CameraStore, pixels: Point): void {
  const { camera, setCamera } = store.getState();
  setCamera(panned(camera, pixels));
}

/** Magnifies about a point of the screen, by default the middle. */
export function zoomBy(store: CameraStore, factor: number, pivot?: Point): void {
  const state = store.getState();
  state.setCamera(zoomed(state, factor, pivot ?? middleOf(state.viewport)));
}

/** Keeps the drawing under two fingers as they move from `before` to `after`. */
export function pinch(store: CameraStore, before: readonly Point[], after: readonly Point[]): void {
  const [from, to] = [before, after].map(([a, b]) => ({ middle: mix(a, b, 0.5), spread: Math.max(1, distance(a, b)) }));
  zoomBy(store, to.spread / from.spread, from.middle);
  panBy(store, subtract(to.middle, from.middle));
}

/** Keeps the drawing under a pointer that was pressed at `start`. Call the result as the pointer moves. */
export function panFrom(store: CameraStore, start: Point): (pointer: { screen: Point }) => void {
  let last = start;
  return ({ screen }) => {
    panBy(store, subtract(screen, last));
    last = screen;
  };
}
