import { pointAt, tangentAt } from '../../../src/geometry/curves/curve.ts';
import { regionOf } from '../../../src/geometry/regions/outline.ts';
import { partFields } from '../../../src/stokes/response/fields.ts';
import { planPart } from '../../../src/stokes/core/plan.ts';
import { partResponse } from '../../../src/stokes/response/response.ts';
import { solveCore } from '../../../src/stokes/core/solve.ts';
import { withSpace } from '../../../src/bie/operator/space.ts';
import { FIELD_COUNT } from '../../../src/bie/types.ts';

export const PLANAR = { lambda: 0, coupling: 0, logRange: 0 };
export const inSpace = (work) => withSpace(PLANAR, 1e-12, work);

/** Lehmer's generator, with values in (0, 1). */
export function seeded(seed) {
  let state = (seed % 2147483646) + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let i = 0; i < 3; i++) next();
  return next;
}

export const largest = (values) => Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const largestGap = (a, b) => largest(Array.from(a, (value, i) => value - b[i]));
export const relativeGap = (a, b) => largestGap(a, b) / largest(b);

/** Points at a distance inside every curve of a region. */
export const alongWalls = ({ outer, holes }, distance, shares = [0.25, 0.5, 0.63]) =>
  [outer, ...holes].flat().flatMap((curve) =>
    shares.map((t) => {
      const [[x, y], [tx, ty]] = [pointAt(curve, t), tangentAt(curve, t)];
      return [x - ty * distance, y + tx * distance];
    }),
  );

export function solvePart(shape, model, options) {
  const region = shape.outer ? shape : regionOf(shape);
  const plan = planPart(region, model, options);
  const solution = plan.task && solveCore(plan.task);
  const response = partResponse(plan, solution);
  /** [point][flow][field] */
  const sample = (points) => {
    const values = partFields(plan, solution, Float64Array.from(points.flat()));
    const flows = response.pressures.length;
    return points.map((_, i) =>
      response.pressures.map((__, k) => [
        ...values.subarray((i * flows + k) * FIELD_COUNT, (i * flows + k + 1) * FIELD_COUNT),
      ]),
    );
  };
  return { region, plan, solution, ...response, sample };
}

/** Shapes with channels 100 µm wide. */
export const cross = (arm = 200, ...radius) => ({
  outline: [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].flatMap(([c, s]) =>
    [
      [arm, -50],
      [arm, 50],
      [50, 50, ...radius],
    ].map(([x, y, ...rest]) => [c * x - s * y, s * x + c * y, ...rest]),
  ),
  ports: { east: 0, north: 3, west: 6, south: 9 },
});

export const channel = (length, holes = [], width = 100) => ({
  outline: [
    [-length / 2, width / 2],
    [-length / 2, -width / 2],
    [length / 2, -width / 2],
    [length / 2, width / 2],
  ],
  ports: { in: 0, out: 2 },
  holes,
});

/** No symmetry, three widths, a rounded corner and a pillar. */
export const LOPSIDED = {
  outline: [
    [-300, 50],
    [-300, -50],
    [400, -50],
    [400, 20],
    [90, 20],
    [90, 260],
    [-40, 260],
    [-40, 50, 25],
  ],
  ports: { a: 0, b: 2, c: 5 },
  holes: [{ circle: [10, 10, 15] }],
};
