import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../../src/app/examples/index.ts';
import { drawingWarnings } from '../../../src/design/checks.ts';
import { layoutOf } from '../../../src/design/layout.ts';
import { setParameter } from '../../../src/design/parameters.ts';
import { readLink, writeLink } from '../../../src/formats/link.ts';
import { solveDesign } from '../../../src/network/solve.ts';

const designOf = (id) => EXAMPLES.find((example) => example.id === id).design();

describe.each(EXAMPLES)('$title', (example) => {
  test('solves with no warning, and every pump moves fluid', async () => {
    const { warnings, errorEstimate, ports } = await solveDesign(example.design());
    expect(warnings).toEqual([]);
    expect(errorEstimate).toBeLessThan(1e-4);
    for (const port of Object.keys(example.design().boundary)) expect(Math.abs(ports[port].flow)).toBeGreaterThan(1e-13);
  });

  test('has a thumbnail, a short link, and sliders that keep it whole at both ends', () => {
    const design = example.design();
    expect(existsSync(`src/app/examples/thumbnails/${example.id}.webp`)).toBe(true);
    const link = writeLink(design, 'https://example.org/runnel/');
    expect(link.length).toBeLessThan(2000);
    expect(readLink(link)).toEqual(design);
    for (const { parameter, min, max } of design.sliders ?? []) {
      for (const end of [min, max]) expect(drawingWarnings(layoutOf(setParameter(design, parameter, end)))).toEqual([]);
    }
  });
});

describe('what the gallery says', () => {
  test('twice the width carries eight times the flow', async () => {
    const { ports } = await solveDesign(designOf('poiseuille'));
    expect(ports['wide.in'].flow / ports['narrow.in'].flow).toBeCloseTo(8, 10);
  });

  test('the flow returns to 1.5 mm/s, and the upset falls about 70-fold with each width', async () => {
    // The slowest Papkovich-Fadle mode goes as exp(−(4.2124 ± 2.2507i)·x/W), so it repeats, reversed, after this many widths.
    const halfWave = Math.PI / 2.2507;
    const { probes } = await solveDesign({ ...designOf('return'), probes: [[100, 0], [100 * (1 + halfWave), 0]] });
    const [near, far] = probes.map(({ velocity }) => velocity);
    expect(Math.log(-near[1] / far[1]) / halfWave).toBeCloseTo(4.2124, 1);
    expect(far[0] * 1e3).toBeCloseTo(1.5, 5);
  });

  test('each of the parallel pair takes half the pressure drop', async () => {
    const { ports } = await solveDesign(designOf('series-parallel'));
    const drop = (id) => ports[`${id}.in`].pressure - ports[`${id}.out`].pressure;
    expect(drop('upper') / drop('first')).toBeCloseTo(0.5, 5);
  });

  test('the bridge stops when it is balanced, and then runs the other way', async () => {
    const bridgeFlow = async (throat) => {
      const { ports } = await solveDesign(setParameter(designOf('wheatstone'), { part: 'R4', field: 'throatWidth' }, throat));
      return ports['bridge.in'].flow / ports['inlet.branch'].flow;
    };
    expect(await bridgeFlow(30)).toBeGreaterThan(0.01);
    expect(await bridgeFlow(50)).toBeCloseTo(0, 6);
    expect(await bridgeFlow(80)).toBeLessThan(-0.01);
  });

  test('the splitter shares its flow equally', async () => {
    const { ports } = await solveDesign(designOf('splitter'));
    for (let outlet = 1; outlet <= 8; outlet++) expect(ports[`tree.out${outlet}`].flow / ports['tree.in'].flow).toBeCloseTo(-1 / 8, 4);
  });
});
