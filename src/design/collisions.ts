import { boxesMeet, boxIndex, placeBox } from '../geometry/box.ts';
import { IDENTITY, type Placement } from '../geometry/placement.ts';
import { type Box, boxOf, type Point } from '../geometry/point.ts';
import { weakMemo } from '../parts/memo.ts';
import type { Body } from '../parts/types.ts';
import { jointsBetween, meetOnlyAtJoint } from './joined-contact.ts';
import type { Layout, Terminal } from './layout-types.ts';
import { bodyFootprint, type Footprint, footprintOf, overlapPoint } from './overlap.ts';
import { narrowestPort } from './place.ts';
import { touchPoint, type Walls, wallsOf } from './touching.ts';

/** A place where the fluid of two parts, or two stretches of one, meets without a joint. */
export interface Collision {
  /** The lower index first. */
  parts: [number, number];
  at: Point;
}

interface Outline {
  footprint: Footprint;
  walls: Walls;
}

/** An element or a well's pool, in the drawing. */
interface Piece extends Outline {
  placement: Placement;
  box: Box;
}

const pieceOf = ({ footprint, walls }: Outline, placement: Placement): Piece => ({
  footprint,
  walls,
  placement,
  box: placeBox(placement, walls.box),
});

const bodyOutline = weakMemo((body: Body): Outline => ({
  footprint: bodyFootprint(body),
  walls: wallsOf([body.region.outer, ...body.region.holes], narrowestPort(body)),
}));

const poolPiece = weakMemo(({ pool, width }: Terminal) =>
  pieceOf({ footprint: footprintOf([pool!], width), walls: wallsOf([pool!], width) }, IDENTITY),
);

/** By placement, which outlives a layout wherever its part has not moved. */
const elementPieces = new WeakMap<Placement, Piece>();

/** The elements and then the pools, with the element that each belongs to. */
function piecesOf({ elements, terminals }: Layout): { pieces: Piece[]; elementOf: number[] } {
  const pieces = elements.map(({ body, placement }) => {
    if (!elementPieces.has(placement)) elementPieces.set(placement, pieceOf(bodyOutline(body), placement));
    return elementPieces.get(placement)!;
  });
  const wells = terminals.filter(({ pool }) => pool);
  return { pieces: pieces.concat(wells.map(poolPiece)), elementOf: [...elements.keys(), ...wells.map(({ element }) => element)] };
}

/** The pieces of the last layout that collided with nothing. Two of them need no second look. */
let clear = new Set<Piece>();

/**
 * One collision for each pair of parts, and at most `most` of each sort.
 * Walls that touch are left out where an overlap is, and at a point that is `reported` in another way.
 */
export function collisionsOf(layout: Layout, most: number, reported: (at: Point) => boolean): Record<'overlaps' | 'touches', Collision[]> {
  const { pieces, elementOf } = piecesOf(layout);
  if (pieces.length < 2) return { overlaps: [], touches: [] };
  const index = boxIndex(pieces.map(({ box }) => box));
  const nowClear = new Set(pieces);
  const keepWatching = (...pair: number[]): void => pair.forEach((piece) => nowClear.delete(pieces[piece]));
  const [overlaps, touches] = [new Map<string, Collision>(), new Map<string, Collision>()];
  const record = (found: Map<string, Collision>, a: number, b: number, at: Point): void => {
    const parts = [a, b].map((piece) => layout.elements[elementOf[piece]].part).sort((p, q) => p - q) as [number, number];
    if (!overlaps.has(String(parts)) && !found.has(String(parts))) found.set(String(parts), { parts, at });
  };

  // Overlaps come first, since they decide which touches are worth a warning.
  const overlapped = new Map<number, Box[]>();
  const others: [number, number][] = [];
  for (const [i, piece] of pieces.entries()) {
    if (clear.has(piece)) continue;
    for (const j of index.search(piece.box.minX, piece.box.minY, piece.box.maxX, piece.box.maxY)) {
      if ((j <= i && !clear.has(pieces[j])) || elementOf[i] === elementOf[j]) continue;
      const [a, b] = [Math.min(i, j), Math.max(i, j)];
      if (b < layout.elements.length && meetOnlyAtJoint(layout, a, b)) continue;
      const at = overlapPoint(pieces[a], pieces[b]);
      const hasSliver = pieces[a].footprint.sliver || pieces[b].footprint.sliver;
      if (!at || (hasSliver && jointsBetween(layout, elementOf[a], elementOf[b], at) > 0)) {
        others.push([a, b]);
        continue;
      }
      keepWatching(a, b);
      record(overlaps, a, b, at);
      if (overlaps.size === most) return { overlaps: [...overlaps.values()], touches: [] };
      for (const [one, other] of [[a, b], [b, a]]) (overlapped.get(one) ?? overlapped.set(one, []).get(one)!).push(pieces[other].box);
    }
  }

  for (const [a, b] of others) {
    const at = touchPoint(pieces[a], pieces[b], (point) => {
      const joints = jointsBetween(layout, elementOf[a], elementOf[b], point);
      if (joints === 1) return true;
      // Any other excuse rests on a third piece, which may go while these two stay.
      keepWatching(a, b);
      return joints > 1 || reported(point) || [a, b].some((piece) => overlapped.get(piece)?.some((box) => boxesMeet(box, boxOf([point]))));
    });
    if (at && touches.size < most) record(touches, a, b, at);
  }
  clear = nowClear;
  return { overlaps: [...overlaps.values()], touches: [...touches.values()] };
}
