import { describe, expect, test } from 'vitest';
import { polygonArea } from '../../../src/geometry/regions/polygon.ts';
import {
  RingsTouch,
  triangulateHull,
  triangulateRings,
  triangulateCrossingRings,
} from '../../../src/geometry/triangulation/delaunay.ts';

const SQUARE = [0, 0, 10, 0, 10, 10, 0, 10];
/** Successors for the square and a triangular hole. */
const NEXT = [1, 2, 3, 0, 5, 6, 4];
/** The square with a clockwise hole whose tip points down, at (x, y). */
const withHole = (x, y) => [...SQUARE, x, y, 4, 4, 6, 4];

function areaOf(points, corners) {
  const areas = Array.from({ length: corners.length / 3 }, (_, i) =>
    polygonArea([0, 1, 2].map((k) => points.slice(2 * corners[3 * i + k], 2 * corners[3 * i + k] + 2))),
  );
  expect(Math.min(...areas)).toBeGreaterThan(0);
  return areas.reduce((sum, area) => sum + area);
}

describe('triangulating rings', () => {
  test('fills a square but not its hole', () => {
    expect(areaOf(withHole(5, 1), triangulateRings(withHole(5, 1), NEXT))).toBeCloseTo(97, 12);
  });

  test('sorts a frame into inside and outside', () => {
    const points = [...withHole(5, 1), -5, -5, 15, -5, 15, 15, -5, 15];
    const { inside, outside } = triangulateHull(points, NEXT);
    expect(areaOf(points, inside)).toBeCloseTo(97, 12);
    expect(areaOf(points, outside)).toBeCloseTo(303, 12);
  });

  test.each([
    ['touches an edge', withHole(5, 0)],
    ['crosses an edge', withHole(5, -0.001)],
    ['shares a vertex', withHole(10, 0)],
  ])('refuses a hole that %s, unless asked to split the edges', (_, points) => {
    expect(() => triangulateRings(points, NEXT)).toThrow(RingsTouch);
    const split = triangulateCrossingRings(points, NEXT);
    expect(split.points.slice(0, points.length)).toEqual(points);
    expect(areaOf(split.points, split.triangles)).toBeCloseTo(96, 2);
  });
});
