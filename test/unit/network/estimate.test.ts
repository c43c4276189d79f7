import { describe, expect, it } from 'vitest';
import { Sketch } from '../../../src/app/features/examples/sketch.ts';
import { digitsOf, heldDigits } from '../../../src/network/wording/digits.ts';
import { estimateError } from '../../../src/network/estimate/estimate.ts';
import { solveDesign, solveNetwork } from '../../../src/analysis/report.ts';
import { facingPair, measureError } from '../../experiments/facing-pairs.ts';
import { rememberingSolver } from './cores.ts';
import { chain, design } from './designs.ts';

const solveCores = rememberingSolver();
const estimateOf = async (drawn) => estimateError(await solveNetwork(drawn, { solveCores }));
const pumps = (inlet, outlet) => ({ boundary: { [inlet]: { pressure: 1 }, [outlet]: { pressure: 0 } } });

async function expectCovered(drawn) {
  const { error, estimate } = await measureError(drawn, solveCores);
  expect(estimate.total).toBeGreaterThan(error);
  expect(estimate.total).toBeLessThan(100 * error);
}

/** Two bends with arms of 10 µm, and straights of these lengths between them. */
function bendsApart(lengths, fields = {}) {
  const sketch = new Sketch().start('a', 'bend', { sharp: true, arm: 10 });
  lengths.forEach((length, i) =>
    sketch.join(i ? `s${i - 1}.out` : 'a.out', `s${i}.in`, 'straight', { width: 100, length }),
  );
  return sketch
    .join(`s${lengths.length - 1}.out`, 'b.in', 'bend', { sharp: true, arm: 10 })
    .finish({ ...pumps('a.in', 'b.out'), ...fields });
}

/** Two tees with short arms, joined by a straight and by a bypass, and fed through a straight of this length. */
function ring(lead) {
  const [tee, bend] = [
    { arm: 30, rounding: 10 },
    { arm: 30, radius: 20 },
  ];
  return new Sketch()
    .start('lead', 'straight', { width: 100, length: lead })
    .join('lead.out', 't1.in', 'tee', tee)
    .join('t1.out', 'low.in', 'straight', { width: 100, length: 80 })
    .join('low.out', 't2.in', 'tee', tee)
    .join('t1.branch', 'b1.out', 'bend', bend)
    .join('t2.branch', 'b2.in', 'bend', bend)
    .span('top', 'b1.in', 'b2.out')
    .finish(pumps('lead.in', 't2.out'));
}

describe('the error estimate', () => {
  it.each([
    { first: 'sharp bend', second: 'round bend', gap: 0.4 },
    { first: 'pillar', second: 'expansion', gap: 0.6 },
    { first: 'tee, stem', second: 'side pillar', gap: 1.4, mirrored: true },
    { first: 'round bend', second: 'tee, through', gap: 0.8, depth: 30 },
    { first: 'side step', second: 'sharp bend', gap: 1.2, depth: 120 },
  ])('lies between the true error and 100 times it: %j', (pair) =>
    expectCovered(facingPair({ ...pair, accuracy: 1e-7 })),
  );

  it('covers a loop, also when a long lead takes nearly all of the pressure and only the split is wrong', async () => {
    await expectCovered(ring(100));
    await expectCovered(ring(1e6));
  });

  it('is not inflated by close joints in series with a long channel', async () => {
    const sketch = new Sketch().start('s', 'straight', { width: 100, length: 3e4 });
    await expectCovered(
      sketch
        .join('s.out', 'a.in', 'bend', { arm: 20 })
        .join('a.out', 'b.in', 'bend', { arm: 20 })
        .finish({ ...pumps('s.in', 'b.out'), accuracy: 1e-8 }),
    );
  });

  it('counts the whole gap across straights, however it is divided', async () => {
    const [one, three] = [await estimateOf(bendsApart([90])), await estimateOf(bendsApart([20, 40, 30]))];
    expect(three.total / one.total).toBeCloseTo(1, 8);
    expect(three.closeJoints).toMatchObject([{ gap: expect.closeTo(110, 6), parts: ['a', 's0', 's1', 's2', 'b'] }]);
  });

  it('gives a length that mends a close joint, and is not much longer than it need be', async () => {
    const [{ extraLength }] = (await estimateOf(bendsApart([30]))).closeJoints;
    expect((await estimateOf(bendsApart([30 + extraLength]))).closeJoints).toEqual([]);
    expect((await estimateOf(bendsApart([30 + extraLength - 50]))).closeJoints).toHaveLength(1);
  });

  it('is rounding alone for straights, and for a design at rest', async () => {
    expect(digitsOf((await estimateOf(design({ parts: chain([5, 100]), ...pumps('s0.in', 's1.out') }))).total)).toBe(
      12,
    );
    expect(await estimateOf(bendsApart([30], { boundary: {} }))).toMatchObject({
      total: 1e-13,
      flowing: false,
      closeJoints: [],
    });
  });

  it('covers the channel that a crack between joined ports leaves out', async () => {
    const [first, second] = chain([400, 600]);
    const { total } = await estimateOf(
      design({ parts: [first, { ...second, at: [400.08, 0] }], ...pumps('s0.in', 's1.out') }),
    );
    // Only the longer side of a joint counts toward its loop's resistance, which can double the bound.
    expect(total).toBeGreaterThanOrEqual(0.08 / 1000);
    expect(total).toBeLessThan((2 * 0.08) / 1000);
  });

  it('keeps the model’s distance from 3D apart', async () => {
    const { total, model } = await estimateOf(bendsApart([800], { depth: 50 }));
    expect(total).toBeLessThan(1e-5);
    expect(model).toBeGreaterThan(1e-4);
    expect((await estimateOf(bendsApart([800]))).model).toBe(0);
  });

  it('leaves a small value fewer digits than the largest', () => {
    expect([2, 2e-3, 4e-6, 1e-6].map((value) => heldDigits(value, 1.8e-6))).toEqual([6, 3, 1, 0]);
  });
});

describe('warnings', () => {
  const codesOf = async (drawn) => (await solveDesign(drawn, { solveCores })).warnings.map(({ code }) => code);

  it('name a close joint’s parts and the length that mends it', async () => {
    const { warnings } = await solveDesign(bendsApart([30]), { solveCores });
    expect(warnings).toMatchObject([
      { code: 'close-joint', message: expect.stringMatching(/"a" and "b" are 50 µm.*Add \d+ µm/) },
    ]);
  });

  it('flag a gap narrower than the depth, but not in a straight', async () => {
    expect(await codesOf(bendsApart([800], { depth: 150 }))).toEqual(['deeper-than-wide']);
    expect(await codesOf(bendsApart([800], { depth: 100 }))).toEqual([]);
    expect(await codesOf(design({ depth: 150, parts: chain([100]) }))).toEqual([]);
  });

  it('flag a Reynolds number above 1', async () => {
    // In a duct of 100 × 50 µm, water has Re = 1 at 4.5 µL/min.
    const pumped = (flow) =>
      design({ depth: 50, parts: chain([100]), boundary: { 's0.in': { flow }, 's0.out': { pressure: 0 } } });
    expect([await codesOf(pumped('4.4 uL/min')), await codesOf(pumped('4.6 uL/min'))]).toEqual([[], ['reynolds']]);
  });
});
