import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawingWarnings } from '../../../src/design/checks/checks.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { areaOf, designArea, fluidAt, imported, kindsOf, openPorts } from './drawings.ts';
import { centreLine, circle, facets, polygon, rectangle } from '../formats/dxf/dxf-text.ts';

const serpentine = (turns) =>
  Array.from({ length: turns + 1 }, (_, i) => [
    [i % 2 ? 2000 : 0, 300 * i],
    [i % 2 ? 0 : 2000, 300 * i, i % 2 ? -1 : 1],
  ]).flat();

describe('parts', () => {
  test('the turns of a serpentine share one shape', () => {
    const design = imported([centreLine(serpentine(9), 100)], [[0, 0]], [[0, 2700]]);
    expect(kindsOf(design)).toEqual([10, 9]);
    expect(Object.keys(design.shapes)).toHaveLength(1);
    expect(openPorts(design)).toHaveLength(2);
  });

  test('so do left and right corners that differ by rounding, at any angle', () => {
    const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
    const steps = Array.from({ length: 8 }, (_, i) => [900 * Math.ceil(i / 2), 700 * Math.floor(i / 2)]);
    const path = steps.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos].map((value) => Number(value.toFixed(2))));
    const design = imported([centreLine(path, 100)], [path[0]], [path[7]]);
    expect([...kindsOf(design), Object.keys(design.shapes).length, openPorts(design).length]).toEqual([7, 6, 1, 2]);
  });

  test.each([7, 60])('straight walls saved as rounded lines %d µm long are straights still', (step) => {
    const [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
    const turned = ([x, y]) => [x * cos - y * sin, x * sin + y * cos].map((value) => Number(value.toFixed(1)));
    const wall = (radius) => {
      const arm = (y) => Array.from({ length: 2100 / step }, (_, i) => [step * i - 2100, y]);
      return [
        ...arm(-radius),
        ...facets([0, 0], radius, -90, 90, Math.ceil((Math.PI * radius) / step)),
        ...arm(radius).reverse(),
      ];
    };
    const design = imported(
      [polygon([...wall(400), ...wall(300).reverse()].map(turned))],
      [turned([-2100, -350])],
      [turned([-2100, 350])],
    );
    expect(kindsOf(design)).toEqual([2, 1]);
    expect(designArea(design) / (420_000 + 35_000 * Math.PI)).toBeCloseTo(1, 2);
  });

  test('features too close for a sound joint stay in one part', () => {
    const jog = (gap) =>
      imported(
        [
          centreLine(
            [
              [0, 0],
              [1000, 0],
              [1000, gap + 100],
              [2000, gap + 100],
            ],
            100,
          ),
        ],
        [[0, 0]],
        [[2000, gap + 100]],
      );
    expect([kindsOf(jog(200)), kindsOf(jog(400))]).toEqual([
      [2, 1],
      [3, 2],
    ]);
  });

  test('a pillar interrupts a straight', () => {
    const design = imported([rectangle(0, -50, 3000, 50), circle([1000, 10], 20)], [[0, 0]], [[3000, 0]]);
    expect(
      design.parts
        .filter(({ kind }) => kind === 'straight')
        .map(({ params }) => params.length)
        .sort((a, b) => a - b),
    ).toEqual([930, 1930]);
    expect(design.shapes.shape1.holes).toEqual([{ circle: [70, expect.any(Number), 20] }]);
  });

  test('the slot between two long islands is not cut, since a port cannot be on an island', () => {
    const entities = [circle([2500, 0], 1000), rectangle(2100, 30, 2900, 200), rectangle(2100, -200, 2900, -30)];
    expect(
      kindsOf(
        imported([...entities, rectangle(0, -50, 1600, 50), rectangle(3400, -50, 5000, 50)], [[0, 0]], [[5000, 0]]),
      ),
    ).toEqual([2, 1]);
  });

  test('pillars that touch the wall or each other at a point leave a sound part', () => {
    const pillars = [
      [900, 0],
      [1000, 0],
      [1040, 0],
      [1100, 30],
      [1200, 0],
    ].map((centre) => circle(centre, 20));
    const squares = [rectangle(1300, 0, 1320, 20), rectangle(1320, -20, 1340, 0)];
    const design = imported([rectangle(0, -50, 3000, 50), ...pillars, ...squares], [[0, 0]], [[3000, 0]]);
    expect(design.shapes.shape1.holes).toHaveLength(4);
    expect(designArea(design) / (300_000 - 2000 * Math.PI - 800)).toBeCloseTo(1, 4);
  });

  test('so does a side loop that comes back to graze the channel', () => {
    const loop = [rectangle(1000, 0, 1100, 200), rectangle(1000, 150, 1500, 250), circle([1500, 150], 100)];
    expect(kindsOf(imported([rectangle(0, -50, 3000, 50), ...loop], [[0, 0]], [[3000, 0]]))[0]).toBeGreaterThanOrEqual(
      2,
    );
  });

  test('a droplet generator, whose oil runs round its water inlet', () => {
    const generator = (side) => [
      centreLine(
        [
          [0, side],
          [-400, side, 1],
          [-400, -side],
          [0, -side],
        ],
        100,
      ),
      rectangle(-50, -side - 50, 50, side + 50),
      rectangle(-400, -50, 1000, 50),
      rectangle(-2000, -50, -400 - side, 50),
    ];
    for (const side of [350, 900])
      expect(
        openPorts(
          imported(
            generator(side),
            [
              [-400, 0],
              [-2000, 0],
            ],
            [[1000, 0]],
          ),
        ),
      ).toHaveLength(3);
    const ringed = [
      centreLine(
        [
          [300, 0, 1],
          [-300, 0, 1],
        ],
        100,
        1,
      ),
      rectangle(0, -25, 1000, 25),
    ];
    expect(() => imported(ringed, [[0, 0]], [[1000, 0]])).toThrow(/inlet at \(0, 0\) is ringed by channel/);
  });

  test('walls that drift a little are a straight of their mean width, and every port still joins', () => {
    const outline = [
      [0, -50],
      [3050, -50.3],
      [3050.2, 3000],
      [2950, 3000],
      [2950.1, 50.1],
      [0, 49.9],
    ];
    const design = imported([polygon(outline)], [[0, 0]], [[3000, 3000]]);
    expect([...kindsOf(design), openPorts(design).length]).toEqual([2, 1, 2]);
    expect(designArea(design) / areaOf(fluidAt([polygon(outline)], [9, 0]))).toBeCloseTo(1, 4);
  });

  test('random ladders lose no area, and leave no port open but their ends', () => {
    const rung = fc.record({
      step: fc.integer({ min: 150, max: 1500 }),
      width: fc.integer({ min: 20, max: 140 }),
      lean: fc.constantFrom(0, 0, 60),
    });
    const ladder = [
      fc.array(rung, { minLength: 1, maxLength: 7 }),
      fc.integer({ min: 200, max: 1500 }),
      fc.nat(359),
    ] as const;
    const property = fc.property(...ladder, (rungs, height, degrees) => {
      const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
      const turn = ([x, y]) => [x * cos - y * sin, x * sin + y * cos];
      let x = 500;
      const bars = rungs.map(({ step, width, lean }) =>
        centreLine(
          [
            [(x += step + lean), 0],
            [(x += lean), height],
          ].map(turn),
          width / 2,
        ),
      );
      const rails = [0, height].map((y) =>
        centreLine(
          [
            [0, y],
            [x + 900, y],
          ].map(turn),
          100,
        ),
      );
      const design = imported(
        [...rails, ...bars],
        [turn([0, 0]), turn([0, height])],
        [turn([x + 900, 0]), turn([x + 900, height])],
      );
      expect(openPorts(design)).toHaveLength(4);
      expect(drawingWarnings(layoutOf(design))).toEqual([]);
      expect(designArea(design) / areaOf(fluidAt([...rails, ...bars], turn([9, 0])))).toBeCloseTo(1, 8);
    });
    fc.assert(property, { seed: 11, numRuns: 60 });
  });
});
