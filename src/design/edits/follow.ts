import type { Placement } from '../../geometry/placement.ts';
import { scale } from '../../geometry/point.ts';
import type { Port } from '../../geometry/regions/region.ts';
import { InputError } from '../../base/errors.ts';
import { completeParams } from '../../parts/kinds.ts';
import { gapBetween, skewBetween } from '../layout/joints.ts';
import type { Layout } from '../layout/types.ts';
import { layoutOf } from '../layout/layout.ts';
import type { Design, Part } from '../types.ts';
import { neighboursOf, portTerminals } from './neighbours.ts';
import { fitRoute, isRoute, waypointsOf } from './routing/fit.ts';
import type { RouteRequest } from './routing/plan.ts';
import { placePart } from './tidy.ts';

/** The port that a channel would have to meet in order to end where this one of its own ports is. */
export const facing = (port: Port): Port => ({ ...port, outward: scale(port.outward, -1) });

export const requestBetween = (from: Port, to: Port, radius: number): Omit<RouteRequest, 'obstacles' | 'via'> => ({
  start: { at: from.centre, heading: from.outward },
  end: { at: to.centre, heading: facing(to).outward },
  size: { width: from.width, endWidth: to.width, radius },
});

export const radiusOf = ({ kind, params }: Part): number => completeParams(kind, params).radius as number;

const meetExactly = (a: Port, b: Port): boolean =>
  gapBetween(a, b) + Math.abs(a.width - b.width) < 1e-8 * a.width && skewBetween(a, b) < 1e-8;

/** The routed channels joined to any of these parts. */
export const routesAt = (layout: Layout, indices: Iterable<number>): number[] =>
  [...new Set([...indices].flatMap((index) => neighboursOf(layout, index)))].filter((index) =>
    isRoute(layout.parts[index].part),
  );

/** The channel, refitted to the ports that it was joined to in `before`. It stays as it is if there is no room. */
function stretched(index: number, before: Layout, now: Layout, ignored: ReadonlySet<string>): Part {
  const { part } = now.parts[index];
  const own = portTerminals(now, index).map((terminal) => now.terminals[terminal]);
  const [from, to] = portTerminals(before, index).map((terminal, end) => {
    const mate =
      before.mates[terminal] < 0 ? undefined : now.terminalOf.get(before.terminals[before.mates[terminal]].name);
    return mate === undefined ? facing(own[end]) : now.terminals[mate];
  });
  if (meetExactly(own[0], from) && meetExactly(own[1], to)) return part;
  try {
    return fitRoute(part.id, { ...requestBetween(from, to, radiusOf(part)), via: waypointsOf(part) }, now, ignored);
  } catch (error) {
    if (error instanceof InputError) return part;
    throw error;
  }
}

/**
 * Moves parts, by their index, and lets `routes` follow: one whose neighbours all move alike goes with them, and any
 * other stretches.
 * `design` holds the parts of `before` at the same indices.
 */
export function moveWithRoutes(
  design: Design,
  before: Layout,
  motions: ReadonlyMap<number, Placement>,
  routes: readonly number[],
): Design {
  const parts = design.parts.slice();
  for (const [index, motion] of motions) parts[index] = placePart(parts[index], motion);
  const stretching = routes.filter((index) => {
    const [motion, ...others] = neighboursOf(before, index).map((neighbour) => motions.get(neighbour));
    if (!motion || others.some((other) => other !== motion)) return true;
    parts[index] = placePart(design.parts[index], motion);
    return false;
  });
  if (stretching.length === 0) return { ...design, parts };
  const now = layoutOf({ ...design, parts }, before);
  const ignored = new Set(stretching.map((index) => parts[index].id));
  const refitted = parts.slice();
  for (const index of stretching) refitted[index] = stretched(index, before, now, ignored);
  return { ...design, parts: refitted };
}
