import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { placement, placePoint } from '../../../src/geometry/placement.ts';
import { Assembly } from '../../../src/network/circuit/assembly-matrix.ts';
import { pumpingOf } from '../../../src/network/pumping.ts';
import { reportPorts, solveNetwork } from '../../../src/analysis/report.ts';
import { rememberingSolver } from './cores.ts';
import { largest, relativeError } from './designs.ts';
import { networkDesign, randomNetwork } from './random-network.ts';

const RUNS = { seed: 3, numRuns: 40 };
const solveCores = rememberingSolver();
const solve = (fields) => solveNetwork(networkDesign({ accuracy: 1e-9, ...fields }), { solveCores });

/** A component whose flows cannot balance gets a pressure in place of its first flow. */
const networks = randomNetwork.map(({ parts, boundary }) => {
  const drawn = networkDesign({ parts, boundary });
  const { failures } = pumpingOf(drawn, layoutOf(drawn));
  return {
    parts,
    boundary: { ...boundary, ...Object.fromEntries(failures.map(({ ports }) => [ports[0], { pressure: 1 }])) },
  };
});

const portsOf = ({ design, layout, solution }) => reportPorts(design, layout, solution);

function expectSamePorts(got, expected, tolerance, flowFactor = 1) {
  const names = Object.keys(expected);
  expect(Object.keys(got).sort()).toEqual(names.toSorted());
  expect(
    relativeError(
      names.map((name) => got[name].pressure),
      names.map((name) => expected[name].pressure),
    ),
  ).toBeLessThan(tolerance);
  expect(
    relativeError(
      names.map((name) => got[name].flow / flowFactor),
      names.map((name) => expected[name].flow),
    ),
  ).toBeLessThan(tolerance);
}

const holds = (...args) => fc.assert(fc.asyncProperty(...args), RUNS);

describe('random networks', () => {
  it('get the same answer from the assembly matrix as from the nodal solve, as trees and with cycles', async () => {
    const cycles = new Set();
    await holds(networks, async (fields) => {
      const network = await solve(fields);
      const assembly = new Assembly(network);
      cycles.add(Math.min(assembly.cycles, 3));
      expectSamePorts(portsOf({ ...network, solution: assembly.solve() }), portsOf(network), 1e-8);
    });
    expect([...cycles].sort()).toEqual([0, 1, 2, 3]);
  });

  it('conserve flow in every part and across every joint', () =>
    holds(networks, async (fields) => {
      const { layout, solution } = await solve(fields);
      const sums = layout.elements.map(({ firstTerminal, body }) =>
        body.ports.reduce((sum, _, port) => sum + solution.flows[firstTerminal + port], 0),
      );
      expect(largest(sums)).toBeLessThanOrEqual(1e-12 * largest(solution.flows));
      layout.mates.forEach((mate, terminal) => {
        if (mate >= 0)
          expect([solution.flows[mate] + solution.flows[terminal], solution.pressures[mate]]).toEqual([
            0,
            solution.pressures[terminal],
          ]);
      });
    }));

  it('are reciprocal: two sets of pumps do equal work on each other’s flows', () =>
    holds(networks, async ({ parts, boundary }) => {
      const others = Object.fromEntries(Object.keys(boundary).map((name, i) => [name, { pressure: Math.sin(5 * i) }]));
      // The assembly matrix takes the parts' matrices as they are, where the nodal solve makes them symmetric.
      const [a, b] = (await Promise.all([solve({ parts, boundary }), solve({ parts, boundary: others })])).map((each) =>
        new Assembly(each).solve(),
      );
      const work = (from, on) =>
        from.pressures.reduce((sum, pressure, terminal) => sum + pressure * on.flows[terminal], 0);
      const scale = largest(a.pressures) * largest(b.flows) + largest(b.pressures) * largest(a.flows);
      expect(Math.abs(work(a, b) - work(b, a))).toBeLessThanOrEqual(1e-8 * scale);
    }));

  it('do not change when turned, mirrored and moved', () =>
    holds(networks, fc.integer({ min: 0, max: 359 }), fc.boolean(), async (fields, angle, flip) => {
      const where = placement([1234.5, -678], angle, flip);
      const parts = fields.parts.map((part) => ({
        ...part,
        at: placePoint(where, part.at),
        angle: angle + (flip ? -1 : 1) * (part.angle ?? 0),
        flip,
      }));
      expectSamePorts(portsOf(await solve({ ...fields, parts })), portsOf(await solve(fields)), 1e-12);
    }));

  it('pass k² times the flow at the same pressures when k times as large', () =>
    holds(networks, fc.constantFrom(0.03, 0.7, 12), async (fields, k) => {
      const sizes = {
        custom: { scale: k },
        cross: { width: 100 * k, branchWidth: 100 * k, arm: 250 * k, rounding: 25 * k },
        straight: { width: 100 * k, length: 300 * k },
      };
      const parts = fields.parts.map((part) => ({ ...part, at: part.at.map((each) => k * each), ...sizes[part.kind] }));
      const boundary = Object.fromEntries(
        Object.entries(fields.boundary).map(([name, pump]) => [
          name,
          'flow' in pump ? { flow: k * k * pump.flow } : pump,
        ]),
      );
      expectSamePorts(portsOf(await solve({ parts, boundary })), portsOf(await solve(fields)), 1e-8, k * k);
    }));

  it('do not depend on the order of their parts', () => {
    const shuffled = networks.chain((fields) =>
      fc.tuple(fc.constant(fields), fc.shuffledSubarray(fields.parts, { minLength: fields.parts.length })),
    );
    return holds(shuffled, async ([fields, parts]) =>
      expectSamePorts(portsOf(await solve({ ...fields, parts })), portsOf(await solve(fields)), 1e-12),
    );
  });
});
