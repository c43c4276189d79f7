import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { regionOf } from '../../../src/geometry/regions/outline.ts';
import { placement, placePoint, placeVector } from '../../../src/geometry/placement.ts';
import { mapRegion, portsOf } from '../../../src/geometry/regions/region.ts';
import { planPart } from '../../../src/stokes/core/plan.ts';
import { crossSections } from '../../../src/stokes/response/cross-sections.ts';
import { checkSolvable, solveCore } from '../../../src/stokes/core/solve.ts';
import { Field } from '../../../src/bie/types.ts';
import { alongWalls, channel, cross, largest, largestGap, LOPSIDED, relativeGap, solvePart } from './support.ts';

/** 12/W³ for each µm of a channel 100 µm wide. */
const GRADIENT = (12 * 1e-6) / 100e-6 ** 3;

describe('against exact and published flows', () => {
  test('a straight is Poiseuille flow, with no solve', () => {
    const { plan, pressures, sample } = solvePart(channel(1000), { accuracy: 1e-6 });
    expect(plan.task).toBeNull();
    expect(pressures[0][1] / (1000 * GRADIENT)).toBeCloseTo(1, 14);
    const [[values]] = sample([[250, 25]]);
    [-1.125e4, 0, 750 * GRADIENT, -3e8, 0.15625].forEach((exact, field) =>
      expect(values[field] / (exact || 1)).toBeCloseTo(exact ? 1 : 0, 12),
    );
  });

  test('a long concentric bend has the resistance of flow in an annulus', () => {
    const [inner, outer] = [200, 300];
    const bend = (degrees) => {
      const [c, s] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
      const bulge = Math.tan((degrees * Math.PI) / 720);
      const outline = [
        [inner, 0],
        { at: [outer, 0], bulge },
        [outer * c, outer * s],
        { at: [inner * c, inner * s], bulge: -bulge },
      ];
      return solvePart({ outline, ports: { a: 0, b: 2 } }, { accuracy: 1e-10 }).pressures[0][1];
    };
    // The ends cancel in the difference. For each radian, Q = Δp·((b² − a²)/8 − a²b²·log²(b/a)/2(b² − a²)).
    const span = outer ** 2 - inner ** 2;
    const conductance = (span / 8 - (inner * outer * Math.log(outer / inner)) ** 2 / (2 * span)) * 1e-12;
    expect(((bend(210) - bend(150)) * conductance) / (Math.PI / 3)).toBeCloseTo(1, 8);
  });

  test("a small pillar adds the pressure of Faxén's series", () => {
    // Faxén's drag on a cylinder between walls is 4πU/(−log k − 0.9157 + 1.7244k²), for radius over half-width k.
    // Reciprocity turns a small body's drag into the extra pressure, by the speed that it meets over the mean speed.
    const k = 0.02;
    const extra =
      solvePart(channel(600, [{ circle: [0, 0, 50 * k] }]), { accuracy: 1e-7 }).pressures[0][1] - 600 * GRADIENT;
    const drag = (4 * Math.PI * 1.5e4) / (-Math.log(k) - 0.9157 + 1.7244 * k * k);
    expect(extra / (1.5e4 * drag)).toBeCloseTo(1, 2.7);
  });

  test("eddies in a wedge shrink at Moffatt's rate", () => {
    // For the opening 2α, ψ goes as r^λ with sin(2α(λ − 1)) = −(λ − 1)·sin 2α. At 30°, λ − 1 = 8.0630 + 4.2029i.
    const depth = 50 / Math.tan(Math.PI / 12);
    const wedge = {
      outline: [
        [-300, 100],
        [-300, 0],
        [-50, 0],
        [0, -depth],
        [50, 0],
        [300, 0],
        [300, 100],
      ],
      ports: { a: 0, b: 5 },
    };
    const radii = Array.from({ length: 4000 }, (_, i) => depth * Math.exp(-i / 1700));
    const speeds = solvePart(wedge, { accuracy: 1e-12 })
      .sample(radii.map((r) => [0, r - depth]))
      .map(([values]) => values[Field.u]);
    const centres = radii.filter((_, i) => i && speeds[i] * speeds[i - 1] < 0);
    expect(Math.log(centres[1] / centres[2])).toBeCloseTo(Math.PI / 4.2029, 2);
  });
});

describe.each([
  ['a sharp cross', cross()],
  ['a rounded cross', cross(200, 20)],
  ['a lopsided part', LOPSIDED],
])('%s', (_, shape) => {
  const best = solvePart(shape, { accuracy: 1e-12 });

  test.each([1e-3, 1e-5, 1e-7, 1e-9])('is within the accuracy %f, and within the error that it reports', (accuracy) => {
    const { pressures, error, solution } = solvePart(shape, { accuracy });
    const gap = relativeGap(pressures.flat(), best.pressures.flat());
    expect(gap).toBeLessThan(Math.min(accuracy, error));
    expect(error).toBeLessThan(3 * accuracy);
    expect(solution.stats.nodes).toBeLessThan(best.solution.stats.nodes);
  });

  test('does not slip at its walls', () => {
    const ports = portsOf(best.region);
    const points = alongWalls(best.region, 0).filter((point) =>
      ports.every(({ centre }) => Math.hypot(point[0] - centre[0], point[1] - centre[1]) > 40),
    );
    expect(
      largest(best.sample(points).flatMap((flows) => flows.flatMap((values) => values.slice(0, 2)))) / 1e4,
    ).toBeLessThan(1e-7);
  });
});

describe.each([undefined, 40])('one solve, at depth %s', (depth) => {
  const model = { accuracy: 1e-8, depth };
  const part = solvePart(LOPSIDED, model);

  test('serves the part however it is moved, turned, mirrored or scaled', () => {
    const points = [
      [-280, 20],
      [-30, -20],
      [40, 200],
      [390, 0],
      [10, 26],
    ];
    const original = part.sample(points);
    const property = fc.property(
      fc.integer({ min: 0, max: 359 }),
      fc.boolean(),
      fc.constantFrom(0.25, 1, 8),
      (angle, flip, size) => {
        const where = placement([700, -300], angle, flip);
        const map = (point) => placePoint(where, [size * point[0], size * point[1]]);
        const moved = solvePart(mapRegion(part.region, map, flip), { ...model, depth: depth && depth * size });
        expect(moved.plan.task.key).toBe(part.plan.task.key);
        const [speed, sign] = [size ** (depth ? -2 : -1), flip ? -1 : 1];
        expect(
          relativeGap(
            moved.pressures.flat(),
            part.pressures.flat().map((value) => (value * speed) / size),
          ),
        ).toBeLessThan(1e-10);
        const samples = moved.sample(points.map(map)).flat();
        const expected = original
          .flat()
          .map(([u, v, p, vorticity, stream]) => [
            ...placeVector(where, [u * speed, v * speed]),
            (p * speed) / size,
            (sign * vorticity * speed) / size,
            flip ? 1 - stream : stream,
          ]);
        for (const field of Object.values(Field))
          expect(relativeGap(...[samples, expected].map((all) => all.map((values) => values[field])))).toBeLessThan(
            1e-7,
          );
      },
    );
    fc.assert(property, { seed: 6, numRuns: 4 });
  });

  test('serves any length of arm, which adds its straight channel', () => {
    const longer = solvePart(
      { ...LOPSIDED, outline: LOPSIDED.outline.map(([x, ...rest]) => [x === -300 ? -5300 : x, ...rest]) },
      model,
    );
    expect(longer.plan.task.key).toBe(part.plan.task.key);
    const straight = solvePart(channel(5000), model).pressures[0][1];
    expect(
      relativeGap(
        longer.pressures.flat(),
        part.pressures.flatMap((row) => row.map((value, port) => value + (port && straight))),
      ),
    ).toBeLessThan(1e-12);

    // No seam where the solved lead gives way to developed flow.
    const samples = longer.sample(Array.from({ length: 60 }, (_, i) => [-430 - 5 * i, 20])).map(([values]) => values);
    for (const field of [Field.u, Field.pressure, Field.stream]) {
      const steps = samples.slice(1).map((values, i) => values[field] - samples[i][field]);
      expect(largestGap(steps.slice(1), steps) / Math.abs(samples[0][field])).toBeLessThan(1e-6);
    }
  });

  test('has a stream function that counts the flow between the walls', () => {
    const streams = part
      .sample([
        [-100, 50],
        [0, -50],
        [200, 20],
        [90, 100],
        [-40, 150],
      ])
      .map((flows) => flows.map((values) => values[Field.stream]));
    expect(largestGap(streams.flat(), [0, 0, 1, 1, 0, 1, 0, 1, 0, 0])).toBeLessThan(1e-5);
  });

  test('gives its ports’ values again across its arms, whatever the flows asked for', () => {
    const driven = solvePart(LOPSIDED, model, { drives: [[1, 2, -3]], matchDuct: false });
    const plain = solvePart(LOPSIDED, model, { matchDuct: false }).pressures;
    expect(
      relativeGap(
        driven.pressures[0],
        plain[0].map((value, port) => 2 * value - 3 * plain[1][port]),
      ),
    ).toBeLessThan(1e-7);
    const readings = crossSections(driven.plan, driven.solution, portsOf(driven.region)).map(([reading]) => reading);
    expect(
      largestGap(
        readings.map(({ flow }) => flow),
        [-1, -2, 3],
      ),
    ).toBeLessThan(1e-7);
    expect(
      relativeGap(
        readings.map(({ pressure }) => pressure),
        driven.pressures[0],
      ),
    ).toBeLessThan(1e-7);
  });
});

describe('awkward shapes', () => {
  test('walls that are not quite parallel make a taper, not a straight', () => {
    const taper = {
      outline: [
        [0, 50],
        [0, -50],
        [4000, -53],
        [4000, 53],
      ],
      ports: { a: 0, b: 2 },
    };
    const lubrication = (12 * 4000e-6 * (100e-6 + 106e-6)) / (2 * (100e-6 * 106e-6) ** 2);
    expect(solvePart(taper, { accuracy: 1e-6 }).pressures[0][1] / lubrication).toBeCloseTo(1, 4);
  });

  test('a hairpin with a thin wall has the same resistance both ways round', () => {
    const outline = [
      [-200, 1],
      [0, 1],
      [0, -1],
      [-200, -1],
      [-200, -101],
      [100, -101],
      [100, 101],
      [-200, 101],
    ];
    const drive = (ports) => solvePart({ outline, ports }, { accuracy: 1e-7 }, { drives: [[-1, 1]] }).pressures[0][1];
    expect(drive({ a: 3, b: 7 }) / drive({ a: 7, b: 3 })).toBeCloseTo(1, 6);
  });

  test.each([1e-3, 1e-6])('a part 200 widths long is two pillars and the channel between them, to %f', (accuracy) => {
    const pillar = (x) => ({ circle: [x, 0, 20] });
    const one = solvePart(channel(10_500, [pillar(0)]), { accuracy: 1e-9 }).pressures[0][1];
    const { pressures, error } = solvePart(channel(21_000, [pillar(-10_000), pillar(10_000)]), { accuracy });
    expect(Math.abs(pressures[0][1] / (2 * one) - 1)).toBeLessThan(Math.min(accuracy, error));
  });

  test('leads that would meet are shortened, and the error says so', () => {
    const ring = (gap) => ({
      outline: [
        [-30, 0],
        [-30, 100],
        [-gap - 100, 100],
        [-gap - 100, -300],
        [gap + 100, -300],
        [gap + 100, 100],
        [30, 100],
        [30, 0],
        [gap, 0],
        [gap, -200],
        [-gap, -200],
        [-gap, 0],
      ],
      ports: { a: 0, b: 6 },
    });
    const [tight, roomy] = [150, 700].map((gap) => solvePart(ring(gap), { accuracy: 1e-8 }));
    const gap = Math.abs(tight.pressures[0][1] / (roomy.pressures[0][1] - 4 * 550 * GRADIENT) - 1);
    expect(gap).toBeLessThan(tight.error);
    expect(tight.error).toBeGreaterThan(100 * roomy.error);
  });

  test('a part too large to solve is refused with the limit', () => {
    const holes = Array.from({ length: 700 }, (_, i) => ({ circle: [-34_950 + 100 * i, 0, 10] }));
    expect(() => checkSolvable(planPart(regionOf(channel(71_000, holes)), { accuracy: 1e-6 }).task)).toThrow(
      /700 islands, and the limit is 600/,
    );
  });

  test('progress rises, and throwing from it stops the solve', () => {
    const { task } = planPart(regionOf(LOPSIDED), { accuracy: 1e-6 });
    const seen = [];
    solveCore(task, (fraction) => seen.push(fraction));
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect([seen[0] >= 0, seen.at(-1) > 0.5, seen.at(-1) <= 1]).toEqual([true, true, true]);
    expect(() =>
      solveCore(task, () => {
        throw new Error('cancelled');
      }),
    ).toThrow('cancelled');
  });
});
