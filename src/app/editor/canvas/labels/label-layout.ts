import { direction } from '../../../../geometry/placement.ts';
import { type Box, type Point, rotate } from '../../../../geometry/point.ts';
import type { Viewport } from '../../../state/camera.ts';
import { boxesMeet } from '../../../state/spatial.ts';

/** A label to be placed. Everything is on the screen, in pixels. */
export interface Request {
  anchor: Point;
  /** The preferred direction from the anchor, as a unit vector. `gap` is the distance. */
  away: Point;
  gap: number;
  width: number;
  height: number;
}

const TURNS = [0, 45, -45, 90, -90, 135, -135, 180].map(direction);
const MARGIN = 3;

function boxAt({ anchor, gap, width, height }: Request, [x, y]: Point): Box {
  // The box slides along the ray until its nearest side, or corner, is `gap` from the anchor.
  const longer = Math.max(Math.abs(x), Math.abs(y));
  const minX = Math.round(anchor[0] + x * gap + ((x / longer - 1) * width) / 2);
  const minY = Math.round(anchor[1] + y * gap + ((y / longer - 1) * height) / 2);
  return { minX, minY, maxX: minX + width, maxY: minY + height };
}

const grown = (box: Box): Box => ({
  minX: box.minX - MARGIN,
  minY: box.minY - MARGIN,
  maxX: box.maxX + MARGIN,
  maxY: box.maxY + MARGIN,
});

/**
 * Places labels in turn, each at the first spot round its anchor that is on the canvas and clear of the earlier ones
 * and of what is `reserved`, and if possible one that `covers` nothing. A label with no such spot is left out.
 */
export function placeLabels(
  requests: readonly Request[],
  { width, height }: Viewport,
  covers: (box: Box) => boolean,
  reserved: readonly Box[] = [],
): (Box | undefined)[] {
  const taken = [...reserved];
  const isFree = (box: Box): boolean =>
    box.minX >= 0 &&
    box.minY >= 0 &&
    box.maxX <= width &&
    box.maxY <= height &&
    !taken.some((other) => boxesMeet(other, box));
  return requests.map((request) => {
    const spots = TURNS.map((turn) => boxAt(request, rotate(request.away, turn))).filter(isFree);
    const spot = spots.find((box) => !covers(box)) ?? spots[0];
    if (spot) taken.push(grown(spot));
    return spot;
  });
}
