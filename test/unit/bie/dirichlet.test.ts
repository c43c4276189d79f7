import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { regionOf } from '../../../src/geometry/regions/outline.ts';
import { ConvergenceError } from '../../../src/base/errors.ts';
import { solveDirichlet } from '../../../src/bie/dirichlet.ts';
import { evaluatePotential } from '../../../src/bie/evaluation/evaluate.ts';
import { Field, FIELD_COUNT } from '../../../src/bie/types.ts';
import { dipole, rotlet, shearLayer, sumOf, stokeslet } from './exact-flows.ts';
import { alongWalls, channel, largest, largestGap } from '../stokes/support.ts';

const closed = (shape) => ({ ...regionOf(shape), ports: [] });

/** A sharp, a rounded and a smoothed corner, an arc, a round hole and a triangular one. */
const MIXED = closed({
  outline: [
    [-2, 0.6],
    [-2, -0.6],
    { at: [0, -0.6], bulge: 0.3 },
    [1.5, -0.6],
    { at: [2.2, 0.3], smooth: 0.4 },
    [1, 0.8, 0.3],
    [1, 2],
    [0, 2],
    [0, 0.6],
  ],
  ports: { a: 0, b: 6 },
  holes: [
    { circle: [-1, 0.1, 0.25] },
    {
      outline: [
        [0.5, -0.2],
        [1.1, -0.1],
        [0.7, 0.3],
      ],
    },
  ],
});

function solveFor(region, flow, settings) {
  const solution = solveDirichlet({
    region,
    lambda: 0,
    scale: 1,
    velocities: [(point) => flow(point).slice(0, 2)],
    ...settings,
  });
  /**
   * Each field's error at the points, relative to the flow's largest value of it. Pressure and stream function are up
   * to a constant.
   */
  const errorsAt = (points) => {
    const all = [...alongWalls(region, 0.02).slice(0, 1), ...points];
    const samples = evaluatePotential(solution.potential, Float64Array.from(all.flat()));
    const speed = largest(all.flatMap((point) => flow(point).slice(0, 2)));
    const errors = Object.entries(Field).map(([name, field]) => {
      const level = (values) =>
        field === Field.pressure || field === Field.stream ? values.map((value) => value - values[0]) : values;
      const [got, exact] = [
        all.map((_, i) => samples[i * FIELD_COUNT + field]),
        all.map((point) => flow(point)[field]),
      ].map(level);
      return [name, largestGap(got, exact) / Math.max(speed, largest(exact))];
    });
    return Object.fromEntries(errors);
  };
  return { ...solution, errorsAt };
}

const PLANAR_FLOW = sumOf(
  stokeslet([-1.05, 0.12], [1, -0.5]),
  rotlet([0.75, 0], 0.1),
  stokeslet([0.78, 0.02], [0.3, 0.2]),
  stokeslet([-0.8, 1.5], [-1, 2]),
);

describe('planar flow from sources outside the fluid', () => {
  test.each([1e-3, 1e-6, 1e-9, 1e-12])('is found to the accuracy %f', (accuracy) => {
    const { u, v, stream, pressure, vorticity } = solveFor(MIXED, PLANAR_FLOW, { accuracy }).errorsAt(
      alongWalls(MIXED, 0.1),
    );
    expect(Math.max(u, v, stream)).toBeLessThan(accuracy);
    expect(Math.max(pressure, vorticity)).toBeLessThan(10 * accuracy);
  });

  test('holds right up to the wall, and on it', () => {
    const { errorsAt } = solveFor(MIXED, PLANAR_FLOW, { accuracy: 1e-11 });
    for (const distance of [1e-2, 1e-3, 1e-5, 1e-9, 0]) {
      const { u, v, stream, pressure, vorticity } = errorsAt(alongWalls(MIXED, distance));
      expect(Math.max(u, v, stream)).toBeLessThan(distance < 1e-4 ? 2e-8 : 1e-10);
      expect(Math.max(pressure, vorticity)).toBeLessThan(distance < 1e-4 ? 1e-6 : 1e-8);
    }
  });

  test('is found in random polygons', () => {
    const radii = fc.array(fc.double({ min: 0.6, max: 1.4, noNaN: true }), { minLength: 3, maxLength: 7 });
    const property = fc.property(radii, (lengths) => {
      const corners = lengths.map((radius, i) =>
        [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * i) / lengths.length)),
      );
      const region = {
        outer: corners.map((from, i) => ({ kind: 'line', from, to: corners[(i + 1) % corners.length] })),
        holes: [],
        ports: [],
      };
      const { u, v } = solveFor(region, stokeslet([1.7, 0.4], [1, 1]), { accuracy: 1e-7 }).errorsAt(
        alongWalls(region, 0.05),
      );
      expect(Math.max(u, v)).toBeLessThan(1e-7);
    });
    fc.assert(property, { seed: 4, numRuns: 8 });
  });

  test('is found around a thin island, by the combined layer', () => {
    const region = closed(
      channel(
        5,
        [
          {
            outline: [
              [-1.8, -0.03],
              [1.8, -0.03],
              [1.8, 0.03],
              [-1.8, 0.03],
            ],
          },
        ],
        1,
      ),
    );
    const { potential, errorsAt } = solveFor(
      region,
      sumOf(stokeslet([0.4, 0], [1, 0.4]), stokeslet([0, 1.2], [2, -1])),
      {
        accuracy: 1e-8,
      },
    );
    expect(potential.kind.coupling).toBeGreaterThan(0);
    const { u, v, stream, pressure, vorticity } = errorsAt(alongWalls(region, 0.01));
    expect(Math.max(u, v, stream)).toBeLessThan(1e-8);
    expect(Math.max(pressure, vorticity)).toBeLessThan(1e-6);
  });
});

describe('depth-averaged flow', () => {
  test.each([0.8, 6, 60, 316])('is found to 1e-9 at λ = %f', (lambda) => {
    const flow = sumOf(
      dipole([-1.05, 0.12], lambda),
      dipole([-0.8, 1.5], lambda),
      shearLayer(Math.PI / 2, 2, lambda),
      shearLayer(Math.PI, 2, lambda),
    );
    const { errorsAt } = solveFor(MIXED, flow, { accuracy: 1e-9, lambda });
    for (const distance of [0.1, 0.003]) {
      const { u, v, stream, pressure, vorticity } = errorsAt(alongWalls(MIXED, distance));
      expect(Math.max(u, v, stream)).toBeLessThan(2e-9);
      expect(Math.max(pressure, vorticity)).toBeLessThan(2e-7);
    }
  });
});

test('data that no panels can resolve is refused, not answered', () => {
  const jumping = ([x, y]) => [y > 0.49 && x > 0.123 && x < 0.7 ? 1 : 0, 0];
  expect(() =>
    solveDirichlet({ region: closed(channel(2, [], 1)), lambda: 0, scale: 1, accuracy: 1e-12, velocities: [jumping] }),
  ).toThrow(ConvergenceError);
});
