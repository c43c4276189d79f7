import { describe, expect, it } from 'vitest';
import { throatsOf } from '../../../src/geometry/regions/channels.ts';
import { closenessText } from '../../../src/network/wording/claims.ts';
import { solveDesign } from '../../../src/analysis/report.ts';
import { partGeometry } from '../../../src/parts/geometry.ts';
import { CASE_NAMES, inertiaCase, REYNOLDS_NUMBERS } from '../../experiments/inertia/cases.ts';
import changes from '../../experiments/inertia/changes.json';
import { rememberingSolver } from './cores.ts';
import { chain, design } from './designs.ts';

const solveCores = rememberingSolver();
const duct = (inlet, outlet = { pressure: 0 }, depth = 50) =>
  design({ depth, parts: chain([20_000]), boundary: { 's0.in': inlet, 's0.out': outlet } });
const warningOf = async (drawn, code) =>
  (await solveDesign(drawn, { solveCores })).warnings.find((warning) => warning.code === code);

describe('the inertia estimate', () => {
  it.each(CASE_NAMES)('covers the Navier-Stokes flow in: %s', async (name) => {
    for (const [i, reynolds] of REYNOLDS_NUMBERS.entries()) {
      const { inertiaError } = await solveDesign(inertiaCase(name, reynolds), { solveCores });
      expect(inertiaError).toBeGreaterThan(changes[name][i]);
      expect(inertiaError).toBeLessThan(20 * changes[name][i]);
    }
  });

  it('is much the same for the whole device', async () => {
    const [parts, whole] = await Promise.all(
      [false, true].map((each) => solveDesign(inertiaCase('tee, dividing', 10), { whole: each })),
    );
    expect(whole.inertiaError / parts.inertiaError).toBeCloseTo(1, 1);
  });

  it('speaks up only when it matters, and then overrides the closeness to 3D', async () => {
    expect(await warningOf(duct({ flow: '200 uL/min' }), 'reynolds')).toMatchObject({ minor: true });
    expect(await warningOf(inertiaCase('U-turn', 3), 'reynolds')).toMatchObject({
      minor: true,
      message: expect.stringMatching(/up to 0\.\d+%/),
    });
    expect(await warningOf(inertiaCase('orifice', 50), 'reynolds')).not.toHaveProperty('minor');
    expect([0, 0.011, 0.2].map((inertia) => closenessText({ model: 0.002, inertia }))).toEqual([
      'within about 0.2% of 3D flow',
      'within about 2% of 3D flow',
      'limited by inertia',
    ]);
  });

  it('gives up on a straight that may be turbulent', async () => {
    const { inertiaError, warnings } = await solveDesign(duct({ flow: '12 mL/min' }));
    expect([inertiaError, warnings]).toEqual([
      1,
      [expect.objectContaining({ message: expect.stringMatching(/turbulent/) })],
    ]);
  });

  it.each([
    ['constriction', { throatWidth: 30, length: 1e-3, rounding: 0 }, [30, 30]],
    ['pillars', { width: 200, rows: 3, columns: 2, diameter: 80, pitch: 100 }, [80, 80]],
    ['focusing', { orificeWidth: 40, branchWidth: 70 }, [100, 40, 70, 70]],
    ['pocket', { opening: 5, floor: 5 }, [100, 100]],
  ])('finds the throats of a %s', (kind, params, widths) => {
    expect(throatsOf(partGeometry({ kind, params }).segments[0].body.region)).toEqual(
      widths.map((width) => expect.closeTo(width, 0)),
    );
  });
});

describe('a warning', () => {
  it('of vacuum is given below one atmosphere, also at the far end of tubing', async () => {
    expect(await warningOf(duct({ pressure: '-1010 mbar' }), 'vacuum')).toBeUndefined();
    expect(await warningOf(duct({ pressure: '-1020 mbar' }), 'vacuum')).toMatchObject({
      message: expect.stringMatching(/-1020 mbar at s0\.in/),
    });
    // 128·µ·L·Q/(π·d⁴) is 1.7 bar.
    expect(await warningOf(duct({ flow: '-2 uL/min', tubing: { bore: 25, length: '50 cm' } }), 'vacuum')).toBeDefined();
  });

  it('of turbulent tubing is given above a Reynolds number of 2,000', async () => {
    // Water in a bore of 0.5 mm reaches it at 47.1 mL/min.
    const pumped = (flow) =>
      warningOf(duct({ pressure: 0 }, { flow, tubing: { bore: 500, length: '1 m' } }, 5000), 'tubing-reynolds');
    expect([await pumped('47 mL/min'), await pumped('-48 mL/min')]).toEqual([
      undefined,
      expect.objectContaining({ ports: ['s0.out'] }),
    ]);
  });
});
