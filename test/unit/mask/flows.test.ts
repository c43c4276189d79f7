import { expect, test } from 'vitest';
import { solveDesign } from '../../../src/analysis/report.ts';
import { imported, kindsOf } from './drawings.ts';
import { centreLine, circle, facets, looseLines, rectangle } from '../formats/dxf/dxf-text.ts';

const VISCOSITY = 1e-3;

/** In SI, per unit depth. */
async function resistanceOf(design) {
  const { ports, errorEstimate } = await solveDesign(design);
  return { resistance: 100 / ports[Object.keys(design.boundary)[0]].flow, errorEstimate };
}

/** The exact pressure drop per radian and unit flow between concentric walls (Dean's flow, without inertia). */
function perRadian(radius, width = 100) {
  const [a, b] = [(radius - width / 2) * 1e-6, (radius + width / 2) * 1e-6];
  return (8 * VISCOSITY * (b * b - a * a)) / ((b * b - a * a) ** 2 - (2 * a * b * Math.log(b / a)) ** 2);
}
const straight = (length, width = 100) => (12 * VISCOSITY * length * 1e-6) / (width * 1e-6) ** 3;

test('a spiral 250 widths long is cut along its curve, and has the resistance of its half turns', async () => {
  const ends = Array.from({ length: 7 }, (_, i) => (i % 2 ? -1 : 1) * (1000 + 100 * i));
  const design = imported(
    [centreLine([[1000, -80], ...ends.map((x, i) => [x, 0, i < 6 ? 1 : 0]), [1600, 80]], 100)],
    [[1000, -80]],
    [[1600, 80]],
  );
  const exact = ends
    .slice(1)
    .reduce((sum, x, i) => sum + Math.PI * perRadian(Math.abs(x - ends[i]) / 2), straight(160));
  const { resistance, errorEstimate } = await resistanceOf(design);
  expect(kindsOf(design)[1]).toBe(7);
  expect(Math.abs(resistance / exact - 1)).toBeLessThan(1e-5);
  expect(errorEstimate).toBeLessThan(1e-4);
}, 120_000);

test('a faceted bend has the flow of the true one', async () => {
  const marks = [[[-1000, -150]], [[-1000, 150]]];
  const walls = [
    [-1000, -200],
    ...facets([0, 0], 200, -90, 90, 16),
    [-1000, 200],
    [-1000, 100],
    ...facets([0, 0], 100, 90, -90, 16),
    [-1000, -100],
  ];
  const faceted = await resistanceOf(
    imported(looseLines(walls.map((point) => point.map((value) => value.toFixed(3)))), ...marks),
  );
  const smooth = await resistanceOf(
    imported(
      [
        centreLine(
          [
            [-1000, -150],
            [0, -150, 1],
            [0, 150],
            [-1000, 150],
          ],
          100,
        ),
      ],
      ...marks,
    ),
  );
  expect(Math.abs(faceted.resistance / smooth.resistance - 1)).toBeLessThan(1e-5);
  expect(Math.abs(smooth.resistance / (straight(2000) + Math.PI * perRadian(150)) - 1)).toBeLessThan(2e-3);
}, 120_000);

test('a pillar that is tangent to the wall acts like one that just cuts into it', async () => {
  const others = [500, 1000, 1500].map((x) => circle([x, 0], 20));
  const withPillarAt = (y) =>
    imported([rectangle(0, -50, 3000, 50), ...others, circle([2200, y], 20)], [[0, 0]], [[3000, 0]]);
  const [tangent, cutting] = [await resistanceOf(withPillarAt(30)), await resistanceOf(withPillarAt(30.3))];
  expect(tangent.resistance).toBeGreaterThan(cutting.resistance);
  expect(tangent.resistance / cutting.resistance - 1).toBeLessThan(1e-3);
}, 120_000);
