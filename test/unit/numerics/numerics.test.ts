import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { DenseSystem } from '../../../src/numerics/dense.ts';
import { gaussRule, INTEGRALS, lagrangeValues, NODES, weightedSum } from '../../../src/numerics/gauss.ts';
import { gmres } from '../../../src/numerics/gmres.ts';
import { inSpace, largestGap, seeded } from '../stokes/support.ts';

describe('Gauss-Legendre rules', () => {
  test.each([1, 2, 5, 16, 33])('%i nodes integrate every power below twice that', (count) => {
    const { nodes, weights } = gaussRule(count);
    for (let power = 0; power < 2 * count; power++) {
      expect(
        weightedSum(
          weights,
          nodes.map((t) => t ** power),
          0,
        ),
      ).toBeCloseTo(1 / (power + 1), 14);
    }
  });

  test('a panel interpolates and integrates the exponential', () => {
    const values = NODES.map(Math.exp);
    for (const t of [0, 0.3, NODES[4], 1])
      expect(weightedSum(lagrangeValues(t), values, 0)).toBeCloseTo(Math.exp(t), 13);
    NODES.forEach((t, i) => expect(weightedSum(INTEGRALS[i], values, 0)).toBeCloseTo(Math.expm1(t), 14));
  });
});

function randomSystem(seed, size, diagonal = 0) {
  const random = seeded(seed);
  const rows = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => random() - 0.5 + (i === j ? diagonal : 0)),
  );
  const right = rows.map(() => random());
  return { rows, right, exact: solve(new Matrix(rows), Matrix.columnVector(right)).to1DArray() };
}

test('the blocked LU in WebAssembly agrees with ml-matrix at any size', () => {
  const property = fc.property(fc.integer({ min: 1, max: 150 }), fc.nat(), (size, seed) => {
    const { rows, right, exact } = randomSystem(seed, size);
    inSpace((space) => {
      const system = new DenseSystem(space, size);
      rows.forEach((row, i) => system.entries().set(row, i * system.order));
      system.factor();
      system.values().set(right);
      system.solve();
      expect(largestGap(system.values().subarray(0, size), exact) / Math.hypot(...exact)).toBeLessThan(1e-10);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

describe('GMRES', () => {
  const SIZE = 40;
  const { rows, right, exact } = randomSystem(7, SIZE, 4);
  const run = (rights, mostSteps) =>
    inSpace((space) => {
      const map = (image) => (input, output, count) => {
        for (let k = 0; k < count; k++)
          space.doubles(output + 8 * k * SIZE, SIZE).set(image(space.doubles(input + 8 * k * SIZE, SIZE)));
      };
      const vectors = space.store(rights.flat());
      const problem = {
        length: SIZE,
        apply: map((x) => rows.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0))),
        precondition: map((x) => x.map((value, i) => value / rows[i][i])),
        tolerances: rights.map(() => 1e-12),
        sizes: rights.map(() => 0),
        mostSteps,
      };
      return { ...gmres(space, problem, vectors), values: [...space.doubles(vectors, SIZE * rights.length)] };
    });

  test('solves several right sides together, a zero one included', () => {
    const { converged, values } = run([right, right.map(() => 0), right.map((value) => -3 * value)], 60);
    expect(converged).toBe(true);
    expect(largestGap(values, [...exact, ...exact.map(() => 0), ...exact.map((value) => -3 * value)])).toBeLessThan(
      1e-11,
    );
  });

  test('says so when it runs out of steps', () => {
    expect(run([right], 3)).toMatchObject({ converged: false, steps: 3 });
  });
});
