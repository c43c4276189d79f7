// What the principle of least dissipation says of any shape, planar or with a depth.
import { describe, expect, test } from 'vitest';
import type { Hole, Shape, Vertex } from '../../../src/geometry/regions/shape.ts';
import { ductResistance } from '../../../src/stokes/duct/duct.ts';
import { channel, seeded, solvePart } from './support.ts';

const DEPTHS = [undefined, 15, 60, 150, 800];
const ACCURACY = 1e-6;

const resistanceOf = (shape: Shape, depth?: number): number =>
  solvePart(shape, { accuracy: ACCURACY, depth }).pressures[0][1];
const between = (random: () => number, least: number, most: number): number => least * (most / least) ** random();

/** A channel 100 µm wide and 1000 µm long, whose upper wall runs through the given points from right to left. */
const withUpperWall = (points: Vertex[], holes: Hole[] = []): Shape => ({
  ...channel(1000, holes),
  outline: [...channel(1000).outline, ...points],
});

describe.each(DEPTHS)('at a depth of %s, an added obstacle raises the resistance:', (depth) => {
  test.each([1, 2, 3])('pillars, one after another, from seed %i', (seed) => {
    const random = seeded(1000 * seed + (depth ?? 0));
    const pillars: [number, number, number][] = [];
    let before = resistanceOf(channel(1000), depth);
    while (pillars.length < 4) {
      const radius = between(random, 0.3, 30);
      const clearance = pillars.length % 2 ? between(random, 0.1, 1) * radius : random() * (50 - radius);
      const [x, y] = [300 * (random() - 0.5), Math.sign(random() - 0.5) * (50 - radius - clearance)];
      if (
        clearance < 0.1 * radius ||
        pillars.some(([a, b, other]) => Math.hypot(x - a, y - b) < 1.1 * (radius + other))
      )
        continue;
      pillars.push([x, y, radius]);
      const after = resistanceOf(
        channel(
          1000,
          pillars.map((circle) => ({ circle })),
        ),
        depth,
      );
      expect(after / before, JSON.stringify(pillars)).toBeGreaterThan(1);
      before = after;
    }
  });

  test('a bump on a wall, as it grows', () => {
    const bump = (size: number): Shape =>
      withUpperWall([
        [size, 50],
        [size, 50 - size],
        [0, 50 - size],
        [0, 50],
      ]);
    const resistances = [channel(1000), ...[0.3, 1, 3, 10, 30].map(bump)].map((shape) => resistanceOf(shape, depth));
    resistances.slice(1).forEach((resistance, i) => expect(resistance / resistances[i]).toBeGreaterThan(1));
  });

  test('the inner corner of a bend, as it sharpens', () => {
    const bend = (radius: number): Shape => ({
      outline: [
        [-250, 50],
        [-250, -50],
        [50, -50],
        [50, 250],
        [-50, 250],
        [-50, 50, radius],
      ],
      ports: { a: 0, b: 3 },
    });
    const resistances = [60, 20, 5, 0].map((radius) => resistanceOf(bend(radius), depth));
    resistances.slice(1).forEach((resistance, i) => expect(resistance / resistances[i]).toBeGreaterThan(1));
  });
});

// An opening of width s in a wall does let the flow slip a little. Each is held to (s/W)² of the resistance of one
// width of channel, and with a depth to the match's share of the s µm of wall that is gone, which is below s/12W of it.
describe.each(DEPTHS)('at a depth of %s, the exact duct is left as it is by', (depth) => {
  const inWidths = (resistance: number): number => resistance / (100e-6 * ductResistance(100, depth));
  const allowance = (opening: number): number => (opening / 100) ** 2 + (depth ? opening / 1200 : 0);
  const random = seeded(7 + (depth ?? 0));

  test('dead-end slots', () => {
    const slots = [200, 0, -200].map((x) => ({ x, width: between(random, 1, 4), length: between(random, 10, 60) }));
    const wall = slots.flatMap(({ x, width, length }): Vertex[] => [
      [x + width, 50],
      [x + width, 50 + length],
      [x, 50 + length],
      [x, 50],
    ]);
    const { pressures, modelError } = solvePart(withUpperWall(wall), { accuracy: ACCURACY, depth });
    expect(Math.abs(inWidths(pressures[0][1]) - 10)).toBeLessThan(
      slots.reduce((sum, { width }) => sum + allowance(width), 0),
    );
    expect(modelError).toBeLessThanOrEqual(0.002);
  });

  test('a thin bypass, but for the trickle that it takes', () => {
    const gap = between(random, 2, 3);
    const island: Hole = {
      outline: [
        [-100, 50],
        [100, 50],
        [100, 80],
        [-100, 80],
      ],
    };
    const shape = withUpperWall(
      [
        [100 + gap, 50],
        [100 + gap, 80 + gap],
        [-100 - gap, 80 + gap],
        [-100 - gap, 50],
      ],
      [island],
    );
    const { pressures, modelError } = solvePart(shape, { accuracy: ACCURACY, depth });
    const inParallel = 1 / (1 / 2 + 1 / inWidths(260e-6 * ductResistance(gap, depth)));
    expect(Math.abs(inWidths(pressures[0][1]) - 8 - inParallel)).toBeLessThan(2 * allowance(gap));
    expect(modelError).toBeLessThanOrEqual(0.002);
  });

  test('a closed branch, however long, which has its own duct’s resistance once it carries flow', () => {
    // The bend at its end keeps the whole branch in the core.
    const branched = (length: number): Shape => ({
      ...withUpperWall([
        [4, 50],
        [4, 50 + length],
        [40, 50 + length],
        [40, 54 + length],
        [0, 54 + length],
        [0, 50],
      ]),
      ports: { in: 0, out: 2, branch: 6 },
    });
    const [short, long] = [30, 130].map(
      (length) => solvePart(branched(length), { accuracy: ACCURACY, depth }).pressures,
    );
    expect(Math.abs(inWidths(short[0][1]) - 10)).toBeLessThan(allowance(4));
    expect(long[0][1] / short[0][1]).toBeCloseTo(1, 5);
    expect((long[1][2] - short[1][2]) / (100e-6 * ductResistance(4, depth))).toBeCloseTo(1, 2);
  });
});
