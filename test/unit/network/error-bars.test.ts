import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '../../../src/app/features/examples/index.ts';
import { Sketch } from '../../../src/app/features/examples/sketch.ts';
import { formatSpeed } from '../../../src/app/state/results/format.ts';
import { writeTable } from '../../../src/cli/table.ts';
import { setParameter } from '../../../src/design/edits/parameters.ts';
import { solveByParts } from '../../../src/network/pipeline.ts';
import { estimateError } from '../../../src/network/estimate/estimate.ts';
import { NodalSolver } from '../../../src/network/circuit/nodal.ts';
import { boundRoughly, propagate } from '../../../src/network/estimate/propagation.ts';
import { solveDesign, solveInFull, solveNetwork } from '../../../src/analysis/report.ts';
import { compareSolutions } from '../../../src/analysis/verify.ts';
import { solveWhole } from '../../../src/network/whole/whole.ts';
import { rememberingSolver } from './cores.ts';
import { crossGrid, design } from './designs.ts';
import { networkDesign, randomNetwork } from './random-network.ts';

const solveCores = rememberingSolver();
const METHODS = Object.entries({ traced: propagate, rough: boundRoughly });

/** Every value lies within the sum of its bars in all of `errors`. */
function expectWithin(got, truth, ...errors) {
  for (const kind of ['pressures', 'flows']) {
    const outside = [...got[kind].keys()].filter(
      (t) => !(Math.abs(got[kind][t] - truth[kind][t]) <= errors.reduce((sum, bars) => sum + bars[kind][t], 0)),
    );
    expect(outside, kind).toEqual([]);
  }
}

/** Flows that cannot balance are given an outlet. */
function drained({ parts, boundary }) {
  const outlets = parts.filter(({ id }) => id[0] === 'x').map(({ id }) => [`${id}.west`, `${id}.north`]);
  return {
    parts,
    boundary: Object.keys(boundary).length
      ? boundary
      : { [outlets[0][0]]: { pressure: 1 }, [outlets[0][1]]: { pressure: 0 } },
  };
}

async function solvable(fields) {
  try {
    return await solveNetwork(networkDesign(fields), { solveCores });
  } catch (error) {
    if (!/balance/.test(error.message)) throw error;
    return fc.pre(false);
  }
}

describe.each(METHODS)('error bars, %s,', (_, bound) => {
  it('cover a rough solve of any network', async () => {
    const property = fc.asyncProperty(randomNetwork.map(drained), async (fields) => {
      const [rough, fine] = [
        await solvable({ ...fields, accuracy: 1e-3 }),
        await solvable({ ...fields, accuracy: 1e-9 }),
      ];
      const estimate = estimateError(rough, bound);
      expectWithin(rough.solution, fine.solution, estimate.errors);
      expect(estimate.total).toBeLessThan(10 * 1e-3);
    });
    await fc.assert(property, { seed: 31, numRuns: 60 });
  });

  it('cover the close joints of a grid, against the whole device', async () => {
    const cell = fc.record({ pressure: fc.integer({ min: -9, max: 9 }) });
    const property = fc.asyncProperty(
      fc.integer({ min: 15, max: 70 }),
      fc.tuple(cell, cell),
      fc.constantFrom(undefined, 40),
      async (arm, [a, b], depth) => {
        const parts = [0, 1, 2, 3].map((i) => ({
          id: `x${i}`,
          kind: 'cross',
          arm,
          rounding: 10,
          at: [(i % 2) * (100 + 2 * arm), -(i >> 1) * (100 + 2 * arm)],
        }));
        const drawn = design({ parts, depth, boundary: { 'x0.west': { pressure: 10 }, 'x1.north': a, 'x3.south': b } });
        const network = await solveByParts(drawn, { solveCores, plan: { matchDuct: false } });
        const { field } = await solveWhole(drawn, solveCores, false);
        const { errors, total } = estimateError(network, bound);
        expectWithin(network.solution, field.solution, errors, field.errors);
        expect(total).toBeLessThan(
          100 * Math.max(...Object.values(compareSolutions(network.layout, network.solution, field.solution))),
        );
      },
    );
    await fc.assert(property, { seed: 32, numRuns: 4 });
  });

  it('leave a trickle beside a torrent its digits', async () => {
    const drawn = new Sketch()
      .start('t', 'tee', { width: 150, branchWidth: 4 })
      .join('t.branch', 's.in', 'straight', { width: 4, length: 80_000 })
      .finish({ depth: 30, boundary: { 't.in': { flow: 3e-10 }, 't.out': { pressure: 0 }, 's.out': { pressure: 0 } } });
    const [network, fine] = await Promise.all(
      [1e-6, 1e-9].map((accuracy) => solveNetwork({ ...drawn, accuracy }, { solveCores })),
    );
    const { errors } = estimateError(network, bound);
    const terminal = network.layout.terminalOf.get('s.out');
    expect(Math.abs(network.solution.flows[terminal])).toBeLessThan(3e-15);
    expect(errors.flows[terminal] / Math.abs(network.solution.flows[terminal])).toBeLessThan(1e-4);
    expectWithin(network.solution, fine.solution, errors);
  });

  it('are not inflated by a closed port, however unequal the widths', async () => {
    for (const [inlet, outlet] of [
      ['in', 'branch'],
      ['in', 'out'],
      ['branch', 'out'],
    ]) {
      const boundary = { [`t.${inlet}`]: { pressure: 40 }, [`t.${outlet}`]: { pressure: 0 } };
      const network = await solveNetwork(
        design({ depth: 60, parts: [{ id: 't', kind: 'tee', width: 300, branchWidth: 12 }], boundary }),
        { solveCores },
      );
      const [{ error, modelError }] = network.responses.values();
      const { total, model } = estimateError(network, bound);
      expect(total / error).toBeLessThan(2);
      expect(model / modelError).toBeLessThan(2);
    }
  });
});

describe('traced error bars', () => {
  it('cover every element’s resistance being off by its error, either way', async () => {
    const property = fc.asyncProperty(
      randomNetwork.map(drained),
      fc.infiniteStream(fc.boolean()),
      async (fields, signs) => {
        const network = await solvable(fields);
        const error = 1e-4;
        // Each element gets a response of its own.
        const elements = network.layout.elements.map((each, i) => ({
          ...each,
          key: String(i),
        }));
        const scaled = network.layout.elements.map(({ key }, i) => {
          const factor = 1 + (signs.next().value ? 0.99 : -0.99) * error;
          return [
            String(i),
            { pressures: network.responses.get(key).pressures.map((row) => row.map((entry) => factor * entry)) },
          ];
        });
        const changed = new NodalSolver({ ...network.layout, elements }, new Map(scaled)).solve(network.pumping);
        const responses = new Map([...network.responses].map(([key, response]) => [key, { ...response, error }]));
        expectWithin(changed, network.solution, estimateError({ ...network, responses }).errors);
      },
    );
    await fc.assert(property, { seed: 33, numRuns: 60 });
  });

  it('follow a flow that fades along a ladder', async () => {
    const sketch = new Sketch().start('t0', 'tee', { arm: 500 });
    const boundary = { 't0.in': { flow: 1e-7 }, 't0.branch': { pressure: 0 } };
    for (let i = 1; i < 12; i++) {
      sketch.join(`t${i - 1}.out`, `t${i}.in`, 'tee', { arm: 500 });
      boundary[`t${i}.branch`] = { pressure: 0 };
    }
    const { flow, flowError } = (await solveDesign(sketch.finish({ boundary }), { solveCores })).ports['t11.branch'];
    expect(Math.abs(flow)).toBeLessThan(1e-13);
    expect(flowError / Math.abs(flow)).toBeLessThan(1e-4);
  });

  it('leave what a pump sets exact', async () => {
    const { ports } = await solveDesign(crossGrid(2), { solveCores });
    expect([ports['x1_1.east'].pressureError, ports['x0_0.north'].flowError]).toEqual([0, 0]);
    expect(ports['x0_0.west'].flowError).toBeLessThan(1e-22);
  });
});

describe('round-off', () => {
  it('prints as 0 in a balanced bridge', async () => {
    const drawn = EXAMPLES.find(({ id }) => id === 'wheatstone').design();
    const outcome = await solveInFull(setParameter(drawn, { part: 'R4', field: 'throatWidth' }, 50), {
      solveCores,
      floorShear: true,
    });
    expect(formatSpeed(outcome.probes[0])).toBe('0 mm/s');
    expect(outcome.parts.bridge.highestFloorShear).toBe(0);
    expect(writeTable(outcome)).toMatch(/^1550, 0 +[\d.]+ +0 +0 +0 +0$/m);
  });

  it('gets no claim where nothing flows', async () => {
    expect(writeTable(await solveInFull(crossGrid(1, { boundary: {}, depth: 50 }), { solveCores }))).not.toMatch(
      /error|exact|3D/,
    );
  });
});

it('the whole-device solve lies within its own estimate', async () => {
  const drawn = crossGrid(3, {
    parts: crossGrid(3).parts.map(({ id, kind, at }) => ({ id, kind, arm: 550, at: at.map((x) => 2 * x) })),
  });
  const { field, error } = await solveWhole(drawn, solveCores);
  expectWithin(
    field.solution,
    (await solveNetwork({ ...drawn, accuracy: 1e-10 }, { solveCores })).solution,
    field.errors,
  );
  expect(error).toBeLessThan(100 * drawn.accuracy);
});
