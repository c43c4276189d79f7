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

const placeOutline = ({ footprint, walls }: Outline, placement: Placement): PlacedOutline => ({
  footprint,
  walls,
  placement,
  box: placeBox(placement, walls.box),
});

const bodyOutline = weakMemo((body: Body): Outline => ({
  footprint: bodyFootprint(body),
  walls: wallChordsOf([body.region.outer, ...body.region.holes], narrowestPort(body)),
}));

const poolOutline = weakMemo(({ pool, width }: Terminal) =>
  placeOutline({ footprint: footprintOf([pool!], width), walls: wallChordsOf([pool!], width) }, IDENTITY),
);

/** By placement, which outlives a layout wherever its part has not moved. */
const elementOutlines = new WeakMap<Placement, PlacedOutline>();

/** The elements and then the pools, with the element that each belongs to. */
function outlinesOf({ elements, terminals }: Layout): { outlines: PlacedOutline[]; elementOf: number[] } {
  const outlines = elements.map(({ body, placement }) => {
    if (!elementOutlines.has(placement)) elementOutlines.set(placement, placeOutline(bodyOutline(body), placement));
    return elementOutlines.get(placement)!;
  });
  const wells = terminals.filter(({ pool }) => pool);
  return {
    outlines: outlines.concat(wells.map(poolOutline)),
    elementOf: [...elements.keys(), ...wells.map(({ element }) => element)],
  };
}

export interface Collisions {
  overlaps: Collision[];
  touches: Collision[];
  /** The outlines that collided with nothing. While two of them stay where they are, they need no second look. */
  clear: ReadonlySet<PlacedOutline>;
}

/**
 * One collision for each pair of parts, and at most `most` of each sort. Walls that touch are left out where there is
 * an overlap, and at a point that is `reported` in another way. `clear` comes from the search of an earlier layout.
 */
export function collisionsOf(
  layout: Layout,
  most: number,
  reported: (at: Point) => boolean,
  clear: Collisions['clear'] = new Set(),
): Collisions {
  const { outlines, elementOf } = outlinesOf(layout);
  if (outlines.length < 2) return { overlaps: [], touches: [], clear };
  const index = boxIndex(outlines.map(({ box }) => box));
  const nowClear = new Set(outlines);
  const keepWatching = (...pair: number[]): void => pair.forEach((i) => nowClear.delete(outlines[i]));
  const [overlaps, touches] = [new Map<string, Collision>(), new Map<string, Collision>()];
  const record = (found: Map<string, Collision>, a: number, b: number, at: Point): void => {
    const parts = [a, b].map((i) => layout.elements[elementOf[i]].part).sort((p, q) => p - q) as [number, number];
    if (!overlaps.has(String(parts)) && !found.has(String(parts))) found.set(String(parts), { parts, at });
  };

  // Overlaps come first, since they decide which touches are worth a warning.
  const overlapped = new Map<number, Box[]>();
  const noteOverlap = (own: number, other: number): void =>
    void (overlapped.get(own) ?? overlapped.set(own, []).get(own)!).push(outlines[other].box);
  const others: [number, number][] = [];
  for (const [i, outline] of outlines.entries()) {
    if (clear.has(outline)) continue;
    const { minX, minY, maxX, maxY } = outline.box;
    for (const j of index.search(minX, minY, maxX, maxY)) {
      if ((j <= i && !clear.has(outlines[j])) || elementOf[i] === elementOf[j]) continue;
      const [a, b] = [Math.min(i, j), Math.max(i, j)];
      if ((b < layout.elements.length && meetOnlyAtJoint(layout, a, b)) || farApart(outlines[a], outlines[b])) continue;
      const at = overlapPoint(outlines[a], outlines[b]);
      const hasSliver = outlines[a].footprint.sliver || outlines[b].footprint.sliver;
      if (!at || (hasSliver && jointsBetween(layout, elementOf[a], elementOf[b], at) > 0)) {
        others.push([a, b]);
        continue;
      }
      keepWatching(a, b);
      record(overlaps, a, b, at);
      if (overlaps.size === most) return { overlaps: [...overlaps.values()], touches: [], clear };
      noteOverlap(a, b);
      noteOverlap(b, a);
    }
  }

  for (const [a, b] of others) {
    const at = touchPoint(outlines[a], outlines[b], (point) => {
      const joints = jointsBetween(layout, elementOf[a], elementOf[b], point);
      if (joints === 1) return true;
      // Any other excuse rests on a third outline, which may go while these two stay.
      keepWatching(a, b);
      const inOverlap = (i: number): boolean | undefined =>
        overlapped.get(i)?.some((box) => boxesMeet(box, boxOf([point])));
      return joints > 1 || reported(point) || [a, b].some(inOverlap);
    });
    if (at && touches.size < most) record(touches, a, b, at);
  }
  return { overlaps: [...overlaps.values()], touches: [...touches.values()], clear: nowClear };
}
