import type { ReactElement } from 'react';
import { type Curve, flattenCurve } from '../../../../geometry/curves/curve.ts';
import { traceOutline, vertexOf } from '../../../../geometry/regions/outline-loop.ts';
import { advance, distance, leftOf, mix, type Point, subtract, unit } from '../../../../geometry/point.ts';
import { polygonArea } from '../../../../geometry/regions/polygon.ts';
import { InputError } from '../../../../base/errors.ts';
import { weakMemo } from '../../../../base/memo.ts';
import { type Projection, toScreen } from '../../../state/camera.ts';
import { type Draft, edgeCurve, portsOfDraft, type Ring } from '../draft/draft.ts';

export const polylineData = (projection: Projection, points: readonly Point[]): string =>
  `M${points.map((point) => toScreen(projection, point).join(' ')).join('L')}`;

/** Points along a curve, close enough together to look smooth at this zoom. */
export function pointsAlong(projection: Projection, curve: Curve): Point[] {
  const chord = distance(curve.from, curve.to);
  return chord ? [...flattenCurve(curve, Math.max(0.2 / projection.camera.scale, 1e-5 * chord)), curve.to] : [curve.to];
}

const curvesData = (projection: Projection, curves: readonly Curve[]): string =>
  polylineData(
    projection,
    curves.flatMap((curve) => pointsAlong(projection, curve)),
  );

const sharpEdges = (ring: Ring): Curve[] => ring.map((_, index) => edgeCurve(ring, index));

/** A ring's curves, with its corners rounded, or sharp while a radius does not fit. */
const wallsOf = weakMemo((ring: Ring): Curve[] => {
  try {
    return traceOutline(ring.map(vertexOf), 1e-9, '').map(({ curve }) => curve);
  } catch (error) {
    if (error instanceof InputError) return sharpEdges(ring);
    throw error;
  }
});

export function Dot({
  projection,
  at,
  radius,
  className,
}: {
  projection: Projection;
  at: Point;
  radius: number;
  className: string;
}): ReactElement {
  const [x, y] = toScreen(projection, at);
  return <circle cx={x} cy={y} r={radius} className={className} />;
}

export function Walls({ projection, draft }: { projection: Projection; draft: Draft }): ReactElement {
  const circles = draft.pillars.map(({ at, radius }) => {
    const [[x, y], r] = [toScreen(projection, at), radius * projection.camera.scale];
    return `M${x - r} ${y}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0`;
  });
  return (
    <path
      className="part-editor-walls"
      d={[...draft.rings.map((ring) => `${curvesData(projection, wallsOf(ring))}Z`), ...circles].join('')}
    />
  );
}

export function Ports({ projection, draft }: { projection: Projection; draft: Draft }): ReactElement[] {
  const [outline] = draft.rings;
  const winding = Math.sign(polygonArea(outline.map(({ at }) => at))) || 1;
  return portsOfDraft(draft).map(({ name, edge }) => {
    const { from, to } = edgeCurve(outline, edge);
    const inward = distance(from, to) ? leftOf(unit(subtract(to, from))) : ([1, 0] as const);
    const [x, y] = toScreen(projection, advance(mix(from, to, 0.5), inward, (-14 * winding) / projection.camera.scale));
    const anchor = Math.abs(inward[0]) < 0.5 ? 'middle' : inward[0] * winding > 0 ? 'end' : 'start';
    return (
      <g key={edge} className="part-editor-port" data-port={name}>
        <path d={polylineData(projection, [from, to])} />
        <text x={x} y={y} textAnchor={anchor}>
          {name}
        </text>
      </g>
    );
  });
}

/** The edges as they run between the vertices, before corners are rounded. */
export function SharpEdges({ projection, draft }: { projection: Projection; draft: Draft }): ReactElement {
  return (
    <path
      className="part-editor-frame"
      d={draft.rings.map((ring) => curvesData(projection, sharpEdges(ring))).join('')}
    />
  );
}
