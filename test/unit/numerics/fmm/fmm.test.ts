import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clearedExpansions, strideFor } from '../../../../src/numerics/fmm/kernels.ts';
import { addStrengths, FmmPlan, Sum } from '../../../../src/numerics/fmm/plan.ts';
import { CIRCLE_BYTES, clumpCircles, clumpPoints, storeCircles } from '../../../../src/numerics/fmm/tree.ts';
import { inSpace, seeded } from '../../stokes/support.ts';
import { directTerms, observables } from './direct.ts';

const LOG_RANGE = 50;

function pointsIn(space, list) {
  const { clumps, order } = clumpPoints(space, Float64Array.from(list.flat()));
  return { clumps, circles: clumpCircles(space, clumps), at: Array.from(order, (i) => list[i]) };
}

/** Random strengths of the named kinds. A logarithm comes with its conjugate, as in a Stokeslet. */
function strengthsFor(space, sources, kinds, random) {
  const values = sources.at.map(() => {
    const strengths = Object.fromEntries(kinds.map((kind) => [kind, [random() - 0.5, random() - 0.5]]));
    return strengths.a0 ? { ...strengths, b0: [strengths.a0[0], -strengths.a0[1]] } : strengths;
  });
  const addresses = sources.circles.map((_, clump) => {
    const own = values.slice(16 * clump, 16 * clump + 16);
    return Object.fromEntries(
      Object.keys(own[0]).map((kind) => [
        kind,
        space.store([0, 1].flatMap((part) => own.map((each) => each[kind][part]))),
      ]),
    );
  });
  return { values, addresses };
}

const received = (values, j) =>
  observables(
    Object.fromEntries(Object.entries(Sum).map(([name, at]) => [name, [values[at + j], values[at + 16 + j]]])),
  );

/** The error of `sums` against the direct sum over some sources, relative to the sum of the terms' sizes. */
function errorAt(target, sums, sources, values, included = () => true) {
  const exact = [0, 0, 0, 0];
  const sizes = [0, 0];
  sources.at.forEach((source, i) => {
    if (!included(i)) return;
    const terms = observables(directTerms([source[0] - target[0], source[1] - target[1]], values[i], LOG_RANGE));
    terms.forEach((term, k) => {
      exact[k] += term;
      sizes[k >> 1] += Math.abs(term);
    });
  });
  return Math.max(...exact.map((value, k) => Math.abs(sums[k] - value) / (sizes[k >> 1] || 1)));
}

describe.each(['a0', 'a1', 'b1', 'b2', 'b3'])('translations of %s', (kind) => {
  const TERMS = 44;
  const CIRCLES = [
    [0.1, 0.2, 0.3],
    [0.3, -0.1, 0.8],
    [3, 2.5, 0.9],
    [2.8, 2.9, 0.3],
  ].map(([x, y, radius]) => ({ x, y, radius, reach: 0 }));

  test.each([
    ['multipole to local', [0, 3]],
    ['multipole to multipole', [0, 1, 3]],
    ['local to local', [0, 2, 3]],
  ])('%s agrees with the direct sum', (_, route) => {
    inSpace((space) => {
      const random = seeded(3);
      const [sources, targets] = [CIRCLES[0], CIRCLES[3]].map(({ x, y }) =>
        pointsIn(
          space,
          Array.from({ length: 16 }, () => [x + 0.4 * (random() - 0.5), y + 0.4 * (random() - 0.5)]),
        ),
      );
      const { values, addresses } = strengthsFor(space, sources, [kind], random);
      const [circles, expansions, out] = [
        storeCircles(space, CIRCLES),
        clearedExpansions(space, 4, TERMS),
        space.allocate(96),
      ];
      const [circle, expansion] = [(i) => circles + i * CIRCLE_BYTES, (i) => expansions + i * strideFor(TERMS)];
      const kernels = space.exports;
      kernels.setLogRange(LOG_RANGE);
      kernels.setSources(sources.clumps.address, circle(0), TERMS);
      addStrengths(kernels, expansion(0), addresses[0]);
      route.slice(1).forEach((to, step) => {
        const from = route[step];
        if (from < 2 === to < 2) {
          return kernels[to < 2 ? 'multipoleToMultipole' : 'localToLocal'](
            expansion(from),
            circle(from),
            expansion(to),
            circle(to),
            TERMS,
            1,
            0,
          );
        }
        kernels.setCrossing(circle(from), circle(to), TERMS, TERMS);
        kernels.multipoleToLocal(expansion(from), expansion(to), 1, 0);
      });
      kernels.evaluateLocal(expansion(3), circle(3), TERMS, targets.clumps.address, out);
      targets.at.forEach((target, j) =>
        expect(errorAt(target, received(space.doubles(out, 96), j), sources, values)).toBeLessThan(1e-14),
      );
    });
  });
});

const CLOUDS = {
  square: (random) => [random(), random()],
  curve: (random, t = 2 * Math.PI * random()) => [
    (1 + 0.3 * Math.cos(5 * t)) * Math.cos(t),
    (1 + 0.3 * Math.cos(5 * t)) * Math.sin(t),
  ],
  line: (random) => [random(), 0],
  corner: (random, r = 10 ** (-9 * random())) => (random() < 0.5 ? [r, 0] : [0, r]),
};

/** The worst error of a plan's sums, over two densities in one pass, with the same plan at each tolerance. */
function planErrors(cloud, seed, tolerances) {
  return inSpace((space) => {
    const random = seeded(seed);
    const [sources, targets] = [640, 150].map((count) =>
      pointsIn(
        space,
        Array.from({ length: count }, () => CLOUDS[cloud](random)),
      ),
    );
    const densities = [
      ['a0', 'a1', 'b1'],
      ['b1', 'b2', 'b3'],
    ].map((kinds) => strengthsFor(space, sources, kinds, random));
    const plan = new FmmPlan(space, sources, targets);
    expect(plan.near.flat().length).toBeLessThan(0.9 * sources.circles.length * targets.circles.length);
    return tolerances.map((tolerance) => {
      let worst = 0;
      const receive = (clump, k, values) => {
        const isFar = (source) => !plan.near[clump].includes(source >> 4);
        for (let j = 0; j < 16; j += 5)
          worst = Math.max(
            worst,
            errorAt(targets.at[16 * clump + j], received(values, j), sources, densities[k].values, isFar),
          );
      };
      plan.apply({
        count: 2,
        tolerance,
        logRange: LOG_RANGE,
        strengthsOf: (clump, k) => densities[k].addresses[clump],
        receive,
      });
      return worst;
    });
  });
}

test('a plan meets each tolerance against direct sums, however the points lie', () => {
  const tolerances = [1e-3, 1e-6, 1e-9, 1e-13];
  const property = fc.property(fc.constantFrom(...Object.keys(CLOUDS)), fc.nat(), (cloud, seed) => {
    planErrors(cloud, seed, tolerances).forEach((error, i) => {
      expect(error).toBeLessThan(tolerances[i]);
      expect(error).toBeGreaterThan(0);
    });
  });
  fc.assert(property, { seed: 2, numRuns: 10 });
});
