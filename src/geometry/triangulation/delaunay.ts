import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';

/** The half-edge after this one in its triangle. Half-edge e runs from corner e to corner nextEdge(e). */
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/**
 * The constrained Delaunay triangles, counter-clockwise, that lie on the left of some closed rings.
 * `points` are x, y pairs. The rings' points come first, and `next` gives each one's successor; the rest lie anywhere.
 * Throws if rings touch.
 */
export function triangulateRings(points: readonly number[], next: readonly number[]): Uint32Array {
  // A distant frame keeps the rings off the hull, where nearly collinear points make slivers.
  const reach = 4 * points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const mesh = new Delaunator(
    Float64Array.from(points.concat(-reach, -reach, reach, -reach, reach, reach, -reach, reach)),
  );
  const constrainer = new Constrainautor(mesh);
  next.forEach((to, from) => constrainer.constrainOne(from, to));

  // Delaunator's triangles run clockwise, so one inside holds its ring edge backwards.
  const { triangles, halfedges } = mesh;
  const isRingEdge = (edge: number): boolean => next[triangles[nextEdge(edge)]] === triangles[edge];
  const inside = new Uint8Array(triangles.length / 3);
  const corners: number[] = [];
  const stack: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++) if (isRingEdge(edge)) stack.push(edge);
  while (stack.length > 0) {
    const triangle = Math.floor(stack.pop()! / 3);
    if (triangle < 0) throw new Error('The rings cross.');
    if (inside[triangle]) continue;
    inside[triangle] = 1;
    const first = 3 * triangle;
    corners.push(triangles[first], triangles[first + 2], triangles[first + 1]);
    for (let edge = first; edge < first + 3; edge++) if (!isRingEdge(edge)) stack.push(halfedges[edge]);
  }
  return Uint32Array.from(corners);
}
