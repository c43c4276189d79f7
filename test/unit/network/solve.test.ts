import { describe, expect, it } from 'vitest';
import { parseDesign } from '../../../src/design/file/read.ts';
import { Sketch } from '../../../src/app/features/examples/sketch.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { assemblyMatrix, ConvergenceError, InputError, solveDesign } from '../../../src/index.ts';
import { componentReadings } from '../../../src/analysis/readings/readings.ts';
import { resistorSolution } from '../../../src/network/resistors.ts';
import { solveNetwork } from '../../../src/analysis/report.ts';
import { chain, crossGrid, design } from './designs.ts';

const near = (value, digits = 10) => expect.closeTo(value, digits);

describe('solveDesign', () => {
  it('reads Poiseuille flow in a turned and mirrored channel: inside, on the wall and on a joint', async () => {
    const parts = [0, 1].map((i) => ({
      id: `s${i}`,
      kind: 'straight',
      width: 100,
      length: 500,
      at: [0, 500 * i],
      angle: 90,
      flip: i > 0,
    }));
    const boundary = { 's0.in': { flow: 1e-4 }, 's1.out': { pressure: 10 } };
    const { ports, probes } = await solveDesign(
      design({
        parts,
        boundary,
        probes: [
          [25, 750],
          [50, 100],
          [0, 500],
        ],
      }),
    );
    expect(ports['s0.in'].pressure).toBeCloseTo(1210, 9);
    expect(probes).toEqual([
      { velocity: [near(0), near(1.125)], pressure: near(310) },
      { velocity: [near(0), near(0)], pressure: near(1090) },
      { velocity: [near(0), near(1.5)], pressure: near(610) },
    ]);
  });

  it('holds a well at its pump’s pressure, and gives a flow pump’s pressure behind its tubing', async () => {
    const tubing = { bore: 200, length: '10 cm' };
    const boundary = { 'w.well': { flow: 1e-11, tubing }, 'w.out': { pressure: 0 } };
    const { ports, probes } = await solveDesign(
      design({ depth: 50, parts: [{ id: 'w', kind: 'well' }], boundary, probes: [[-100, 100]] }),
    );
    expect(probes).toEqual([{ velocity: [0, 0], floorShear: 0, pressure: ports['w.well'].pressure }]);
    expect(ports['w.well'].pumpPressure - ports['w.well'].pressure).toBeCloseTo(
      (8e-3 * 0.1 * 1e-11) / (Math.PI * 1e-16),
      9,
    );
  });

  it('refuses a probe outside the fluid or in a pillar', async () => {
    const outline = [
      [-200, 50],
      [-200, -50],
      [200, -50],
      [200, 50],
    ];
    const shapes = { s: { outline, ports: { in: 0, out: 2 }, holes: [{ circle: [0, 0, 20] }] } };
    for (const probe of [
      [0, 51],
      [5, 5],
    ]) {
      const drawn = design({ shapes, parts: [{ id: 'p', kind: 'custom', shape: 's' }], probes: [[0, 30], probe] });
      await expect(solveDesign(drawn)).rejects.toThrow(/probes\[1\].*outside the fluid/);
    }
  });

  it.each([
    [{ depth: 40 }, '3 µL/min', /3 µL\/min more enters than leaves\. Add an outlet/],
    [
      { depth: 40, view: { units: { flow: 'mL/h' } } },
      '-5 µL/min',
      /0\.3 mL\/h more leaves than enters\. Add an inlet/,
    ],
    [{ view: { units: { flow: 'mL/h' } } }, 2.5e-7, /0\.25 mm²\/s more enters/],
  ])('tells an imbalance in the display units of %j', async (fields, flow, message) => {
    const parts = [{ id: 'a', kind: 'straight', width: 100, length: 500 }];
    await expect(
      solveDesign(parseDesign({ runnel: 1, parts, boundary: { 'a.in': { flow } }, ...fields })),
    ).rejects.toThrow(message);
  });

  it('refuses flows that cannot balance', async () => {
    const solving = solveDesign(design({ parts: chain([100]), boundary: { 's0.in': { flow: 1 } } }));
    await expect(solving).rejects.toThrow(InputError);
    await expect(solving).rejects.toThrow(/s0\.in cannot balance/);
  });

  it('names the part whose solve failed', async () => {
    const solveCores = (tasks) => tasks.map(() => Promise.reject(new ConvergenceError('It did not converge.')));
    const drawn = design({ parts: [...chain([100]), { id: 'knee', kind: 'bend', at: [100, 0] }] });
    await expect(solveNetwork(drawn, { solveCores })).rejects.toThrow('Part "knee": It did not converge.');
  });

  it('solves a design with no parts, and one whose id is __proto__', async () => {
    expect((await solveDesign(design({ parts: [] }))).ports).toEqual({});
    const parts = [{ ...chain([100])[0], id: '__proto__' }];
    expect(Object.keys((await solveDesign(design({ parts }))).ports)).toEqual(['__proto__.in', '__proto__.out']);
  });
});

describe('the library’s assembly matrix', () => {
  it('has a row for each part and each cycle, which its solution satisfies', async () => {
    const { unknowns, rows, cycles, solve } = await assemblyMatrix(crossGrid(3));
    const ports = solve();
    expect([unknowns.length, rows.length, cycles]).toEqual([13, 13, 4]);
    for (const { columns, values, rightSide } of rows) {
      expect(columns.reduce((sum, column, i) => sum + values[i] * ports[unknowns[column]].flow, 0) / 1e-7).toBeCloseTo(
        rightSide / 1e-7,
        12,
      );
    }
  });
});

describe('readings', () => {
  it('give the volume and the mean residence time of each piece', async () => {
    const boundary = { 'a0.in': { flow: '3 nL/s' }, 'a1.out': { pressure: 0 } };
    const drawn = design({ depth: 50, parts: [...chain([1000, 2000], 0, 'a'), ...chain([1000], 500, 'b')], boundary });
    const { layout, solution } = await solveNetwork(drawn);
    const readings = componentReadings(layout, solution).map(({ volume, residenceTime }) => [
      volume / 1e-12,
      residenceTime,
    ]);
    expect(readings).toEqual([
      [near(15), near(5)],
      [near(5), Infinity],
    ]);
  });
});

describe('the resistor estimate', () => {
  /** In µm of straight channel 100 µm wide. */
  function lengthOf(kind, params, outlet = 'out') {
    const drawn = new Sketch()
      .start('p', kind, params)
      .finish({ boundary: { 'p.in': { flow: 1 }, [`p.${outlet}`]: { pressure: 0 } } });
    return resistorSolution(drawn, layoutOf(drawn)).pressures[layoutOf(drawn).terminalOf.get('p.in')] / 12e3;
  }

  it('measures along centre lines', () => {
    expect(lengthOf('straight', { width: 100, length: 700 })).toBeCloseTo(700, 8);
    expect(lengthOf('bend', { arm: 200, radius: 50 })).toBeCloseTo(400 + 50 * Math.PI, 8);
    expect(lengthOf('tee', { arm: 250 }, 'branch')).toBeCloseTo(600, 4);
  });

  it('measures a fork with parallel ports along and across', () => {
    const drawn = design({ parts: [{ id: 'p', kind: 'splitter', levels: 1, pitch: 400 }] });
    const { terminals, terminalOf } = layoutOf(drawn);
    expect(lengthOf('splitter', { levels: 1, pitch: 400 }, 'out1')).toBeCloseTo(
      terminals[terminalOf.get('p.out1')].centre[0] + 200,
      4,
    );
  });

  it('sums a taper’s slices', () => {
    // The mean of 1/w³ from w = 1 to 2 is 3/8.
    const length = lengthOf('taper', { endWidth: 200, length: 400, arm: 200, endArm: 400, rounding: 0 });
    expect(length).toBeCloseTo(200 + (400 * 3) / 8 + 400 / 8, 1);
  });
});

it('takes a pump that a caller has changed to a pressure by unsetting its flow', async () => {
  const drawn = design({ parts: chain([1000]), boundary: { 's0.in': { flow: 1e-7 }, 's0.out': { pressure: 0 } } });
  const boundary = { ...drawn.boundary, 's0.in': { flow: undefined, pressure: 12 } };
  const { layout, solution } = await solveNetwork({ ...drawn, boundary });
  expect(solution.flows[layout.terminalOf.get('s0.in')]).toBeCloseTo(1e-6, 15);
});
