import Flatbush from 'flatbush';
import { JOIN_TOLERANCE } from './joints.ts';
import type { Layout } from './types.ts';
import { LoopIndex } from '../../geometry/curves/contact.ts';
import { distanceToCurve, line } from '../../geometry/curves/curve.ts';
import { direction, unplacePoint } from '../../geometry/placement.ts';
import { advance, type Point } from '../../geometry/point.ts';
import { flattenLoop, type Loop } from '../../geometry/regions/region.ts';
import { weakMemo } from '../../base/memo.ts';
import type { Body } from '../../parts/types.ts';

/** In port widths: a point this near a wall is on it. */
const ON_WALL = 1e-6;
const COMPASS = [0, 45, 90, 135, 180, 225, 270, 315].map(direction);

/** The index is exact for lines and arcs, and coarse for other curves. */
function withFineChords(loop: Loop, tolerance: number): Loop {
  return loop.flatMap((curve) => {
    if (curve.kind !== 'bezier') return [curve];
    const points = [...flattenLoop([curve], tolerance), curve.to];
    return points.slice(1).map((point, i) => line(points[i], point));
  });
}

const wallsOf = weakMemo(({ region, ports }: Body) => {
  const tolerance = ON_WALL * ports[0].width;
  const loops = [region.outer, ...region.holes].map((loop) => withFineChords(loop, tolerance));
  return new LoopIndex(loops, tolerance / 1000);
});

export function bodyContains(body: Body, point: Point): boolean {
  const around = wallsOf(body).loopsAround(point);
  return around.size === 1 && around.has(0);
}

/** Joined ports may leave a crack between them, which counts as fluid. */
function bodyTouches(body: Body, point: Point): boolean {
  const { outer, ports } = body.region;
  if (ports.some(({ edge }, i) => distanceToCurve(point, outer[edge]) <= JOIN_TOLERANCE * body.ports[i].width))
    return true;
  return COMPASS.some((heading) => bodyContains(body, advance(point, heading, 2 * ON_WALL * body.ports[0].width)));
}

const partIndexOf = weakMemo(({ parts, elements }: Layout) => {
  const index = new Flatbush(parts.length);
  for (const { box, firstElement } of parts) {
    const pad = JOIN_TOLERANCE * elements[firstElement].body.ports[0].width;
    index.add(box.minX - pad, box.minY - pad, box.maxX + pad, box.maxY + pad);
  }
  index.finish();
  return index;
});

const poolIndexOf = weakMemo((pool: Loop) => new LoopIndex([pool], 0));

/** The element that holds a point, or −1. `pooled` marks a point in a well, and is that well's terminal. */
export function locate(layout: Layout, point: Point): { element: number; pooled?: number } {
  const parts =
    layout.parts.length > 0
      ? partIndexOf(layout)
          .search(...point, ...point)
          .map((part) => layout.parts[part])
      : [];
  for (const holds of [bodyContains, bodyTouches]) {
    for (const { firstElement, geometry } of parts) {
      for (let element = firstElement; element < firstElement + geometry.segments.length; element++) {
        const { body, placement } = layout.elements[element];
        if (holds(body, unplacePoint(placement, point))) return { element };
      }
    }
  }
  for (const { firstElement, geometry, placement } of parts) {
    const well = geometry.ports.find(
      ({ pool }) => pool && poolIndexOf(pool).loopsAround(unplacePoint(placement, point)).size > 0,
    );
    if (!well) continue;
    const element = firstElement + well.segment;
    return { element, pooled: layout.elements[element].firstTerminal + well.port };
  }
  return { element: -1 };
}
