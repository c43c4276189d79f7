import { describe, expect, it } from 'vitest';
import { Sketch } from '../../../src/app/features/examples/sketch.ts';
import { assemblyMatrix } from '../../../src/index.ts';
import { inTurn } from '../../../src/network/pipeline.ts';
import { solveDesign } from '../../../src/analysis/report.ts';
import { verifyDesign } from '../../../src/analysis/verify.ts';
import { solveCore } from '../../../src/stokes/core/solve.ts';
import { chain, crossGrid, design, relativeError } from './designs.ts';

async function expectAgreement(drawn, tolerance) {
  const [parts, whole] = [await solveDesign(drawn), await solveDesign(drawn, { whole: true })];
  const readers = [
    ({ ports }) => Object.values(ports).map(({ pressure }) => pressure),
    ({ ports }) => Object.values(ports).map(({ flow }) => flow),
    ({ probes }) => probes.flatMap(({ velocity }) => velocity),
    ({ probes }) => probes.map(({ pressure }) => pressure),
  ];
  for (const read of readers) expect(relativeError(read(whole), read(parts))).toBeLessThan(tolerance);
}

/** Records the tasks that it is given. */
function watchedSolver() {
  const tasks = [];
  return { tasks, solveCores: inTurn((task) => (tasks.push(task), solveCore(task))) };
}

describe('the whole-device solve', () => {
  it('agrees with the parts on a loop with two pressures, two flows, closed ports and probes', async () => {
    const boundary = {
      'x0_0.west': { flow: 2e-7 },
      'x0_1.north': { pressure: 4 },
      'x1_1.east': { pressure: 3 },
      'x1_0.south': { flow: -5e-8 },
    };
    await expectAgreement(
      crossGrid(2, {
        boundary,
        accuracy: 1e-8,
        probes: [
          [10, 20],
          [590, -640],
        ],
      }),
      1e-7,
    );
  });

  it('agrees with a depth, tubing, a well, and pieces that are straight or at rest', async () => {
    const tubing = { bore: 100, length: 5000 };
    const drawn = new Sketch()
      .start('w', 'well')
      .join('w.out', 'y.in', 'y')
      .start('s', 'straight', { width: 100, length: 300 }, { at: [0, 2000] })
      .join('s.out', 't.in', 'straight', { width: 100, length: 200 })
      .start('rest', 'bend', {}, { at: [0, 3000] })
      .finish({
        depth: 50,
        boundary: {
          ...{ 'w.well': { pressure: 20, tubing }, 'y.left': { pressure: 2, tubing }, 'y.right': { flow: -1e-12 } },
          ...{ 's.in': { flow: 1e-11 }, 't.out': { flow: -1e-11 }, 'rest.in': { pressure: 5 } },
        },
        probes: [
          [0, 0],
          [100, 2010],
          [100, 3000],
        ],
      });
    await expectAgreement(drawn, 1e-4);
  });

  it('takes a pump and a closed port inside a ring', async () => {
    const corners = ['a', 'b', 'c', 'd'];
    const sketch = new Sketch().start('in', 'cross');
    corners.forEach((id, i) => {
      sketch
        .join(i ? `${corners[i - 1]}2.out` : 'in.east', `${id}1.in`, 'straight', { width: 100, length: 600 })
        .join(`${id}1.out`, `${id}.in`, 'bend');
      sketch.join(`${id}.out`, `${id}0.in`, 'straight', { width: 100, length: 600 });
      if (i < 3) sketch.join(`${id}0.out`, `${id}2.in`, 'tee', {}, { flip: i === 0 });
    });
    const drawn = sketch.finish({ boundary: { 'in.north': { flow: 1e-7 }, 'a2.branch': { pressure: 0 } } });
    expect((await assemblyMatrix(drawn)).cycles).toBe(1);
    await expectAgreement(drawn, 1e-4);
  });

  it('solves the device alone, with one drive for each unknown flow, and no part', async () => {
    const { tasks, solveCores } = watchedSolver();
    await solveDesign(crossGrid(2, { accuracy: 1e-3 }), { whole: true, solveCores });
    expect(tasks.map(({ region, drives }) => [region.holes.length, region.ports.length, drives.length])).toEqual([
      [1, 8, 1],
    ]);
  });

  it('refuses a device that is too large before any solve, with the limit', async () => {
    const { tasks, solveCores } = watchedSolver();
    for (const n of [30, 50])
      await expect(solveDesign(crossGrid(n), { whole: true, solveCores })).rejects.toThrow(/"x0_0".*too large.*limit/);
    expect(tasks).toEqual([]);
  });

  it('refuses a piece that crosses itself, and says where', async () => {
    const drawn = new Sketch()
      .start('s', 'straight', { width: 100, length: 1500 })
      .join('s.out', 'u.in', 'bend', { turn: 180, radius: 300 })
      .join('u.out', 'v.in', 'bend')
      .join('v.out', 't.in', 'straight', { width: 100, length: 1000 })
      .finish({ boundary: { 's.in': { pressure: 1 }, 't.out': { pressure: 0 } } });
    await expect(solveDesign(drawn, { whole: true })).rejects.toThrow(/walls touch or cross at/);
  });
});

describe('verifying', () => {
  const solvers = { whole: inTurn(solveCore), parts: inTurn(solveCore) };

  it('finds the difference at a close joint, within the estimate, and maps it there', async () => {
    const drawn = new Sketch()
      .start('s', 'straight', { width: 100, length: 600 })
      .join('s.out', 'a.in', 'bend', { arm: 20 })
      .join('a.out', 'b.in', 'bend', { arm: 20 })
      .finish({ depth: 40, boundary: { 's.in': { pressure: 1 }, 'b.out': { pressure: 0 } } });
    const { flow, velocity, estimate, map } = await verifyDesign(drawn, solvers);
    expect(flow).toBeGreaterThan(1e-5);
    expect(flow).toBeLessThan(estimate);
    expect(velocity).toBeGreaterThan(flow);
    const farUpstream = map[0].differences.filter((_, i) => map[0].centres[i][0] < 200);
    expect(Math.max(...map[2].differences)).toBeGreaterThan(20 * Math.max(...farUpstream));
  });

  it('stays within the two estimates when a joint only just joins', async () => {
    const parts = [
      { id: 'b', kind: 'bend' },
      { id: 's', kind: 'straight', width: 100.09, length: 2000, at: [300.05, 300.05], angle: 90 },
    ];
    const boundary = { 'b.in': { pressure: 1 }, 's.out': { pressure: 0 } };
    const { flow, estimate, wholeEstimate } = await verifyDesign(design({ parts, boundary }), solvers);
    expect(flow).toBeGreaterThan(1e-5);
    expect(flow).toBeLessThan(estimate + wholeEstimate);
  });

  it('finds no difference where nothing flows', async () => {
    expect(await verifyDesign(design({ parts: chain([100]) }), solvers)).toMatchObject({
      pressure: 0,
      flow: 0,
      velocity: 0,
    });
  });
});
