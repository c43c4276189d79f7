import { describe, expect, test } from 'vitest';
import { decayRates } from '../../../src/stokes/duct/decay.ts';
import { developedGradient, developedProfile, ductResistance } from '../../../src/stokes/duct/duct.ts';
import { Field } from '../../../src/bie/types.ts';
import { channel, cross, relativeGap, solvePart } from './support.ts';

describe('a rectangular duct', () => {
  /** The double sine series of Δu = −1, which is another method than the one in use. */
  function doubleSeries(width, depth) {
    let flow = 0;
    for (let m = 1; m < 3000; m += 2)
      for (let n = 1; n < 3000; n += 2) flow += 1 / (m * m * n * n * ((m / width) ** 2 + (n / depth) ** 2));
    return Math.PI ** 6 / (64 * width * depth * flow * 1e-24);
  }

  test.each([
    [100, 100],
    [100, 50],
    [20, 200],
  ])('%i by %i µm has the resistance of the double series', (width, depth) => {
    expect(ductResistance(width, depth) / doubleSeries(width, depth)).toBeCloseTo(1, 8);
  });

  test.each([0, 1e-3, 0.8, 6, 300])('has a developed profile that solves its equation at λ = %f', (lambda) => {
    const at = (y) => developedProfile(y, 1, lambda);
    const [y, step] = [0.495, 1e-6];
    const slope = (key) => (at(y + step)[key] - at(y - step)[key]) / (2 * step);
    expect(at(0.5).velocity).toBeCloseTo(0, 12);
    expect(at(0.5).flux).toBeCloseTo(0.5, 8);
    expect(slope('velocity') / at(y).shear).toBeCloseTo(1, 6);
    expect((lambda ** 2 * at(y).velocity - slope('shear')) / developedGradient(1, lambda)).toBeCloseTo(1, 5);
  });
});

describe('disturbances', () => {
  test('decay at the Papkovich-Fadle rates when deep, and at multiples of π when shallow', () => {
    expect(relativeGap(Object.values(decayRates(1, 100)), [4.2124, 7.4977])).toBeLessThan(1e-4);
    expect(relativeGap(Object.values(decayRates(1000, 1)), [Math.PI, 2 * Math.PI])).toBeLessThan(1e-3);
  });

  test('decay along a solved arm at the rate that is computed for it', () => {
    const depth = 20;
    const { sample } = solvePart(channel(1000, [{ circle: [0, 20, 15] }]), { accuracy: 1e-10, depth });
    const [[near], [far]] = sample([
      [250, 0],
      [350, 0],
    ]);
    expect(Math.log(near[Field.v] / far[Field.v]) / decayRates(100, depth).odd).toBeCloseTo(1, 3);
  });
});

describe('a part with a depth', () => {
  test.each([1, 50, 400])('tends to the exact duct as its one feature vanishes, %i µm deep', (depth) => {
    const dent = {
      outline: [
        [-300, 50],
        [-300, -50],
        [-20, -50],
        [0, -50.001],
        [20, -50],
        [300, -50],
        [300, 50],
      ],
      ports: { a: 0, b: 5 },
    };
    const { plan, pressures } = solvePart(dent, { accuracy: 1e-7, depth });
    expect(plan.task).not.toBeNull();
    expect(pressures[0][1] / (600e-6 * ductResistance(100, depth))).toBeCloseTo(1, 5);
  });

  test('tends to potential flow when shallow: a right-angle bend counts as 1 − 2·log 2/π squares', () => {
    const bend = {
      outline: [
        [-250, 50],
        [-250, -50],
        [50, -50],
        [50, 250],
        [-50, 250],
        [-50, 50],
      ],
      ports: { a: 0, b: 3 },
    };
    const squares = (depth) =>
      solvePart(bend, { accuracy: 1e-7, depth }).pressures[0][1] / (100e-6 * ductResistance(100, depth)) - 4;
    // The walls' boundary layers add a term in proportion to the depth.
    expect(2 * squares(0.25) - squares(0.5)).toBeCloseTo(1 - (2 * Math.LN2) / Math.PI, 3);
  });

  test.each([1, 30, 400])('converges to its accuracy, %i µm deep', (depth) => {
    const [best, ...others] = [1e-10, 1e-4, 1e-8].map((accuracy) =>
      solvePart(cross(), { accuracy, depth }).pressures.flat(),
    );
    expect(relativeGap(others[0], best)).toBeLessThan(1e-4);
    expect(relativeGap(others[1], best)).toBeLessThan(1e-8);
  });

  test('costs no more than in proportion to width over depth', () => {
    const [ordinary, shallow] = [50, 1].map(
      (depth) => solvePart(cross(), { accuracy: 1e-6, depth }).solution.stats.nodes,
    );
    expect(shallow).toBeLessThan(5 * ordinary);
  });

  test('reports its narrowest gap', () => {
    expect(solvePart(channel(600, [{ circle: [0, 10, 25] }]), { accuracy: 1e-3, depth: 50 }).narrowestGap).toBeCloseTo(
      15,
      0,
    );
  });
});
