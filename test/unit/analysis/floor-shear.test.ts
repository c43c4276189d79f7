import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveDesign } from '../../../src/index.ts';
import { buildScene } from '../../../src/scene/scene.ts';
import { painted } from '../scene/painted.ts';
import { design } from '../network/designs.ts';

const [FLOW, VISCOSITY] = [2e-11, 1.7e-3];

/**
 * From the duct's Fourier series across its width, which the solver does not use. `y` is from the centre line, and all
 * lengths are in µm.
 */
function exactShear(y, width, depth) {
  let [shear, flow] = [0, 0];
  for (let n = 1; n < 200_000; n += 2) {
    const k = (n * Math.PI) / width;
    const size = 4 / (n * Math.PI * k * k);
    shear += size * Math.sin(k * (y + width / 2)) * k * Math.tanh((k * depth) / 2);
    flow += size * (2 / k) * (depth - (2 / k) * Math.tanh((k * depth) / 2));
  }
  return (VISCOSITY * FLOW * shear) / (flow * 1e-18);
}

const fields = (part, depth, more) => ({
  depth,
  fluid: { viscosity: VISCOSITY },
  parts: [{ id: 'p', ...part }],
  boundary: { 'p.in': { flow: FLOW }, 'p.out': { pressure: 0 } },
  ...more,
});

describe('floor shear', () => {
  it('is exact at probes in a duct of any aspect ratio and at any angle', async () => {
    const share = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((each) => each / 1000);
    const property = fc.asyncProperty(share(-2, 1.5), share(-0.48, 0.48), share(0, 6), async (power, across, turn) => {
      const [depth, y] = [80 * 10 ** power, 80 * across];
      const probes = [[300 * Math.cos(turn) - y * Math.sin(turn), 300 * Math.sin(turn) + y * Math.cos(turn)]];
      const report = await solveDesign(
        design(fields({ kind: 'straight', width: 80, length: 900, angle: (180 * turn) / Math.PI }, depth, { probes })),
      );
      expect(report.probes[0].floorShear / exactShear(y, 80, depth)).toBeCloseTo(1, 6);
    });
    await fc.assert(property, { seed: 41, numRuns: 30 });
  });

  it.each([30, 200, 600])('is exact where the flow is developed inside a solved part, %d µm deep', async (depth) => {
    const outline = [
      [0, 30],
      [0, -30],
      [200, -30],
      [300, -100],
      [2300, -100],
      [2400, -30],
      [2600, -30],
      [2600, 30],
      [2400, 30],
      [2300, 100],
      [300, 100],
      [200, 30],
    ];
    const more = {
      shapes: { s: { outline, ports: { in: 0, out: 6 } } },
      probes: [
        [1300, 0],
        [1300, 85],
        [1300, 100],
      ],
    };
    const { probes, parts } = await solveDesign(design(fields({ kind: 'custom', shape: 's' }, depth, more)), {
      floorShear: true,
    });
    const expected = [1, exactShear(85, 200, depth) / exactShear(0, 200, depth), 0];
    probes.forEach(({ floorShear }, i) => expect(floorShear / exactShear(0, 200, depth)).toBeCloseTo(expected[i], 4));
    expect(parts.p.floorShear / exactShear(0, 200, depth)).toBeCloseTo(1, 2);
    expect(parts.p.width).toBeCloseTo(200, 6);
  });

  it('of a chamber is the chamber’s, with its ports’ as the highest', async () => {
    const { parts } = await solveDesign(
      design(fields({ kind: 'chamber', width: 120, chamberWidth: 900, length: 7000 }, 70)),
      { floorShear: true },
    );
    expect(parts.p.floorShear / exactShear(0, 900, 70)).toBeCloseTo(1, 4);
    expect(parts.p.highestFloorShear / exactShear(0, 120, 70)).toBeCloseTo(1, 2);
  });

  it('of a serpentine is its legs’, by parts or as a whole', async () => {
    for (const whole of [false, true]) {
      const { parts } = await solveDesign(design(fields({ kind: 'serpentine', turns: 2 }, 100)), {
        floorShear: true,
        whole,
      });
      expect(parts.p.floorShear / exactShear(0, 100, 100)).toBeCloseTo(1, 3);
    }
  });

  it('tops the heatmap’s scale at the duct’s own value', async () => {
    const scene = buildScene(await painted(fields({ kind: 'straight', width: 60, length: 500 }, 150)), {
      pools: new Map(),
      failed: new Set(),
    });
    expect(scene.ranges.floorShear / exactShear(0, 60, 150)).toBeCloseTo(1, 5);
  });

  it('needs a depth', async () => {
    const planar = design(fields({ kind: 'straight', width: 60, length: 500 }, undefined, { probes: [[9, 0]] }));
    expect((await solveDesign(planar)).probes[0]).not.toHaveProperty('floorShear');
    await expect(solveDesign(planar, { floorShear: true })).rejects.toThrow(/needs a depth/);
  });
});
