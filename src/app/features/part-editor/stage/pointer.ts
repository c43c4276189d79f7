import type { Point } from '../../../../geometry/point.ts';
import type { Camera } from '../../../state/camera.ts';
import type { ViewportPointer } from '../../../viewport/pointer.ts';
import { onGrid } from '../draft/picking.ts';

/** In pixels: how near the pointer must come to hit something. */
export const reachOf = ({ touch }: ViewportPointer): number => (touch ? 18 : 9);

/** With Alt held, points do not snap to the grid and ports are not kept square. */
export const isFree = ({ event }: ViewportPointer): boolean => event.altKey;

/** Where the pointer would put a point. */
export const snapped = (pointer: ViewportPointer, camera: Camera): Point =>
  isFree(pointer) ? pointer.world : onGrid(pointer.world, camera);
