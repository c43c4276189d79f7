import { tidyPoint, tidySize } from '../../../../design/edits/tidy.ts';
import { arc, arcRadius, type Curve, line, tangentAt } from '../../../../geometry/curves/curve.ts';
import { type Corner, cornerOf, STRAIGHT, vertexOf } from '../../../../geometry/regions/outline-loop.ts';
import { advance, angleBetween, distance, type Point } from '../../../../geometry/point.ts';
import type { Hole, Shape } from '../../../../geometry/regions/shape.ts';

/** A vertex, and the edge that leaves it. Ports are ordered by `rank`, and a new part joins by its first. */
export interface Node extends Corner {
  port?: { name: string; rank: number };
}

export type Ring = readonly Node[];

export interface Pillar {
  at: Point;
  radius: number;
}

/** A shape while it is edited, valid or not. Ring 0 is the outline, and the others are islands. */
export interface Draft {
  rings: readonly Ring[];
  pillars: readonly Pillar[];
}

export type Item = { kind: 'vertex' | 'edge'; ring: number; index: number } | { kind: 'pillar'; index: number };

export const itemKey = (item: Item): string =>
  item.kind === 'pillar' ? `pillar-${item.index}` : `${item.kind}-${item.ring}-${item.index}`;

export const sharpNode = (at: Point): Node => cornerOf(at);

export const nodeAt = (ring: Ring, index: number): Node => ring[(index + ring.length) % ring.length];

/** An edge as if its corners were sharp. */
export function edgeCurve(ring: Ring, index: number): Curve {
  const [{ at, bulge }, next] = [nodeAt(ring, index), nodeAt(ring, index + 1)];
  return bulge ? arc(at, next.at, 4 * Math.atan(bulge)) : line(at, next.at);
}

/** The rounded corner that an arc stands for, if it runs smoothly from one straight edge into another. */
function cornerBehind(ring: Ring, index: number): Node | undefined {
  const [before, curve, after] = [-1, 0, 1].map((step) => edgeCurve(ring, index + step));
  if (curve.kind !== 'arc' || before.kind !== 'line' || after.kind !== 'line' || Math.abs(curve.sweep) > 0.9 * Math.PI)
    return undefined;
  const kinks = [
    angleBetween(tangentAt(before, 1), tangentAt(curve, 0)),
    angleBetween(tangentAt(curve, 1), tangentAt(after, 0)),
  ];
  if (!kinks.every((kink) => Math.abs(kink) < STRAIGHT)) return undefined;
  const at = advance(curve.from, tangentAt(curve, 0), distance(curve.from, curve.to) / (2 * Math.cos(curve.sweep / 2)));
  return { ...sharpNode(tidyPoint(at)), radius: tidySize(arcRadius(curve)) };
}

/** One vertex with a radius is easier to edit than the two ends of its arc. */
function withCorners(ring: Ring): Ring {
  const corners = ring.map((_, index) => cornerBehind(ring, index));
  return ring.flatMap((node, index) => (corners.at(index - 1) ? [] : [corners[index] ?? node]));
}

export function draftOf({ outline, ports, holes = [] }: Shape): Draft {
  const marks = new Map(Object.entries(ports).map(([name, edge], rank) => [edge, { name, rank }]));
  const outer = outline.map((vertex, index): Node => ({ ...cornerOf(vertex), port: marks.get(index) }));
  return {
    rings: [outer, ...holes.flatMap((hole) => ('outline' in hole ? [hole.outline.map(cornerOf)] : []))].map(
      withCorners,
    ),
    pillars: holes.flatMap((hole): Pillar[] =>
      'circle' in hole ? [{ at: [hole.circle[0], hole.circle[1]], radius: hole.circle[2] }] : [],
    ),
  };
}

export const portsOfDraft = ({ rings: [outline] }: Draft): { name: string; rank: number; edge: number }[] =>
  outline.flatMap(({ port }, edge) => (port ? [{ ...port, edge }] : [])).sort((a, b) => a.rank - b.rank);

export function shapeOfDraft(draft: Draft): Shape {
  const [outline, ...islands] = draft.rings.map((ring) => ring.map(vertexOf));
  const holes = [
    ...draft.pillars.map(({ at, radius }): Hole => ({ circle: [...at, radius] })),
    ...islands.map((each) => ({ outline: each })),
  ];
  const ports = Object.fromEntries(portsOfDraft(draft).map(({ name, edge }) => [name, edge]));
  return holes.length ? { outline, ports, holes } : { outline, ports };
}
