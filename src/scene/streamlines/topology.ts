import { nextEdge } from '../../geometry/triangulation/delaunay.ts';
import { weakMemo } from '../../base/memo.ts';
import type { FieldMesh } from '../types.ts';

export const WALL = -1;

/** How a mesh's triangles meet. Half-edge e runs from corner e to corner nextEdge(e). */
export interface Topology {
  /** For each half-edge: the one opposite, `WALL`, or −2 − the port that it lies on. */
  twins: Int32Array;
  /** For each port, its half-edges from the start of its edge to the end. */
  portEdges: number[][];
  /** For each node, the half-edges that leave it. */
  leaving: number[][];
  onBoundary: Uint8Array;
}

export const portOfTwin = (twin: number): number => -2 - twin;

export const topologyOf = weakMemo(({ triangles, rows }: FieldMesh): Topology => {
  const leaving: number[][] = [];
  triangles.forEach((node, edge) => (leaving[node] ??= []).push(edge));
  const edgeBetween = (from: number, to: number): number =>
    leaving[from].find((edge) => triangles[nextEdge(edge)] === to) ?? WALL;
  const twins = Int32Array.from(triangles, (node, edge) => edgeBetween(triangles[nextEdge(edge)], node));
  const onBoundary = new Uint8Array(leaving.length);
  twins.forEach((twin, edge) => (onBoundary[triangles[edge]] |= Number(twin === WALL)));
  const portEdges = rows.map((row) => row.slice(1).map((node, i) => edgeBetween(row[i], node)));
  portEdges.forEach((edges, port) => edges.forEach((edge) => (twins[edge] = portOfTwin(port))));
  return { twins, portEdges, leaving, onBoundary };
});
