import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Point } from '../point.ts';
import { InputError } from '../../base/errors.ts';

export type Triangle<Corner> = readonly [Corner, Corner, Corner];

const nextHalfEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/**
 * Counter-clockwise triangles that tile the convex `frame`, sorted into those on the left of the rings and the rest.
 * Every ring edge is a whole edge of one triangle on each side. Ear clipping skips collinear points, and would leave cracks.
 */
export function triangulate(
  rings: readonly (readonly Point[])[],
  frame: readonly Point[],
): Record<'inside' | 'outside', Triangle<Point>[]> {
  const points = [...rings.flat(), ...frame];
  const edges: [number, number][] = [];
  for (const ring of rings) {
    const first = edges.length;
    ring.forEach((_, i) => edges.push([first + i, first + ((i + 1) % ring.length)]));
  }
  const { triangles, halfedges } = constrained(points, edges);
  const isWall = (from: number, to: number): boolean => edges[from]?.[1] === to || edges[to]?.[1] === from;
  const inside = new Map([[Math.floor(halfedges.indexOf(-1) / 3), false]]);
  for (const [triangle, isInside] of inside) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const neighbour = Math.floor(halfedges[edge] / 3);
      if (neighbour >= 0 && !inside.has(neighbour))
        inside.set(neighbour, isInside !== isWall(triangles[edge], triangles[nextHalfEdge(edge)]));
    }
  }
  const sorted = { inside: [] as Triangle<Point>[], outside: [] as Triangle<Point>[] };
  for (const [triangle, isInside] of inside) {
    const corner = (k: number): Point => points[triangles[3 * triangle + k]];
    sorted[isInside ? 'inside' : 'outside'].push([corner(0), corner(2), corner(1)]);
  }
  return sorted;
}

function constrained(points: Point[], edges: [number, number][]): Pick<Delaunator<Point>, 'triangles' | 'halfedges'> {
  const mesh = new Delaunator(Float64Array.from(points.flat()));
  const constrainer = new Constrainautor(mesh);
  for (const [from, to] of edges) {
    try {
      constrainer.constrainOne(from, to);
    } catch {
      const place = points[from].map((value) => value.toFixed(3)).join(', ');
      throw new InputError(
        `Two walls touch near (${place}) mm, so the solid would not be watertight. Move them apart, or overlap them.`,
      );
    }
  }
  return mesh;
}
