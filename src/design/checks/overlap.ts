import type Flatbush from 'flatbush';
import { boxIndex, placeBox } from '../../geometry/box.ts';
import { compose, invert, type Placement, placePoint } from '../../geometry/placement.ts';
import {
  add,
  advance,
  type Box,
  boxOf,
  cross,
  dot,
  leftOf,
  mix,
  type Point,
  subtract,
  unit,
} from '../../geometry/point.ts';
import { polygonContains } from '../../geometry/regions/polygon.ts';
import { flattenLoop, type Loop } from '../../geometry/regions/region.ts';
import { weakMemo } from '../../base/memo.ts';
import type { Body } from '../../parts/types.ts';
import { JOIN_TOLERANCE } from '../layout/joints.ts';
import { narrowestPort } from '../layout/place.ts';

/** Fluid as polygons drawn a little inside its walls, so that parts which only touch do not count as overlapping. */
export interface Footprint {
  rings: Point[][];
  edges: [Point, Point][];
  index: Flatbush;
  box: Box;
  /** Too thin to be drawn inside its walls: its polygon turns inside out and pokes into its neighbours. */
  sliver: boolean;
}

interface PlacedFootprint {
  footprint: Footprint;
  placement: Placement;
}

const INSET = 3 * JOIN_TOLERANCE;

function insetRing(loop: Loop, depth: number): Point[] {
  const ring = flattenLoop(loop, depth / 2);
  return ring.map((point, i) => {
    const [before, after] = [subtract(point, ring.at(i - 1)!), subtract(ring[(i + 1) % ring.length], point)].map(
      (edge) => leftOf(unit(edge)),
    );
    // The mitre, cut short at very sharp corners.
    return advance(point, add(before, after), depth / Math.max(0.02, 1 + dot(before, after)));
  });
}

export function footprintOf(loops: readonly Loop[], width: number): Footprint {
  const rings = loops.map((loop) => insetRing(loop, INSET * width));
  const edges = rings.flatMap((ring) => ring.map((point, i): [Point, Point] => [point, ring[(i + 1) % ring.length]]));
  const { minX, minY, maxX, maxY } = boxOf(flattenLoop(loops[0], INSET * width));
  const sliver = Math.min(maxX - minX, maxY - minY) <= 2 * INSET * width;
  return { rings, edges, index: boxIndex(edges.map(boxOf)), box: boxOf(rings[0]), sliver };
}

export const bodyFootprint = weakMemo((body: Body) =>
  footprintOf([body.region.outer, ...body.region.holes], narrowestPort(body)),
);

/** The box of a body's footprint in the drawing. */
export const footprintBox = (body: Body, placement: Placement): Box => placeBox(placement, bodyFootprint(body).box);

export function crossing([a, b]: [Point, Point], [c, d]: [Point, Point]): Point | undefined {
  const [first, second, apart] = [subtract(b, a), subtract(d, c), subtract(c, a)];
  const [s, t] = [cross(apart, second) / cross(first, second), cross(apart, first) / cross(first, second)];
  // Round-off gives edges on one line any s and t at all.
  const parallel = cross(first, second) ** 2 < 1e-18 * dot(first, first) * dot(second, second);
  return !parallel && s >= 0 && s <= 1 && t >= 0 && t <= 1 ? mix(a, b, s) : undefined;
}

const holds = ({ rings: [outer, ...holes] }: Footprint, point: Point): boolean =>
  polygonContains(outer, point) && !holes.some((hole) => polygonContains(hole, point));

/**
 * A point of `guest`, in `host`'s coordinates, that lies in `host`. One is just off a wall, for two copies of a part in
 * one place.
 */
function pointWithin(host: Footprint, guest: Footprint, toHost: Placement): Point | undefined {
  const [from, to] = guest.edges[0];
  const point = placePoint(toHost, advance(mix(from, to, 0.5), leftOf(subtract(to, from)), 1e-7));
  return holds(host, point) ? point : undefined;
}

/** A point where two regions of fluid overlap. */
export function overlapPoint(a: PlacedFootprint, b: PlacedFootprint): Point | undefined {
  const toA = compose(invert(a.placement), b.placement);
  const toB = invert(toA);
  const window = placeBox(toB, a.footprint.box);
  const nearby = b.footprint.index.search(window.minX, window.minY, window.maxX, window.maxY);
  for (const i of nearby) {
    const edge = b.footprint.edges[i].map((point) => placePoint(toA, point)) as [Point, Point];
    const { minX, minY, maxX, maxY } = boxOf(edge);
    for (const j of a.footprint.index.search(minX, minY, maxX, maxY)) {
      const point = crossing(edge, a.footprint.edges[j]);
      if (point) return placePoint(a.placement, point);
    }
  }
  const [inA, inB] = [pointWithin(a.footprint, b.footprint, toA), pointWithin(b.footprint, a.footprint, toB)];
  return inA ? placePoint(a.placement, inA) : inB && placePoint(b.placement, inB);
}
