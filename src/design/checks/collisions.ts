import { boxesMeet, boxIndex, placeBox } from '../../geometry/box.ts';
import { IDENTITY, type Placement } from '../../geometry/placement.ts';
import { type Box, boxOf, type Point } from '../../geometry/point.ts';
import { weakMemo } from '../../base/memo.ts';
import type { Body } from '../../parts/types.ts';
import { jointsBetween, meetOnlyAtJoint } from './joined-contact.ts';
import type { Layout, Terminal } from '../layout/types.ts';
import { bodyFootprint, type Footprint, footprintOf, overlapPoint } from './overlap.ts';
import { narrowestPort } from '../layout/place.ts';
import { farApart, touchPoint, type WallChords, wallChordsOf } from './touching.ts';

/** A place where the fluid of two parts, or two stretches of one, meets without a joint. */
export interface Collision {
  /** The lower index first. */
  parts: [number, number];
  at: Point;
}

interface Outline {
  footprint: Footprint;
  walls: WallChords;
}

/** An element or a well's pool, in the drawing. */
interface PlacedOutline extends Outline {
  placement: Placement;
  box: Box;
}

const placedOutlineOf = ({ footprint, walls }: Outline, placement: Placement): PlacedOutline => ({
  footprint,
  walls,
  placement,
  box: placeBox(placement, walls.box),
});

const bodyOutline = weakMemo((body: Body): Outline => ({
  footprint: bodyFootprint(body),
  walls: wallChordsOf([body.region.outer, ...body.region.holes], narrowestPort(body)),
}));

const poolPlacedOutline = weakMemo(({ pool, width }: Terminal) =>
  placedOutlineOf({ footprint: footprintOf([pool!], width), walls: wallChordsOf([pool!], width) }, IDENTITY),
);

/** By placement, which outlives a layout wherever its part has not moved. */
const elementPlacedOutlines = new WeakMap<Placement, PlacedOutline>();

/** The elements and then the pools, with the element that each belongs to. */
function placedOutlinesOf({ elements, terminals }: Layout): { placedOutlines: PlacedOutline[]; elementOf: number[] } {
  const placedOutlines = elements.map(({ body, placement }) => {
    if (!elementPlacedOutlines.has(placement))
      elementPlacedOutlines.set(placement, placedOutlineOf(bodyOutline(body), placement));
    return elementPlacedOutlines.get(placement)!;
  });
  const wells = terminals.filter(({ pool }) => pool);
  return {
    placedOutlines: placedOutlines.concat(wells.map(poolPlacedOutline)),
    elementOf: [...elements.keys(), ...wells.map(({ element }) => element)],
  };
}

/** The placed outlines of the last layout that collided with nothing. Two of them need no second look. */
let clear = new Set<PlacedOutline>();

/**
 * One collision for each pair of parts, and at most `most` of each sort.
 *  wall chords that touch are left out where an overlap is, and at a point that is `reported` in another way.
 */
export function collisionsOf(
  layout: Layout,
  most: number,
  reported: (at: Point) => boolean,
): Record<'overlaps' | 'touches', Collision[]> {
  const { placedOutlines, elementOf } = placedOutlinesOf(layout);
  if (placedOutlines.length < 2) return { overlaps: [], touches: [] };
  const index = boxIndex(placedOutlines.map(({ box }) => box));
  const nowClear = new Set(placedOutlines);
  const keepWatching = (...pair: number[]): void =>
    pair.forEach((placedOutline) => nowClear.delete(placedOutlines[placedOutline]));
  const [overlaps, touches] = [new Map<string, Collision>(), new Map<string, Collision>()];
  const record = (found: Map<string, Collision>, a: number, b: number, at: Point): void => {
    const parts = [a, b]
      .map((placedOutline) => layout.elements[elementOf[placedOutline]].part)
      .sort((p, q) => p - q) as [number, number];
    if (!overlaps.has(String(parts)) && !found.has(String(parts))) found.set(String(parts), { parts, at });
  };

  // Overlaps come first, since they decide which touches are worth a warning.
  const overlapped = new Map<number, Box[]>();
  const others: [number, number][] = [];
  for (const [i, placedOutline] of placedOutlines.entries()) {
    if (clear.has(placedOutline)) continue;
    for (const j of index.search(
      placedOutline.box.minX,
      placedOutline.box.minY,
      placedOutline.box.maxX,
      placedOutline.box.maxY,
    )) {
      if ((j <= i && !clear.has(placedOutlines[j])) || elementOf[i] === elementOf[j]) continue;
      const [a, b] = [Math.min(i, j), Math.max(i, j)];
      if (
        (b < layout.elements.length && meetOnlyAtJoint(layout, a, b)) ||
        farApart(placedOutlines[a], placedOutlines[b])
      )
        continue;
      const at = overlapPoint(placedOutlines[a], placedOutlines[b]);
      const hasSliver = placedOutlines[a].footprint.sliver || placedOutlines[b].footprint.sliver;
      if (!at || (hasSliver && jointsBetween(layout, elementOf[a], elementOf[b], at) > 0)) {
        others.push([a, b]);
        continue;
      }
      keepWatching(a, b);
      record(overlaps, a, b, at);
      if (overlaps.size === most) return { overlaps: [...overlaps.values()], touches: [] };
      for (const [one, other] of [
        [a, b],
        [b, a],
      ])
        (overlapped.get(one) ?? overlapped.set(one, []).get(one)!).push(placedOutlines[other].box);
    }
  }

  for (const [a, b] of others) {
    const at = touchPoint(placedOutlines[a], placedOutlines[b], (point) => {
      const joints = jointsBetween(layout, elementOf[a], elementOf[b], point);
      if (joints === 1) return true;
      // Any other excuse rests on a third placed outline, which may go while these two stay.
      keepWatching(a, b);
      return (
        joints > 1 ||
        reported(point) ||
        [a, b].some((placedOutline) => overlapped.get(placedOutline)?.some((box) => boxesMeet(box, boxOf([point]))))
      );
    });
    if (at && touches.size < most) record(touches, a, b, at);
  }
  clear = nowClear;
  return { overlaps: [...overlaps.values()], touches: [...touches.values()] };
}
