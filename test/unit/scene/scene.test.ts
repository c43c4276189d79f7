import { expect, test } from 'vitest';
import { buildScene } from '../../../src/scene/scene.ts';
import { painted } from './painted.ts';

const sceneOf = async (json) => buildScene(await painted(json), { pools: new Map(), failed: new Set() });
const straight = { id: 'a', kind: 'straight', width: 100, length: 1000 };

test("the colour ranges of Poiseuille flow are its peak speed and its walls' vorticity", async () => {
  const { ranges } = await sceneOf({
    parts: [straight],
    boundary: { 'a.in': { flow: 1e-6 }, 'a.out': { pressure: 5 } },
  });
  const close = (value) => expect.closeTo(value, 3);
  expect(ranges).toEqual({
    floorShear: 0,
    lowestPressure: 5,
    highestPressure: close(17),
    speed: expect.closeTo(0.015, 6),
    vorticity: close(600),
  });
});

test('a sharp corner, where vorticity is infinite, does not wash out the colours', async () => {
  const boundary = { 'b.in': { flow: 1e-6 }, 'b.out': { pressure: 0 } };
  const { ranges } = await sceneOf({ parts: [{ id: 'b', kind: 'bend', sharp: true }], boundary });
  expect(ranges.vorticity / 600).toBeGreaterThanOrEqual(1);
  expect(ranges.vorticity / 600).toBeLessThan(1.6);
});

test('single precision keeps a millipascal on top of a megapascal, and a nanometre a metre out', async () => {
  const at = 1e6 + 0.001;
  const { texels } = await sceneOf({
    parts: [{ ...straight, at: [at, 0] }],
    boundary: { 'a.in': { pressure: 1e6 + 1e-3 }, 'a.out': { pressure: 1e6 } },
  });
  expect(texels[0] + texels[2]).toBeCloseTo(at, 8);
  expect(texels[8]).toBeCloseTo(1e-3, 9);
});
