import { boxCorners } from '../../geometry/box.ts';
import { compose, direction, type Placement, placement } from '../../geometry/placement.ts';
import { type Box, boxOf, type Point, scale } from '../../geometry/point.ts';
import { layoutOf } from '../layout/layout.ts';
import type { Design } from '../types.ts';
import { moveWithRoutes, routesAt } from './follow.ts';
import { indicesOf, portTerminals } from './neighbours.ts';
import { openedJoints, type Outcome } from './outcome.ts';

export { placePart } from './tidy.ts';

function boxOfParts(design: Design, ids: Iterable<string>): Box {
  const { parts } = layoutOf(design);
  return boxOf(indicesOf(design, ids).flatMap((index) => boxCorners(parts[index].box)));
}

/**
 * Moves parts as one. Routed channels joined to them follow; `opened` names the joints of those that had no room to.
 */
export function transformParts(design: Design, ids: Iterable<string>, motion: Placement): Outcome {
  const [before, indices] = [layoutOf(design), indicesOf(design, ids)];
  if (indices.length === 0) return { design, opened: [], added: [] };
  const routes = routesAt(before, indices);
  const moved = moveWithRoutes(design, before, new Map(indices.map((index) => [index, motion])), routes);
  return {
    design: moved,
    opened: openedJoints(
      before,
      routes.flatMap((index) => portTerminals(before, index)),
      moved,
    ),
    added: [],
  };
}

export const moveParts = (design: Design, ids: Iterable<string>, offset: Point): Outcome =>
  transformParts(design, ids, placement(offset));

function transformAbout(design: Design, ids: Iterable<string>, motion: Omit<Placement, 'at'>, about?: Point): Outcome {
  const chosen = new Set(ids);
  const { minX, minY, maxX, maxY } = boxOfParts(design, chosen);
  const pivot = about ?? [(minX + maxX) / 2, (minY + maxY) / 2];
  return transformParts(design, chosen, compose({ ...motion, at: pivot }, placement(scale(pivot, -1))));
}

/** Counter-clockwise, by default about the middle of the parts' box. */
export const rotateParts = (design: Design, ids: Iterable<string>, degrees: number, about?: Point): Outcome =>
  transformAbout(design, ids, { turn: direction(degrees), flip: false }, about);

/** `horizontal` swaps left and right. */
export const flipParts = (design: Design, ids: Iterable<string>, axis: 'horizontal' | 'vertical'): Outcome =>
  transformAbout(design, ids, { turn: direction(axis === 'horizontal' ? 180 : 0), flip: true });
