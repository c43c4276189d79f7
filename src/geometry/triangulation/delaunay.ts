// Constrained Delaunay triangulation of closed rings. Every ring edge is a whole edge of a triangle, even where points
// are collinear.
// `points` are x, y pairs. The rings' points come first, and `next` gives each one's successor; any others lie
// anywhere.
// Triangles are returned as three point numbers each, counter-clockwise.

import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { LoopIndex } from '../curves/contact.ts';
import { line } from '../curves/curve.ts';
import { cyclesOf } from '../boolean/graph.ts';
import { planarEdges } from '../boolean/edges.ts';
import { boxSize } from '../curves/lines-and-arcs.ts';
import { boxOf, mix, type Point } from '../point.ts';

/** As a share of the rings' size. Where rings cross, points closer than this are merged. */
const SAME_POINT = 1e-9;

/** Rings that touch or cross, and so cannot be triangulated exactly. */
export class RingsTouch extends Error {
  /** The number of a ring point near the fault. */
  readonly point: number;

  constructor(point: number) {
    super('The rings touch or cross.');
    this.point = point;
  }
}

/** Delaunator's triangles, which run clockwise, and each half-edge's twin, or −1 on the hull. */
type HalfEdges = Pick<Delaunator<Point>, 'triangles' | 'halfedges'>;

/** The half-edge after this one in its triangle. Half-edge e runs from corner e to corner nextEdge(e). */
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/**
 * Adds the corners of a distant square. It keeps the rings off the hull, where nearly collinear points make slivers.
 */
function withDistantFrame(points: readonly number[]): number[] {
  const reach = 4 * points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return points.concat(-reach, -reach, reach, -reach, reach, reach, -reach, reach);
}

/**
 * Triangulates the points' hull, and forces edges into it. `onBlocked` is told the start of each edge that will not go
 * in.
 */
function constrain(
  points: readonly number[],
  edges: Iterable<[number, number]>,
  onBlocked: (from: number) => void,
): HalfEdges {
  const mesh = new Delaunator(Float64Array.from(points));
  const constrainer = new Constrainautor(mesh);
  for (const [from, to] of edges) {
    try {
      constrainer.constrainOne(from, to);
    } catch {
      onBlocked(from);
    }
  }
  return mesh;
}

function refuse(point: number): never {
  throw new RingsTouch(point);
}

/**
 * Flood-fills from the left side of every ring edge. Returns the triangles reached, and a flag for each of the mesh's
 * triangles.
 */
function fillLeft(
  { triangles, halfedges }: HalfEdges,
  next: readonly number[],
): { corners: number[]; filled: Uint8Array } {
  // A clockwise triangle on the left of a ring holds the ring's edge backwards.
  const isRingEdge = (edge: number): boolean => next[triangles[nextEdge(edge)]] === triangles[edge];
  const filled = new Uint8Array(triangles.length / 3);
  const corners: number[] = [];
  const stack: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++) if (isRingEdge(edge)) stack.push(edge);
  while (stack.length > 0) {
    const triangle = Math.floor(stack.pop()! / 3);
    // The fill has leaked out to the hull.
    if (triangle < 0) refuse(corners.findLast((corner) => corner < next.length)!);
    if (filled[triangle]) continue;
    filled[triangle] = 1;
    const first = 3 * triangle;
    corners.push(triangles[first], triangles[first + 2], triangles[first + 1]);
    for (let edge = first; edge < first + 3; edge++) if (!isRingEdge(edge)) stack.push(halfedges[edge]);
  }
  return { corners, filled };
}

function selectTriangles(
  { triangles }: HalfEdges,
  keep: (corners: number[], triangle: number) => boolean,
): Uint32Array {
  const kept: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [triangles[first], triangles[first + 2], triangles[first + 1]];
    if (keep(corners, first / 3)) kept.push(...corners);
  }
  return Uint32Array.from(kept);
}

/** The triangles on the left of the rings. Throws `RingsTouch`. */
export function triangulateRings(points: readonly number[], next: readonly number[]): Uint32Array {
  return Uint32Array.from(fillLeft(constrain(withDistantFrame(points), next.entries(), refuse), next).corners);
}

/**
 * Tiles the points' hull, which no ring may reach: `inside` is on the left of the rings, and `outside` is the rest.
 * Throws `RingsTouch`.
 */
export function triangulateHull(
  points: readonly number[],
  next: readonly number[],
): Record<'inside' | 'outside', Uint32Array> {
  const mesh = constrain(points, next.entries(), refuse);
  const { corners, filled } = fillLeft(mesh, next);
  return { inside: Uint32Array.from(corners), outside: selectTriangles(mesh, (_, triangle) => !filled[triangle]) };
}

/**
 * For rings that may touch or cross: the triangles that lie inside an odd number of them. It is slower than
 * `triangulateRings`.
 * The rings' edges are split where they meet, so the points that it returns are those given and then the crossings.
 */
export function triangulateCrossingRings(
  points: readonly number[],
  next: readonly number[],
): { points: number[]; triangles: Uint32Array } {
  const given = next.map((_, point): Point => [points[2 * point], points[2 * point + 1]]);
  const rings = cyclesOf(next.keys(), (point) => next[point]).map((ring) =>
    ring.map((point) => line(given[point], given[next[point]])),
  );
  const strokes = rings.flat().map((curve) => ({ curve, owner: 0 }));
  const all = [...given];
  const numbers = new Map(given.map((point, i) => [point, i]));
  const numberOf = (point: Point): number => numbers.get(point) ?? numbers.set(point, all.push(point) - 1).get(point)!;
  const edges = planarEdges(strokes, SAME_POINT * boxSize(boxOf(given))).map(({ curve }) => [
    numberOf(curve.from),
    numberOf(curve.to),
  ]);
  // Points that the splitting merged into others stay out, as a triangulation cannot hold two in one place.
  const used = [...new Set(edges.flat())];
  const places = new Map(used.map((point, place) => [point, place]));
  const mesh = constrain(
    withDistantFrame(used.flatMap((point) => all[point])),
    edges.map(([from, to]) => [places.get(from)!, places.get(to)!]),
    // Only rounding can block an edge now. The rest are still worth having.
    () => {},
  );
  const index = new LoopIndex(rings, 0);
  const inside = selectTriangles(mesh, (corners) => {
    if (corners.some((place) => place >= used.length)) return false;
    const [a, b, c] = corners.map((place) => all[used[place]]);
    return index.loopsAround(mix(mix(a, b, 1 / 2), c, 1 / 3)).size % 2 === 1;
  });
  return { points: all.flat(), triangles: inside.map((place) => used[place]) };
}
