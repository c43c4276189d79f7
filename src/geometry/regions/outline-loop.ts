import { InputError } from '../../base/errors.ts';
import { arc, type Curve, line, smoothedCorner } from '../curves/curve.ts';
import { advance, angleBetween, distance, type Point, subtract, unit } from '../point.ts';
import type { Vertex } from './shape.ts';

/** A shape that is refused because of what lies at one point. */
export class ShapeFault extends InputError {
  readonly at: Point;

  constructor(message: string, at: Point) {
    super(message);
    this.at = at;
  }
}

/** A curve of an outline, and the vertex that it rounds or the edge that it lies on. */
export interface TracedCurve {
  curve: Curve;
  source: 'edge' | 'vertex';
  index: number;
}

/** Any kind of `Vertex`, in one form. At most one of `radius`, `smooth` and `bulge` is not 0. */
export interface Corner {
  at: Point;
  radius: number;
  smooth: number;
  bulge: number;
}

/** Turns and bulges below this count as straight. */
export const STRAIGHT = 1e-9;
/** Roundings may need this share more than their edge's length, to allow for radii typed to a few decimals. */
const OVERRUN = 1e-6;

export const roughly = (value: number): string => String(Number(value.toPrecision(6)));
export const pointText = ([x, y]: Point): string =>
  `(${roughly(Number(x.toFixed(6)))}, ${roughly(Number(y.toFixed(6)))})`;

export function cornerOf(vertex: Vertex): Corner {
  if ('smooth' in vertex) return { at: vertex.at, radius: 0, smooth: vertex.smooth, bulge: 0 };
  if ('bulge' in vertex)
    return { at: vertex.at, radius: 0, smooth: 0, bulge: Math.abs(vertex.bulge) < STRAIGHT ? 0 : vertex.bulge };
  return { at: [vertex[0], vertex[1]], radius: vertex[2] ?? 0, smooth: 0, bulge: 0 };
}

export function vertexOf({ at, radius, smooth, bulge }: Corner): Vertex {
  if (bulge) return { at, bulge };
  if (smooth) return { at, smooth };
  return radius ? [at[0], at[1], radius] : at;
}

interface Bend extends Corner {
  index: number;
  turn: number;
  /** How far along each of its edges the rounding reaches. */
  setback: number;
}

/** A repeated vertex, such as the first one given again at the end, counts once. */
function distinctCorners(outline: readonly Vertex[], tolerance: number): (Corner & { index: number })[] {
  const corners = outline.map((vertex, index) => ({ ...cornerOf(vertex), index }));
  return corners.filter((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    if (distance(corner.at, next.at) > tolerance) return true;
    next.radius ||= corner.radius;
    next.smooth ||= corner.smooth;
    return false;
  });
}

function bendsOf(outline: readonly Vertex[], tolerance: number, place: string): Bend[] {
  const corners = distinctCorners(outline, tolerance);
  if (corners.length < (corners.some(({ bulge }) => bulge) ? 2 : 3))
    throw new InputError(`${place} needs at least three different vertices.`);
  return corners.map((corner, i) => {
    const [before, after] = [corners.at(i - 1)!, corners[(i + 1) % corners.length]];
    if ((corner.radius || corner.smooth) && (before.bulge || corner.bulge)) {
      throw new ShapeFault(
        `${place} has a rounded vertex ${corner.index} beside an arc. Only straight edges can be rounded.`,
        corner.at,
      );
    }
    const turn = angleBetween(subtract(corner.at, before.at), subtract(after.at, corner.at));
    const setback = Math.abs(turn) < STRAIGHT ? 0 : corner.smooth || corner.radius * Math.tan(Math.abs(turn) / 2);
    return { ...corner, turn, setback: setback > tolerance ? setback : 0 };
  });
}

/** The two ends of what the roundings leave of an edge: one point twice if they use it up. */
function edgeEnds(from: Bend, to: Bend, tolerance: number, place: string): [Point, Point] {
  const length = distance(from.at, to.at);
  const needed = from.setback + to.setback;
  if (needed > length * (1 + OVERRUN) + tolerance) {
    const culprit = from.setback >= to.setback ? from : to;
    throw new ShapeFault(
      `${place} has too large a radius at vertex ${culprit.index} ${pointText(culprit.at)}: ` +
        `the rounding needs ${roughly(needed)} µm of edge ${from.index}, which is ${roughly(length)} µm long.`,
      culprit.at,
    );
  }
  const along = unit(subtract(to.at, from.at));
  const [start, end] = [advance(from.at, along, from.setback), advance(to.at, along, -to.setback)];
  if (length - needed > tolerance) return [start, end];
  return to.setback ? [start, start] : [end, end];
}

/** The curves of an outline, in its own winding. Nothing shorter than `tolerance` is kept. */
export function traceOutline(outline: readonly Vertex[], tolerance: number, place: string): TracedCurve[] {
  const bends = bendsOf(outline, tolerance, place);
  const ends = bends.map((bend, i) => edgeEnds(bend, bends[(i + 1) % bends.length], tolerance, place));
  return bends.flatMap(({ at, index, turn, setback, smooth, bulge }, i) => {
    const [arrival, [start, end]] = [ends.at(i - 1)![1], ends[i]];
    const traced: TracedCurve[] = [];
    if (setback)
      traced.push({
        curve: smooth ? smoothedCorner(arrival, at, start) : arc(arrival, start, turn),
        source: 'vertex',
        index,
      });
    if (start !== end)
      traced.push({ curve: bulge ? arc(start, end, 4 * Math.atan(bulge)) : line(start, end), source: 'edge', index });
    return traced;
  });
}
