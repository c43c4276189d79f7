import { distance, mix, type Point, subtract } from '../../geometry/point.ts';
import { panBy, zoomBy } from '../editor/tools/camera-commands.ts';

/** Keeps the drawing under two fingers as they move from `before` to `after`. */
export function pinch(before: readonly Point[], after: readonly Point[]): void {
  const [from, to] = [before, after].map(([a, b]) => ({ middle: mix(a, b, 0.5), spread: Math.max(1, distance(a, b)) }));
  zoomBy(to.spread / from.spread, from.middle);
  panBy(subtract(to.middle, from.middle));
}
