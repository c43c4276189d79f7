import type Flatbush from 'flatbush';
import { boxIndex, grownBox } from '../box.ts';
import {
  type Arc,
  arc,
  arcCentre,
  arcRadius,
  type Curve,
  curveLength,
  distanceToCurve,
  type Line,
  line,
  pointAt,
} from './curve.ts';
import { advance, type Box, boxOf, cross, distance, dot, leftOf, type Point, subtract, unit } from '../point.ts';
import type { Loop } from '../regions/region.ts';

/** A line or arc along which x and y each only rise or only fall, so that its ends give its box. */
type Monotone = Line | Arc;

/** A monotone part of a curve, with the numbers of its loop and of that curve. */
interface Span {
  shape: Monotone;
  loop: number;
  curve: number;
  /** The span that follows it round its loop. */
  next: number;
}

/** Two curves, each as [loop, curve], that cross or touch. */
export interface Contact {
  at: Point;
  curves: [loop: number, curve: number][];
}

/** The most chords that stand in for a Bézier curve. */
const BEZIER_SPANS = 16;
const QUARTER = Math.PI / 2;

/** The values of t at which an arc runs along an axis, except those very near its ends. */
function quadrantBreaks(curve: Arc, tolerance: number): number[] {
  const [dx, dy] = subtract(curve.to, curve.from);
  const heading = Math.atan2(dy, dx);
  const margin = Math.max(1e-5, (100 * tolerance) / curveLength(curve));
  const breaks: number[] = [];
  for (let k = -4; k <= 4; k++) {
    const t = 0.5 + (k * QUARTER - heading) / curve.sweep;
    if (t > margin && t < 1 - margin) breaks.push(t);
  }
  return breaks.sort((a, b) => a - b);
}

function monotoneSpans(curve: Curve, tolerance: number): Monotone[] {
  if (curve.kind === 'line') return [curve];
  const count = Math.min(BEZIER_SPANS, Math.ceil(distance(curve.from, curve.to) / (100 * tolerance)));
  const inner =
    curve.kind === 'arc'
      ? quadrantBreaks(curve, tolerance)
      : Array.from({ length: count - 1 }, (_, i) => (i + 1) / count);
  const breaks = [0, ...inner, 1];
  return breaks.slice(1).map((t, i) => {
    const [from, to] = [pointAt(curve, breaks[i]), pointAt(curve, t)];
    return curve.kind === 'arc' ? arc(from, to, curve.sweep * (t - breaks[i])) : line(from, to);
  });
}

/** Where the line through `origin` along the unit vector `along` meets an arc's circle, or comes nearest to it. */
function meetCircle(origin: Point, along: Point, circle: Arc): Point[] {
  const centre = arcCentre(circle);
  const foot = advance(origin, along, dot(subtract(centre, origin), along));
  const half = Math.sqrt(Math.max(0, arcRadius(circle) ** 2 - distance(foot, centre) ** 2));
  return [advance(foot, along, half), advance(foot, along, -half)];
}

/** Where two curves meet if they are extended to whole lines or circles. */
export function meetings(a: Monotone, b: Monotone): Point[] {
  if (a.kind === 'line') {
    const along = unit(subtract(a.to, a.from));
    if (b.kind === 'arc') return meetCircle(a.from, along, b);
    const other = subtract(b.to, b.from);
    return [advance(a.from, along, cross(subtract(b.from, a.from), other) / cross(along, other))];
  }
  if (b.kind === 'line') return meetings(b, a);
  const [centre, otherCentre] = [arcCentre(a), arcCentre(b)];
  const [apart, axis] = [distance(centre, otherCentre), unit(subtract(otherCentre, centre))];
  const toChord = (apart ** 2 + arcRadius(a) ** 2 - arcRadius(b) ** 2) / (2 * apart);
  return meetCircle(advance(centre, axis, toChord), leftOf(axis), a);
}

/** A quick test that rules out most pairs: whether both are lines, and all of `b` lies to one side of `a`. */
export function clearOf(a: Curve, b: Curve, tolerance: number): boolean {
  if (a.kind !== 'line' || b.kind !== 'line') return false;
  const dx = a.to[0] - a.from[0];
  const dy = a.to[1] - a.from[1];
  const first = dx * (b.from[1] - a.from[1]) - dy * (b.from[0] - a.from[0]);
  const second = dx * (b.to[1] - a.from[1]) - dy * (b.to[0] - a.from[0]);
  const margin = tolerance * (Math.abs(dx) + Math.abs(dy));
  return Math.min(first, second) > margin || Math.max(first, second) < -margin;
}

/** The x at which a span crosses the level y. */
function crossingX(shape: Monotone, y: number): number {
  const { from, to } = shape;
  if (shape.kind === 'line') return from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
  const centre = arcCentre(shape);
  return (
    centre[0] +
    Math.sign(shape.sweep * (to[1] - from[1])) * Math.sqrt(Math.max(0, arcRadius(shape) ** 2 - (y - centre[1]) ** 2))
  );
}

const endsBox = ({ from, to }: Monotone): Box => boxOf([from, to]);

/** Loops in a spatial index. Lines and arcs are tested exactly. */
export class LoopIndex {
  private readonly spans: Span[] = [];
  private readonly byLoop: Monotone[][];
  private readonly loopBoxes: Flatbush;
  private readonly loopIndices: Flatbush[] = [];
  private readonly tolerance: number;

  constructor(loops: readonly Loop[], tolerance: number) {
    this.tolerance = tolerance;
    this.byLoop = loops.map((curves, loop) => {
      const first = this.spans.length;
      curves.forEach((each, curve) => {
        for (const shape of monotoneSpans(each, tolerance))
          this.spans.push({ shape, loop, curve, next: this.spans.length + 1 });
      });
      this.spans.at(-1)!.next = first;
      return this.spans.slice(first).map(({ shape }) => shape);
    });
    this.loopBoxes = boxIndex(this.byLoop.map((shapes) => boxOf(shapes.map(({ from }) => from))));
  }

  /** The first place where two curves cross or touch, other than where one follows the other. */
  firstContact(): Contact | undefined {
    const boxes = this.spans.map(({ shape }) => grownBox(endsBox(shape), this.tolerance));
    const index = boxIndex(boxes);
    for (const [i, { minX, minY, maxX, maxY }] of boxes.entries()) {
      for (const j of index.search(minX, minY, maxX, maxY)) {
        const at = j > i && this.touchPoint(i, j);
        if (at) return { at, curves: [this.spans[i], this.spans[j]].map(({ loop, curve }) => [loop, curve]) };
      }
    }
    return undefined;
  }

  /**
   * The loops that enclose a point: those whose box holds it, and that a ray from it crosses an odd number of times.
   */
  loopsAround([x, y]: Point): Set<number> {
    const encloses = (loop: number): boolean => {
      const shapes = this.byLoop[loop];
      const crosses = (i: number): boolean =>
        shapes[i].from[1] > y !== shapes[i].to[1] > y && crossingX(shapes[i], y) > x;
      return (
        (this.loopIndices[loop] ??= boxIndex(shapes.map(endsBox))).search(x, y, Infinity, y, crosses).length % 2 === 1
      );
    };
    return new Set(this.loopBoxes.search(x, y, x, y, encloses));
  }

  /** Where two spans cross or touch, ignoring the vertex that they share if one follows the other. */
  private touchPoint(i: number, j: number): Point | undefined {
    const { tolerance, spans } = this;
    const [a, b] = [spans[i].shape, spans[j].shape];
    if (clearOf(a, b, tolerance) || clearOf(b, a, tolerance)) return undefined;
    const shared = [...(spans[i].next === j ? [a.to] : []), ...(spans[j].next === i ? [b.to] : [])];
    return [...meetings(a, b), a.from, a.to, b.from, b.to].find(
      (point) =>
        shared.every((vertex) => distance(point, vertex) > 1000 * tolerance) &&
        distanceToCurve(point, a) <= tolerance &&
        distanceToCurve(point, b) <= tolerance,
    );
  }
}
