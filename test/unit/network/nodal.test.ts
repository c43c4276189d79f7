import { describe, expect, it } from 'vitest';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { NodalSolver } from '../../../src/network/circuit/nodal.ts';
import { pumpingOf, pumpPressure } from '../../../src/network/pumping.ts';
import { starOf } from '../../../src/network/resistors.ts';
import { chain, crosses, crossGrid, design } from './designs.ts';

const fluid = { viscosity: 2 };

/** Every straight is a resistor of its own length, and every cross is four unit resistors. */
function resistors(layout, resistanceOf = (length) => length) {
  const armsOf = ({ ports }) => (ports.length === 2 ? [resistanceOf(ports[1].centre[0]), 0] : [1, 1, 1, 1]);
  return new Map(layout.elements.map(({ key, body }) => [key, starOf(armsOf(body))]));
}

function solve(drawn, responses = resistors(layoutOf(drawn))) {
  const layout = layoutOf(drawn);
  const solution = new NodalSolver(layout, responses).solve(pumpingOf(drawn, layout));
  const read = (values) => (name) => values[layout.terminalOf.get(name)];
  return { ...solution, pressure: read(solution.pressures), flow: read(solution.flows) };
}

describe('the nodal solve', () => {
  it('adds resistances in series', () => {
    const { pressure, flow } = solve(
      design({ fluid, parts: chain([100, 300]), boundary: { 's0.in': { pressure: 8 }, 's1.out': { pressure: 0 } } }),
    );
    expect(pressure('s0.out')).toBeCloseTo(6, 13);
    expect(flow('s0.in')).toBeCloseTo(0.01, 15);
    expect(flow('s0.out')).toBe(-flow('s1.in'));
  });

  it('splits a flow round a loop, and passes none through closed ports', () => {
    const { pressure, flow } = solve(
      crossGrid(2, { fluid, boundary: { 'x0_0.west': { flow: 1 }, 'x0_1.east': { pressure: 5 } } }),
    );
    expect(flow('x0_1.west')).toBeCloseTo(0.75, 14);
    expect(flow('x1_1.west')).toBeCloseTo(0.25, 14);
    expect(pressure('x0_0.west')).toBeCloseTo(5 + 2 * 3.5, 13);
    expect(flow('x0_0.north')).toBe(0);
    expect(pressure('x0_0.north')).toBeCloseTo(5 + 2 * 2.5, 13);
  });

  it('puts the first entry at zero when only flows are given', () => {
    const { pressure } = solve(
      design({ fluid, parts: chain([100]), boundary: { 's0.out': { flow: -1 }, 's0.in': { flow: 1 } } }),
    );
    expect([pressure('s0.out'), pressure('s0.in')]).toEqual([0, expect.closeTo(200, 11)]);
  });

  it('rests a piece with no pump or with one pressure, names flows that cannot balance, and solves the other pieces', () => {
    const parts = ['a', 'b', 'c', 'd'].flatMap((prefix, i) => chain([100, 200], 500 * i, prefix));
    const boundary = {
      'b0.in': { pressure: 7 },
      'c0.in': { flow: 3 },
      'c1.out': { flow: -1 },
      'd0.in': { flow: 1 },
      'd1.out': { pressure: 0 },
    };
    const { pressure, flow, failures } = solve(design({ fluid, parts, boundary }));
    expect([pressure('a1.in'), flow('a1.in'), pressure('b1.out'), flow('b0.in')]).toEqual([0, 0, 7, 0]);
    expect([pressure('c0.in'), flow('c0.in')]).toEqual([NaN, NaN]);
    expect(failures).toEqual([
      {
        component: 2,
        ports: ['c0.in', 'c1.out'],
        message: expect.stringMatching(/c0\.in and c1\.out.*2000000 mm²\/s more enters/),
      },
    ]);
    expect(pressure('d0.in')).toBeCloseTo(600, 10);
  });

  it('refuses a pump on a joined port', () => {
    const { failures } = solve(design({ parts: chain([100, 200]), boundary: { 's0.out': { pressure: 1 } } }));
    expect(failures[0].message).toMatch(/s0\.out has a pump but is joined to s1\.in/);
  });

  it('leaves only the piece with an unsolved part without values', () => {
    const boundary = { 'a0.in': { pressure: 1 }, 'b0.in': { flow: 1 }, 'b0.out': { pressure: 0 } };
    const drawn = design({ fluid, parts: [...chain([100, 200], 0, 'a'), ...chain([100], 500, 'b')], boundary });
    const responses = resistors(layoutOf(drawn));
    responses.delete(layoutOf(drawn).elements[1].key);
    const { pressure, flow, failures } = solve(drawn, responses);
    expect([pressure('a0.in'), flow('a0.in'), pressure('b0.in'), failures]).toEqual([
      NaN,
      NaN,
      expect.closeTo(200, 11),
      [],
    ]);
  });

  it('puts Hagen-Poiseuille tubing between a pump and its port', () => {
    const tubing = { bore: '0.1 mm', length: '0.2 m' };
    const tube = (8 * 0.2) / (Math.PI * 50e-6 ** 4);
    const drawn = design({
      fluid,
      depth: 50,
      parts: chain([100]),
      boundary: { 's0.in': { pressure: 12, tubing }, 's0.out': { pressure: 2, tubing } },
    });
    const { pressure, flow } = solve(
      drawn,
      resistors(layoutOf(drawn), () => 3 * tube),
    );
    expect([pressure('s0.in'), pressure('s0.out'), flow('s0.in') * tube]).toEqual(
      [10, 4, 1].map((value) => expect.closeTo(value, 12)),
    );
    expect(
      pumpPressure(
        { kind: 'flow', value: flow('s0.in'), tubing: drawn.boundary['s0.in'].tubing },
        10,
        flow('s0.in'),
        2,
      ),
    ).toBeCloseTo(12, 12);
  });

  it('keeps the digits of flows under a large offset of pressure', () => {
    const { flow } = solve(
      design({
        fluid,
        parts: chain([100, 200]),
        boundary: { 's0.in': { pressure: 2 ** 40 + 3 }, 's1.out': { pressure: 2 ** 40 } },
      }),
    );
    expect(flow('s1.in') * 200).toBeCloseTo(1, 14);
  });

  it('keeps the digits of a split whose resistance is 18 orders below the rest', () => {
    const lead = { id: 'lead', kind: 'straight', width: 100, length: 100, at: [900, 0] };
    const boundary = { 'x0_0.west': { pressure: 1e5 }, 'lead.out': { pressure: 0 } };
    const drawn = design({ fluid, parts: [...crosses(2), lead], boundary });
    const { flow } = solve(
      drawn,
      resistors(layoutOf(drawn), () => 1e18),
    );
    expect(['x0_0.west', 'x0_1.west', 'x1_1.west'].map((name) => flow(name) / 5e-14)).toEqual(
      [1, 0.75, 0.25].map((share) => expect.closeTo(share, 12)),
    );
  });

  it('follows changed values, kinds of pump and viscosity with one solver', () => {
    const layout = layoutOf(crossGrid(3));
    const solver = new NodalSolver(layout, resistors(layout));
    for (const inlet of [{ flow: 1 }, { flow: -3 }, { pressure: 4 }, { pressure: 9 }, { flow: 2 }]) {
      const drawn = crossGrid(3, {
        fluid: { viscosity: 1 + (inlet.flow ?? 0) ** 2 },
        boundary: { 'x0_0.west': inlet, 'x2_1.south': { pressure: 1 } },
      });
      const { pressures, flows } = solver.solve(pumpingOf(drawn, layout));
      expect({ pressures, flows }).toEqual({ pressures: solve(drawn).pressures, flows: solve(drawn).flows });
    }
  });
});
