import type { Box, Point } from '../../geometry/point.ts';

/** `centre` is the point of the drawing in the middle of the canvas; `scale` is in CSS pixels per µm. */
export interface Camera {
  centre: Point;
  scale: number;
}

/** The canvas's size in CSS pixels. Screen points are measured from its top left corner, with y down. */
export interface Viewport {
  width: number;
  height: number;
}

/** All that is needed to convert between the drawing's coordinates and the screen's. */
export interface Projection {
  camera: Camera;
  viewport: Viewport;
}

export const HOME_CAMERA: Camera = { centre: [0, 0], scale: 0.2 };

const MIN_SCALE = 1e-5;
const MAX_SCALE = 1e4;

export const clampScale = (scale: number): number => Math.min(MAX_SCALE, Math.max(MIN_SCALE, scale));

export const toScreen = ({ camera: { centre, scale }, viewport }: Projection, [x, y]: Point): Point => [
  viewport.width / 2 + (x - centre[0]) * scale,
  viewport.height / 2 - (y - centre[1]) * scale,
];

export const toWorld = ({ camera: { centre, scale }, viewport }: Projection, [x, y]: Point): Point => [
  centre[0] + (x - viewport.width / 2) / scale,
  centre[1] - (y - viewport.height / 2) / scale,
];

/** The part of the drawing on the canvas, and `margin` pixels beyond it. */
export function visibleBox(projection: Projection, margin = 0): Box {
  const [minX, maxY] = toWorld(projection, [-margin, -margin]);
  const [maxX, minY] = toWorld(projection, [projection.viewport.width + margin, projection.viewport.height + margin]);
  return { minX, minY, maxX, maxY };
}

/** Moves the drawing by this many pixels. */
export const panned = ({ centre, scale }: Camera, [dx, dy]: Point): Camera => ({
  centre: [centre[0] - dx / scale, centre[1] + dy / scale],
  scale,
});

/** Magnifies by `factor`, keeping what is under the screen point `pivot` where it is. */
export function zoomed(projection: Projection, factor: number, pivot: Point): Camera {
  const { centre, scale } = projection.camera;
  const [x, y] = toWorld(projection, pivot);
  const next = clampScale(scale * factor);
  return { centre: [x + ((centre[0] - x) * scale) / next, y + ((centre[1] - y) * scale) / next], scale: next };
}

/** Shows all of `box`, `margin` pixels from the edges. The default leaves room for port labels and toolbars. */
export function fitted(box: Box, { width, height }: Viewport, margin?: number): Camera {
  if (box.minX > box.maxX) return HOME_CAMERA;
  const room = [width - 2 * (margin ?? Math.min(120, width / 6)), height - 2 * (margin ?? Math.min(110, height / 6))];
  const scale = Math.min(room[0] / (box.maxX - box.minX), room[1] / (box.maxY - box.minY));
  return {
    centre: [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2],
    scale: Number.isFinite(scale) ? clampScale(scale) : HOME_CAMERA.scale,
  };
}
