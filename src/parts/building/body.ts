import { line } from '../../geometry/curves/curve.ts';
import { cornerOf, vertexOf } from '../../geometry/regions/outline-loop.ts';
import { regionOf } from '../../geometry/regions/outline.ts';
import { angleBetween, distance, type Point, subtract } from '../../geometry/point.ts';
import { portsOf, type Region } from '../../geometry/regions/region.ts';
import type { Shape, Vertex } from '../../geometry/regions/shape.ts';
import { InputError } from '../../base/errors.ts';
import { boundedMemo } from '../../base/memo.ts';
import type { Body } from '../types.ts';

const bodies = boundedMemo<Body>(200);

/** Three independent 32-bit multiplicative hashes: enough that two shapes never share one by chance. */
function digest(text: string): string {
  const lane = (factor: number): string => {
    let hash = text.length;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text.charCodeAt(i), factor);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(36);
  };
  return [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35].map(lane).join('-');
}

export const regionBody = (key: string, region: Region): Body => ({ key, region, ports: portsOf(region) });

/** The body of a shape that the user drew. A refusal starts with `place`, and names the vertex or edge at fault. */
export function drawnBody(shape: Shape, place: string): Body {
  const key = digest(JSON.stringify(shape));
  return bodies(key, () => regionBody(key, regionOf(shape, place)));
}

/**
 * A library part's fields gave an invalid outline. The user never sees its vertices, so whoever catches this must name
 * the fields instead.
 */
export class UnsoundOutline extends Error {}

/** The body of an outline that a library part made from its fields. */
export function shapeBody(shape: Shape): Body {
  try {
    return drawnBody(shape, 'The outline');
  } catch (error) {
    throw error instanceof InputError ? new UnsoundOutline(error.message) : error;
  }
}

export function straightBody(width: number, length: number): Body {
  const key = `straight ${width} ${length}`;
  return bodies(key, () => {
    const corners: Point[] = [
      [0, width / 2],
      [0, -width / 2],
      [length, -width / 2],
      [length, width / 2],
    ];
    const outer = corners.map((corner, i) => line(corner, corners[(i + 1) % 4]));
    return regionBody(key, {
      outer,
      holes: [],
      ports: [
        { name: 'in', edge: 0 },
        { name: 'out', edge: 2 },
      ],
    });
  });
}

export interface Corners {
  rounding: number;
  /** Whether to use `smoothedCorner`'s curve, over `rounding` along each wall, instead of an arc of that radius. */
  smooth?: boolean;
}

/** Rounds every corner of a straight-edged shape but those of its ports, each as far as its edges allow. */
export function withRoundedCorners(shape: Shape, { rounding, smooth }: Corners): Shape {
  if (rounding === 0) return shape;
  const points = shape.outline.map((vertex) => cornerOf(vertex).at);
  const count = points.length;
  const sharp = new Set(Object.values(shape.ports).flatMap((edge) => [edge, (edge + 1) % count]));
  const outline = points.map((at, i): Vertex => {
    if (sharp.has(i)) return at;
    const neighbours = [(i + count - 1) % count, (i + 1) % count];
    // A rounding may take half of an edge that it shares with another, or nearly all of one that ends at a port.
    const room = Math.min(...neighbours.map((j) => distance(at, points[j]) * (sharp.has(j) ? 0.9 : 0.5)));
    const reach = Math.tan(
      Math.abs(angleBetween(subtract(at, points[neighbours[0]]), subtract(points[neighbours[1]], at))) / 2,
    );
    return vertexOf({
      at,
      bulge: 0,
      radius: smooth ? 0 : Math.min(rounding, room / reach),
      smooth: smooth ? Math.min(rounding, room) : 0,
    });
  });
  return { ...shape, outline };
}

/**
 * An outline that is symmetric about the x axis, from its lower half, left to right. Its last edge closes it on the
 * left.
 */
export const mirrored = (lower: readonly Point[]): Point[] => [
  ...lower,
  ...lower.map(([x, y]): Point => [x, -y]).reverse(),
];
