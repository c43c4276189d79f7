import {
  advance,
  angleBetween,
  cross,
  distance,
  distanceToSegment,
  dot,
  leftOf,
  mix,
  type Point,
  rotate,
  scale,
  subtract,
  unit,
} from '../point.ts';

export interface Line {
  kind: 'line';
  from: Point;
  to: Point;
}

/** A circular arc that turns by `sweep` radians, counter-clockwise when positive. A circle takes two. */
export interface Arc {
  kind: 'arc';
  from: Point;
  to: Point;
  sweep: number;
}

/** A Bézier curve: a smoothed corner or a port's cap. */
export interface Bezier {
  kind: 'bezier';
  from: Point;
  to: Point;
  controls: readonly Point[];
}

/** Every curve runs from t = 0 to t = 1. */
export type Curve = Line | Arc | Bezier;

export const line = (from: Point, to: Point): Line => ({ kind: 'line', from, to });
export const arc = (from: Point, to: Point, sweep: number): Arc => ({ kind: 'arc', from, to, sweep });

export const arcRadius = ({ from, to, sweep }: Arc): number => distance(from, to) / (2 * Math.abs(Math.sin(sweep / 2)));

export const arcCentre = ({ from, to, sweep }: Arc): Point =>
  advance(mix(from, to, 0.5), leftOf(subtract(to, from)), 0.5 / Math.tan(sweep / 2));

/**
 * Steps between control points along each leg of a smoothed corner. Five give the degree, 10, of the curve described
 * below.
 */
const SMOOTHING_STEPS = 5;

/**
 * The corner from → corner → to, convolved with the bump (1 − s²)⁴ (Epstein and O'Neil's smoothing).
 * In Bernstein form, that puts the control points at equal steps along the two legs.
 */
export function smoothedCorner(from: Point, corner: Point, to: Point): Bezier {
  const steps = Array.from({ length: SMOOTHING_STEPS - 1 }, (_, i) => (i + 1) / SMOOTHING_STEPS);
  return {
    kind: 'bezier',
    from,
    to,
    controls: [...steps.map((t) => mix(from, corner, t)), corner, ...steps.map((t) => mix(corner, to, t))],
  };
}

function deCasteljau(points: readonly Point[], t: number): Point {
  const xs = points.map((point) => point[0]);
  const ys = points.map((point) => point[1]);
  for (let count = points.length - 1; count > 0; count--) {
    for (let i = 0; i < count; i++) {
      xs[i] += t * (xs[i + 1] - xs[i]);
      ys[i] += t * (ys[i + 1] - ys[i]);
    }
  }
  return [xs[0], ys[0]];
}

const turnBy = (radians: number): Point => [Math.cos(radians), Math.sin(radians)];

/** The point at t less the curve's start, to full relative precision however small t is. */
export function offsetAt(curve: Curve, t: number): Point {
  const chord = subtract(curve.to, curve.from);
  switch (curve.kind) {
    case 'line':
      return scale(chord, t);
    case 'arc': {
      const half = curve.sweep / 2;
      return scale(rotate(chord, turnBy(half * (t - 1))), Math.sin(half * t) / Math.sin(half));
    }
    case 'bezier':
      return deCasteljau([[0, 0], ...curve.controls.map((point) => subtract(point, curve.from)), chord], t);
  }
}

export const pointAt = (curve: Curve, t: number): Point =>
  t === 1 ? curve.to : advance(curve.from, offsetAt(curve, t), 1);

export function derivativeAt(curve: Curve, t: number): Point {
  const chord = subtract(curve.to, curve.from);
  switch (curve.kind) {
    case 'line':
      return chord;
    case 'arc': {
      const half = curve.sweep / 2;
      return scale(rotate(chord, turnBy(half * (2 * t - 1))), half / Math.sin(half));
    }
    case 'bezier': {
      const points = [curve.from, ...curve.controls, curve.to];
      return scale(
        deCasteljau(
          points.slice(1).map((point, i) => subtract(point, points[i])),
          t,
        ),
        points.length - 1,
      );
    }
  }
}

export const tangentAt = (curve: Curve, t: number): Point => unit(derivativeAt(curve, t));

/** The signed angle by which a path turns where one curve ends and the next starts. It is positive to the left. */
export const turnBetween = (before: Curve, after: Curve): number =>
  angleBetween(tangentAt(before, 1), tangentAt(after, 0));

export function reverseCurve(curve: Curve): Curve {
  const ends = { from: curve.to, to: curve.from };
  if (curve.kind === 'arc') return { ...curve, ...ends, sweep: -curve.sweep };
  if (curve.kind === 'bezier') return { ...curve, ...ends, controls: curve.controls.toReversed() };
  return { ...curve, ...ends };
}

/** The image under a similarity `map`; `mirrors` says whether it reverses orientation. */
export function mapCurve(curve: Curve, map: (point: Point) => Point, mirrors: boolean): Curve {
  const ends = { from: map(curve.from), to: map(curve.to) };
  if (curve.kind === 'arc') return { ...curve, ...ends, sweep: mirrors ? -curve.sweep : curve.sweep };
  if (curve.kind === 'bezier') return { ...curve, ...ends, controls: curve.controls.map(map) };
  return { ...curve, ...ends };
}

/** How many equal steps in t keep a polyline within `tolerance` of the curve. */
export function flatteningSteps(curve: Curve, tolerance: number): number {
  if (curve.kind === 'line') return 1;
  // A chord strays from its curve by at most |z″|·step²/8, where z″ is the second derivative in t.
  const bending = curve.kind === 'arc' ? arcRadius(curve) * curve.sweep ** 2 : bezierBending(curve);
  return Math.max(2, Math.ceil(Math.sqrt(bending / (8 * tolerance))));
}

/** An upper bound on |z″|, from the second differences of the control points. */
function bezierBending({ from, controls, to }: Bezier): number {
  const points = [from, ...controls, to];
  const kinks = controls.map((point, i) => 2 * distance(point, mix(points[i], points[i + 2], 0.5)));
  return (points.length - 1) * (points.length - 2) * Math.max(...kinks);
}

/** Points from the start up to, but without, the end. */
export function flattenCurve(curve: Curve, tolerance: number): Point[] {
  const steps = flatteningSteps(curve, tolerance);
  return Array.from({ length: steps }, (_, i) => pointAt(curve, i / steps));
}

const BEZIER_SAMPLES = 64;

const bezierPolyline = (curve: Bezier): Point[] =>
  Array.from({ length: BEZIER_SAMPLES + 1 }, (_, i) => pointAt(curve, i / BEZIER_SAMPLES));

/** Exact for lines and arcs; within 1e-4 for a Bézier curve. */
export function curveLength(curve: Curve): number {
  if (curve.kind === 'line') return distance(curve.from, curve.to);
  if (curve.kind === 'arc') return arcRadius(curve) * Math.abs(curve.sweep);
  const points = bezierPolyline(curve);
  return points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0);
}

/** Exact for lines and arcs; within 1e-4 of its size for a Bézier curve. */
export function distanceToCurve(point: Point, curve: Curve): number {
  if (curve.kind === 'line') return distanceToSegment(point, curve.from, curve.to);
  if (curve.kind === 'bezier') {
    const points = bezierPolyline(curve);
    return Math.min(...points.slice(1).map((next, i) => distanceToSegment(point, points[i], next)));
  }
  const centre = arcCentre(curve);
  const [middle, radial] = [subtract(pointAt(curve, 0.5), centre), subtract(point, centre)];
  const facesArc = Math.abs(Math.atan2(cross(middle, radial), dot(middle, radial))) <= Math.abs(curve.sweep) / 2;
  return facesArc
    ? Math.abs(distance(point, centre) - arcRadius(curve))
    : Math.min(distance(point, curve.from), distance(point, curve.to));
}

/** Chords stray from their curve by no more than its length divided by this. */
const LENGTH_OVER_SAG = 1234;

/**
 * A curve as a polyline, with both its ends. The tolerance is relative, so a part has the same chords at every size and
 * angle.
 */
export const chordPoints = (curve: Curve): Point[] => [
  ...flattenCurve(curve, curveLength(curve) / LENGTH_OVER_SAG),
  curve.to,
];
