import type Flatbush from 'flatbush';
import { boxIndex } from '../../geometry/box.ts';
import { flattenCurve } from '../../geometry/curves/curve.ts';
import {
  boxOf,
  advance,
  cross,
  distanceToSegment,
  dot,
  leftOf,
  mix,
  norm,
  type Point,
  subtract,
  unit,
} from '../../geometry/point.ts';
import type { Edge } from './boundary.ts';

interface Chord {
  from: Point;
  to: Point;
  /** The unit normal that points into the fluid. */
  inward: Point;
  edge: Edge;
}

/** A point on a wall. */
export interface WallPoint {
  at: Point;
  inward: Point;
  edge: Edge;
}

/** An edge's chords stray from it by no more than its length divided by this. */
const LENGTH_OVER_SAG = 2000;

function chordsOf(edge: Edge): Chord[] {
  const points = [...flattenCurve(edge.curve, edge.length / LENGTH_OVER_SAG), edge.curve.to];
  return points.slice(1).map((to, i) => ({ from: points[i], to, inward: leftOf(unit(subtract(to, points[i]))), edge }));
}

/** The vector from a point to the nearest point of a chord. */
function towards(point: Point, { from, to }: Chord): Point {
  const along = subtract(to, from);
  return subtract(
    advance(from, along, Math.min(1, Math.max(0, dot(subtract(point, from), along) / dot(along, along)))),
    point,
  );
}

/**
 * Two walls face each other if the cosines between their normals and the line that joins them multiply to more than
 * this.
 */
const FACING = 0.7;

/** Distances between the walls of a region. Caps are not walls. */
export class Clearance {
  private readonly chords: Chord[];
  private readonly index: Flatbush;
  private readonly extent: number;

  constructor(edges: readonly Edge[]) {
    this.chords = edges.filter(({ cap }) => cap < 0).flatMap(chordsOf);
    this.index = boxIndex(this.chords.map(({ from, to }) => boxOf([from, to])));
    this.extent = Math.hypot(this.index.maxX - this.index.minX, this.index.maxY - this.index.minY);
  }

  /**
   * The minimum of `measure` over all chords, found by searching ever wider. `measure` must never be less than the
   * chord's distance.
   */
  private least([x, y]: Point, measure: (chord: Chord) => number): number {
    for (let reach = 1.5; ; reach *= 3) {
      const least = this.index
        .search(x - reach, y - reach, x + reach, y + reach)
        .reduce((all, i) => Math.min(all, measure(this.chords[i])), Infinity);
      if (least <= reach || reach > this.extent) return Math.min(least, this.extent);
    }
  }

  /** The distance across the fluid to another wall. */
  gap({ at, inward, edge }: WallPoint): number {
    return this.least(at, (chord) => {
      if (chord.edge.wall === edge.wall) return Infinity;
      const offset = towards(at, chord);
      // The two walls must face each other. The margin rules out collinear ones, whichever way rounding tips them.
      const apart = norm(offset);
      return Math.min(dot(offset, inward), -dot(offset, chord.inward)) > 1e-7 * apart ? apart : Infinity;
    });
  }

  /**
   * The distance through the solid to the wall on its other side, or Infinity if there is none within about `limit`.
   */
  solid({ at, inward }: WallPoint, limit: number): number {
    const near = this.index.search(at[0] - limit, at[1] - limit, at[0] + limit, at[1] + limit);
    return near.reduce((least, i) => {
      const offset = towards(at, this.chords[i]);
      const behind =
        dot(offset, inward) < 0 &&
        dot(offset, inward) * dot(offset, this.chords[i].inward) < -FACING * dot(offset, offset);
      return behind ? Math.min(least, norm(offset)) : least;
    }, Infinity);
  }

  /**
   * The local length scale that limits a panel's size: the distance to another wall, or to a part of this wall that
   * faces it through fluid or solid. Except across the fluid to another wall, it is at least `floor`.
   */
  thickness({ at, inward, edge }: WallPoint, floor: number): number {
    return this.least(at, (chord) => {
      const offset = towards(at, chord);
      const apart = norm(offset);
      if (chord.edge.wall !== edge.wall) return dot(offset, inward) > 0 ? apart : Math.max(apart, floor);
      const facing = dot(offset, inward) * dot(offset, chord.inward) < -FACING * apart * apart;
      return facing ? Math.max(apart, floor) : Infinity;
    });
  }
}

/** About how many candidates for a source point are tried. */
const CANDIDATES = 40;

/**
 * A point deep inside a hole. It casts rays straight across from the wall, and takes the ray's midpoint that is
 * furthest from all walls.
 */
export function sourcePointOf(hole: readonly Edge[]): Point {
  const chords = hole.flatMap(chordsOf);
  let best = { at: chords[0].from, radius: 0 };
  for (let i = 0; i < chords.length; i += Math.ceil(chords.length / CANDIDATES)) {
    const [start, across] = [mix(chords[i].from, chords[i].to, 0.5), chords[i].inward];
    const span = chords.reduce((least, { from, to }, j) => {
      const [side, offset] = [subtract(to, from), subtract(from, start)];
      const [depth, along] = [-cross(offset, side) / cross(across, side), cross(offset, across) / cross(across, side)];
      return j !== i && depth > 0 && Math.abs(along - 0.5) <= 0.5 + 1e-9 ? Math.min(least, depth) : least;
    }, Infinity);
    const at = advance(start, across, -span / 2);
    const radius = chords.reduce((least, { from, to }) => Math.min(least, distanceToSegment(at, from, to)), Infinity);
    if (Number.isFinite(span) && radius > best.radius) best = { at, radius };
  }
  return best.at;
}
