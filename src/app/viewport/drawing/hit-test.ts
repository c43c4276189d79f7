import type { Layer } from 'konva/lib/Layer';
import type { Shape } from 'konva/lib/Shape';
import type { Point } from '../../../geometry/point.ts';

/** In pixels: the most that neighbouring samples are apart. Every shape that listens must be wider than this. */
const SPACING = 5;

/** Points on circles round `centre`, from the centre outwards. */
function samplesAround([x, y]: Point, radius: number): Point[] {
  const circles = Math.ceil(radius / SPACING);
  const samples: Point[] = [[x, y]];
  for (let circle = 1; circle <= circles; circle++) {
    const r = (radius * circle) / circles;
    const count = Math.ceil((2 * Math.PI * r) / SPACING);
    for (let i = 0; i < count; i++) {
      const angle = (2 * Math.PI * i) / count;
      samples.push([x + r * Math.cos(angle), y + r * Math.sin(angle)]);
    }
  }
  return samples;
}

/**
 * The layer's shapes within `radius` pixels of a point, nearest first. Wider hit regions would not do: where they
 * overlap, Konva gives the topmost shape and not the nearest.
 */
export function shapesNear(layer: Layer, screen: Point, radius: number): Shape[] {
  // Konva would redraw its hit canvas only in the next frame, and a click can come sooner.
  layer.drawHit();
  return [...new Set(samplesAround(screen, radius).flatMap(([x, y]) => layer.getIntersection({ x, y }) ?? []))];
}
