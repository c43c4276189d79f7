import { describe, expect, test } from 'vitest';
import { placement } from '../../../src/geometry/placement.ts';
import { placeRegion } from '../../../src/geometry/regions/region.ts';
import { planPart } from '../../../src/stokes/core/plan.ts';
import { basisDrives } from '../../../src/stokes/response/scaling.ts';
import { Field } from '../../../src/bie/types.ts';
import { resistanceGap, responseOf, solvedRegions } from './part-errors.ts';
import { type RandomPart, randomPart } from './random-parts.ts';
import { relativeGap, solvePart } from './support.ts';

const ACCURACY = 1e-6;

function expectSound(part: RandomPart): void {
  const model = { accuracy: ACCURACY, depth: part.depth };
  for (const region of solvedRegions(part)) {
    const response = responseOf(region, model);
    const finer = responseOf(region, { ...model, accuracy: ACCURACY / 1000 });
    expect(resistanceGap(response, finer)).toBeLessThan(Math.min(ACCURACY, response.error));
    expect(response.error).toBeLessThan(3 * ACCURACY);

    const twin = placeRegion(placement([310, -170], 73, true), region);
    expect(resistanceGap(responseOf(twin, model), finer)).toBeLessThan(ACCURACY);
    // Twins share one canonical form. With drives there is none, so the mirror image itself is solved.
    const options = { drives: basisDrives(region.ports.length) };
    expect(planPart(twin, model, options).placement.flip).toBe(false);
    expect(relativeGap(responseOf(twin, model, options).pressures.flat(), finer.pressures.flat())).toBeLessThan(
      ACCURACY,
    );
  }
}

describe('a part reaches its accuracy, knows its error, and equals its mirrored and turned twin', () => {
  const random = Array.from({ length: 21 }, (_, index) => randomPart(5, index)).filter(
    (part) => solvedRegions(part).length,
  );
  test.each(random)('random part %#, a $kind', expectSound);

  test.each<[string, RandomPart]>([
    ['leads that share a sharp corner', { kind: 'y', params: { spread: 60, rounding: 0 } }],
    ['a bend with no inner wall', { kind: 'bend', params: { turn: 131, radius: 0 } }],
    ['a slight mitre far shorter than it is wide', { kind: 'bend', params: { turn: 3, sharp: true, arm: 0.5 } }],
    ['a wide channel across a narrow one', { kind: 'cross', params: { branchWidth: 2000, arm: 2, rounding: 0 } }],
    [
      'walls in line, with a depth',
      { kind: 'focusing', params: { orificeWidth: 180, taper: 0, endWidth: 900, rounding: 0 }, depth: 80 },
    ],
    ['a closed slit, with a depth', { kind: 'pocket', params: { opening: 2, reach: 300, floor: 2 }, depth: 200 }],
    [
      'an overhang with smoothed corners, with a depth',
      { kind: 'pocket', params: { opening: 3, reach: 4, floor: 30, rounding: 90, smooth: true }, depth: 90 },
    ],
  ])('%s', (_, part) => expectSound(part));
});

test.each([15, 45, 60, 105, 126, 150])('sharp parts at %i° keep their digits', (angle) => {
  const parts: RandomPart[] = [
    { kind: 'y', params: { spread: angle, rounding: 0 } },
    { kind: 'tee', params: { branchAngle: angle, rounding: 0 } },
    { kind: 'bend', params: { turn: angle, sharp: true } },
  ];
  for (const region of parts.flatMap(solvedRegions))
    expect(responseOf(placeRegion(placement([0, 0], angle), region), { accuracy: 1e-4 }).error).toBeLessThan(3e-4);
});

test('a bend that barely turns has the resistance of a straight channel', () => {
  // The turn changes the resistance by about its square times the width, which here is 3e-4 of the whole.
  const [region] = solvedRegions({ kind: 'bend', params: { turn: 1, sharp: true, arm: 50 } });
  const length = 2 * (50 + 50 * Math.tan(Math.PI / 360));
  expect(responseOf(region, { accuracy: ACCURACY }).pressures[0][1] / ((12 * length * 1e-6) / 100e-6 ** 3)).toBeCloseTo(
    1,
    3,
  );
});

test('a short arm needs a new solve only when its length halves', () => {
  const keyAt = (arm: number): string | undefined =>
    planPart(solvedRegions({ kind: 'tee', params: { arm, rounding: 0 } })[0], { accuracy: ACCURACY }).task?.key;
  expect([keyAt(150) === keyAt(9000), keyAt(40) === keyAt(70), keyAt(70) === keyAt(80)]).toEqual([true, true, false]);
});

describe('a closed slit', () => {
  const pocket = (reach: number, floor: number): ReturnType<typeof solvePart> =>
    solvePart(solvedRegions({ kind: 'pocket', params: { opening: 4, reach, floor } })[0], { accuracy: ACCURACY });

  test('has the same resistance and pressure when it is cut short as a shorter one has whole', () => {
    const [whole, cut] = [pocket(100, 4), pocket(3000, 4)];
    expect([whole, cut].map(({ solution }) => solution.potential.deadEnds.length)).toEqual([0, 1]);
    expect(resistanceGap(cut, whole)).toBeLessThan(ACCURACY);
    // By symmetry, the still fluid is at the mean of the ports' pressures.
    const [[values]] = cut.sample([[252, 2500]]);
    expect(values[Field.pressure] / cut.pressures[0][1]).toBeCloseTo(0.5, 3);
    expect(Math.hypot(values[Field.u], values[Field.v]) / 1e4).toBeLessThan(10 * ACCURACY);
  });

  test('solves when it is a needle, and lowers the resistance by less than the channel beside its mouth has', () => {
    const perMicron = (12 * 1e-6) / 100e-6 ** 3;
    const length = pocket(9000, 0).pressures[0][1] / perMicron;
    expect([length > 500, length < 504]).toEqual([true, true]);
  });
});
