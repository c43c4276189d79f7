import type { Point } from '../point.ts';

/** A corner of an outline as a design file gives it. Edge i runs from vertex i to vertex i + 1. */
export type Vertex =
  | readonly [x: number, y: number]
  | readonly [x: number, y: number, radius: number]
  /** A corner replaced by `smoothedCorner`'s curve, over this distance along each edge. */
  | { at: Point; smooth: number }
  /** A sharp vertex whose edge is an arc, with bulge = tan(sweep/4) as in DXF. */
  | { at: Point; bulge: number };

export type Hole = { circle: readonly [x: number, y: number, radius: number] } | { outline: readonly Vertex[] };

export interface Shape {
  outline: readonly Vertex[];
  /** Port name → edge number. */
  ports: Readonly<Record<string, number>>;
  holes?: readonly Hole[];
}
