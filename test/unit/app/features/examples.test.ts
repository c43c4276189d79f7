import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../../../src/app/features/examples/index.ts';
import { drawingWarnings } from '../../../../src/design/checks/checks.ts';
import { setPump } from '../../../../src/design/edits/pumps.ts';
import { deleteParts } from '../../../../src/design/edits/remove.ts';
import { layoutOf } from '../../../../src/design/layout/layout.ts';
import { setParameter } from '../../../../src/design/edits/parameters.ts';
import { readLink, writeLink } from '../../../../src/formats/link.ts';
import { solveDesign } from '../../../../src/analysis/report.ts';

const designOf = (id) => EXAMPLES.find((example) => example.id === id).design();

describe.each(EXAMPLES)('$title', (example) => {
  test('solves with no warning, and every pump moves fluid', async () => {
    const { warnings, errorEstimate, ports } = await solveDesign(example.design());
    expect(warnings).toEqual([]);
    expect(errorEstimate).toBeLessThan(1e-4);
    for (const port of Object.keys(example.design().boundary))
      expect(Math.abs(ports[port].flow)).toBeGreaterThan(1e-13);
  });

  test('has a thumbnail, a short link, and sliders that keep it whole at both ends', () => {
    const design = example.design();
    expect(existsSync(`src/app/features/examples/thumbnails/${example.id}.webp`)).toBe(true);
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
    // The slowest Papkovich-Fadle mode goes as exp(−(4.2124 ± 2.2507i)·x/W), so it repeats, reversed, after this many
    // widths.
    const halfWave = Math.PI / 2.2507;
    const { probes } = await solveDesign({
      ...designOf('return'),
      probes: [
        [100, 0],
        [100 * (1 + halfWave), 0],
      ],
    });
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
      const { ports } = await solveDesign(
        setParameter(designOf('wheatstone'), { part: 'R4', field: 'throatWidth' }, throat),
      );
      return ports['bridge.in'].flow / ports['inlet.branch'].flow;
    };
    expect(await bridgeFlow(30)).toBeGreaterThan(0.01);
    expect(await bridgeFlow(50)).toBeCloseTo(0, 6);
    expect(await bridgeFlow(80)).toBeLessThan(-0.01);
  });

  test('the splitter shares its flow equally', async () => {
    const { ports } = await solveDesign(designOf('splitter'));
    for (let outlet = 1; outlet <= 8; outlet++)
      expect(ports[`tree.out${outlet}`].flow / ports['tree.in'].flow).toBeCloseTo(-1 / 8, 4);
  });
});

describe('what the gallery suggests', () => {
  const portsWith = async (id, parameter, value) =>
    (await solveDesign(setParameter(designOf(id), parameter, value))).ports;
  const portsOf = async (id) => (await solveDesign(designOf(id))).ports;

  test('a clog slows its outlet without reversing it, and the nearest outlets gain most', async () => {
    const [{ parameter, min }] = designOf('splitter').sliders;
    const { ports, warnings } = await solveDesign(setParameter(designOf('splitter'), parameter, min));
    const [clogged, twin, cousin, far] = [1, 2, 3, 8].map(
      (n) => (-8 * ports[`outlet${n}.out`].flow) / ports['inlet.well'].flow,
    );
    expect(warnings).toEqual([]);
    expect(clogged).toBeGreaterThan(0.3);
    expect(clogged).toBeLessThan(0.8);
    expect([twin > cousin, cousin > far, far > 1]).toEqual([true, true, true]);
  });

  test('a wider bypass draws flow from the mixer', async () => {
    const widened = await portsWith('bypass', { part: 'bypass', field: 'throatWidth' }, 200);
    expect(widened['mixer.in'].flow / (await portsOf('bypass'))['mixer.in'].flow).toBeLessThan(0.6);
  });

  test('twice the length, or the viscosity, halves the flow', async () => {
    const { flow } = (await portsOf('poiseuille'))['wide.in'];
    const doubled = [
      [{ part: 'wide', field: 'length' }, 1600],
      [{ setting: 'viscosity' }, 2 * designOf('poiseuille').fluid.viscosity],
    ];
    for (const [parameter, value] of doubled) {
      expect((await portsWith('poiseuille', parameter, value))['wide.in'].flow / flow).toBeCloseTo(0.5, 10);
    }
  });

  test('deleting one of the parallel pair leaves about 1.5/2 of the flow', async () => {
    const { ports } = await solveDesign(deleteParts(designOf('series-parallel'), ['upper']));
    expect(ports['inlet.in'].flow / (await portsOf('series-parallel'))['inlet.in'].flow).toBeCloseTo(0.75, 1);
  });

  test('the flow upstream of the pillar mirrors that downstream', async () => {
    const [up, down] = (
      await solveDesign({
        ...designOf('return'),
        probes: [
          [-40, 10],
          [40, 10],
        ],
      })
    ).probes.map(({ velocity }) => velocity);
    expect([up[0] / down[0], up[1] / down[1]]).toEqual([expect.closeTo(1, 4), expect.closeTo(-1, 4)]);
  });

  test('thicker pillars raise the pressure', async () => {
    const thickened = await portsWith('pillars', { part: 'filter', field: 'diameter' }, 60);
    expect(thickened['filter.in'].pressure).toBeGreaterThan((await portsOf('pillars'))['filter.in'].pressure);
  });

  test('the upper outlets of the tree share equally at one pressure', async () => {
    const opened = ['upper.left', 'upper.right'].reduce(
      (design, port) => setPump(design, port, { pressure: 0 }),
      designOf('paper-tree'),
    );
    const { ports } = await solveDesign(opened);
    for (const port of ['upper.left', 'upper.right'])
      expect(ports[port].flow / ports['root.in'].flow).toBeCloseTo(-0.15, 5);
  });
});
