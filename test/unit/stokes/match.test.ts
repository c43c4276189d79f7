import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import type { Point } from '../../../src/geometry/point.ts';
import { portsOf } from '../../../src/geometry/regions/region.ts';
import type { Shape, Vertex } from '../../../src/geometry/regions/shape.ts';
import { ductMismatch, ductResistance } from '../../../src/stokes/duct/duct.ts';
import { Field } from '../../../src/bie/types.ts';
import { channel, cross, LOPSIDED, relativeGap, solvePart } from './support.ts';

/** Turned by an angle, after a mirror if asked, with the same ports in the same order. */
function twinOf({ outline, ports, holes = [] }: Shape, angle: number, mirror: boolean): Shape {
  const [cos, sin, sign] = [Math.cos(angle), Math.sin(angle), mirror ? -1 : 1];
  const move = ([x, y, ...rest]: number[]): number[] => [cos * x - sin * sign * y, sin * x + cos * sign * y, ...rest];
  return { outline: outline.map(move), ports, holes: holes.map(({ circle }) => ({ circle: move(circle) })) };
}

/** Widths of 100 and 25 µm, with so much of each between two steps' worth of features. */
const narrowing = (wide: number, narrow: number): Shape => ({
  outline: [
    [-wide - 100, 50],
    [-wide - 100, -50],
    [0, -50],
    [0, -12.5],
    [narrow + 50, -12.5],
    [narrow + 50, 12.5],
    [0, 12.5],
    [0, 50],
  ],
  ports: { a: 0, b: 4 },
  holes: [{ circle: [-wide, 0, 10] }, { circle: [narrow, 0, 3] }],
});

describe.each([20, 300])('the match to the duct, %i µm deep,', (depth) => {
  const model = { accuracy: 1e-7, depth };
  const shapes: [string, Shape][] = [
    ['a lopsided junction', LOPSIDED],
    ['a rounded cross', cross(200, 20)],
    ['pillars', channel(600, [{ circle: [-40, 20, 20] }, { circle: [0, -25, 15] }, { circle: [40, 45, 3] }])],
  ];

  test.each(shapes)('keeps %s within its estimate at any accuracy, turned or mirrored', (_, shape) => {
    const best = solvePart(shape, { accuracy: 1e-10, depth });
    for (const [accuracy, angle, mirror] of [
      [1e-3, 0, false],
      [1e-6, 0.7, false],
      [1e-6, 2, true],
      [1e-9, 4, true],
    ] as const) {
      const { pressures, error } = solvePart(twinOf(shape, angle, mirror), { accuracy, depth });
      expect(relativeGap(pressures.flat(), best.pressures.flat())).toBeLessThan(error + best.error);
    }
  });

  test('gives each of two widths in one core its own duct’s resistance', () => {
    const [base, wider, narrower] = [
      [400, 100],
      [700, 100],
      [400, 400],
    ].map(([a, b]) => solvePart(narrowing(a, b), model).pressures[0][1]);
    expect(Math.abs((wider - base) / (300e-6 * ductResistance(100, depth)) - 1)).toBeLessThan(0.01);
    expect(Math.abs((narrower - base) / (300e-6 * ductResistance(25, depth)) - 1)).toBeLessThan(0.002);
  });

  test('leaves the matrix symmetric and positive definite, even with no arms and next to no core', () => {
    const sliver: Vertex[] = [
      [-1, 50],
      [-1, -50],
      [1, -50],
      [1, 49.9],
      [0, 49.9],
      [0, 50],
    ];
    for (const shape of [LOPSIDED, cross(50.01), { outline: sliver, ports: { a: 0, b: 2 } }]) {
      const matrix = solvePart(shape, model).pressures.map((row) => row.slice(1));
      expect(
        relativeGap(
          matrix.flat(),
          matrix.flatMap((row, i) => row.map((_, j) => matrix[j][i])),
        ),
      ).toBeLessThan(1e-6);
      expect(
        Math.min(...new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues),
      ).toBeGreaterThan(0);
    }
  });

  test.each([undefined, [[1, 2, -3]]])(
    'leaves the pressure continuous from the core to each port, for the drives %j',
    (drives) => {
      const { region, plan, solution, pressures, sample } = solvePart(LOPSIDED, model, { drives });
      const range = Math.max(...pressures.flat().map(Math.abs));
      portsOf(region).forEach(({ centre, outward }, port) => {
        const pressuresAt = (back: number): number[] => {
          const point: Point = [
            centre[0] - back * outward[0] + 9 * outward[1],
            centre[1] - back * outward[1] - 9 * outward[0],
          ];
          return sample([point])[0].map((fields) => fields[Field.pressure]);
        };
        const endOfLead = plan.arms[port] - solution.leads[plan.corePorts[port]].length * plan.size;
        for (const back of [plan.arms[port], Math.max(endOfLead, 1)])
          pressuresAt(back + 1e-5).forEach((value, flow) =>
            expect((value - pressuresAt(back - 1e-5)[flow]) / range).toBeCloseTo(0, 5),
          );
        pressuresAt(0).forEach((value, flow) => expect((value - pressures[flow][port]) / range).toBeCloseTo(0, 3));
      });
    },
  );

  test('gives custom drives the dissipation that the basis flows add up to, even if one repeats another', () => {
    const basis = solvePart(LOPSIDED, model).pressures;
    const expected = basis[0].map((value, port) => 2 * value - 3 * basis[1][port]);
    const work = (pressures: number[]): number => 2 * pressures[1] - 3 * pressures[2];
    const { pressures, modelError } = solvePart(LOPSIDED, model, {
      drives: [
        [1, 2, -3],
        [2, 4, -6],
      ],
    });
    expect(work(pressures[0]) / work(expected)).toBeCloseTo(1, 6);
    expect(work(pressures[1]) / work(expected)).toBeCloseTo(2, 6);
    expect(relativeGap(pressures[0], expected)).toBeLessThan(modelError);
  });

  test('can be left out, and then counts as model error', () => {
    const speck = channel(600, [{ circle: [0, 49.8, 0.1] }]);
    const { pressures, modelError } = solvePart(speck, model, { matchDuct: false });
    const overDuct = pressures[0][1] / (600e-6 * ductResistance(100, depth));
    expect(overDuct * ductMismatch(100, depth)).toBeCloseTo(1, 3);
    expect(modelError).toBeGreaterThan(0.99 * (overDuct - 1));
  });
});
