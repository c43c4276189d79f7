import Flatbush from 'flatbush';
import { type Arc, arc, arcCentre, arcRadius, type Curve, curveLength, distanceToCurve, type Line, line, pointAt } from './curve.ts';
import { advance, boxOf, cross, distance, dot, leftOf, type Point, subtract, unit } from './point.ts';
import type { Loop } from './region.ts';

/** A line or arc along which x and y each only rise or only fall, so that its ends give its box. */
type Monotone = Line | Arc;

interface Piece {
  shape: Monotone;
  loop: number;
  curve: number;
  /** The piece that follows it round its loop. */
  next: number;
}

/** Two curves, each as [loop, curve], that cross or touch. */
export interface Contact {
  at: Point;
  curves: [loop: number, curve: number][];
}

const BEZIER_PIECES = 16;
const QUARTER = Math.PI / 2;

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

function monotonePieces(curve: Curve, tolerance: number): Monotone[] {
  if (curve.kind === 'line') return [curve];
  const count = Math.min(BEZIER_PIECES, Math.ceil(distance(curve.from, curve.to) / (100 * tolerance)));
  const inner = curve.kind === 'arc' ? quadrantBreaks(curve, tolerance) : Array.from({ length: count - 1 }, (_, i) => (i + 1) / count);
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

/** Where the whole lines or circles meet. */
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

/** Whether all of `b` lies to one side of the line `a`: a quick way out for most pairs. */
function clearOf(a: Monotone, b: Monotone, tolerance: number): boolean {
  if (a.kind !== 'line' || b.kind !== 'line') return false;
  const dx = a.to[0] - a.from[0];
  const dy = a.to[1] - a.from[1];
  const first = dx * (b.from[1] - a.from[1]) - dy * (b.from[0] - a.from[0]);
  const second = dx * (b.to[1] - a.from[1]) - dy * (b.to[0] - a.from[0]);
  const margin = tolerance * (Math.abs(dx) + Math.abs(dy));
  return Math.min(first, second) > margin || Math.max(first, second) < -margin;
}

function crossingX(shape: Monotone, y: number): number {
  const { from, to } = shape;
  if (shape.kind === 'line') return from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
  const centre = arcCentre(shape);
  return centre[0] + Math.sign(shape.sweep * (to[1] - from[1])) * Math.sqrt(Math.max(0, arcRadius(shape) ** 2 - (y - centre[1]) ** 2));
}

/** Loops in a spatial index. Lines and arcs are tested exactly. */
export class LoopIndex {
  private readonly pieces: Piece[] = [];
  private readonly index: Flatbush;
  private readonly tolerance: number;

  constructor(loops: readonly Loop[], tolerance: number) {
    this.tolerance = tolerance;
    loops.forEach((curves, loop) => {
      const first = this.pieces.length;
      curves.forEach((each, curve) => {
        for (const shape of monotonePieces(each, tolerance)) this.pieces.push({ shape, loop, curve, next: this.pieces.length + 1 });
      });
      this.pieces.at(-1)!.next = first;
    });
    this.index = new Flatbush(this.pieces.length);
    for (const { shape } of this.pieces) this.index.add(...this.boxAround(shape));
    this.index.finish();
  }

  /** The first place where two curves cross or touch, other than where one follows the other. */
  firstContact(): Contact | undefined {
    for (const [i, piece] of this.pieces.entries()) {
      for (const j of this.index.search(...this.boxAround(piece.shape))) {
        const at = j > i && this.touchPoint(i, j);
        if (at) return { at, curves: [piece, this.pieces[j]].map(({ loop, curve }) => [loop, curve]) };
      }
    }
    return undefined;
  }

  /** The loops that enclose a point. */
  loopsAround([x, y]: Point): Set<number> {
    const around = new Set<number>();
    for (const i of this.index.search(x, y, Infinity, y)) {
      const { shape, loop } = this.pieces[i];
      if (shape.from[1] > y !== shape.to[1] > y && crossingX(shape, y) > x && !around.delete(loop)) around.add(loop);
    }
    return around;
  }

  private boxAround({ from, to }: Monotone): [number, number, number, number] {
    const { minX, minY, maxX, maxY } = boxOf([from, to]);
    return [minX - this.tolerance, minY - this.tolerance, maxX + this.tolerance, maxY + this.tolerance];
  }

  private touchPoint(i: number, j: number): Point | undefined {
    const { tolerance, pieces } = this;
    const [a, b] = [pieces[i].shape, pieces[j].shape];
    if (clearOf(a, b, tolerance) || clearOf(b, a, tolerance)) return undefined;
    const shared = [...(pieces[i].next === j ? [a.to] : []), ...(pieces[j].next === i ? [b.to] : [])];
    return [...meetings(a, b), a.from, a.to, b.from, b.to].find(
      (point) =>
        shared.every((joint) => distance(point, joint) > 1000 * tolerance) &&
        distanceToCurve(point, a) <= tolerance &&
        distanceToCurve(point, b) <= tolerance,
    );
  }
}
