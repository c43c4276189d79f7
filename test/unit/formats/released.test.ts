import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AUTOSAVE_VERSION, designOf } from '../../../src/app/state/storage/autosave-record.ts';
import { readLink } from '../../../src/formats/link.ts';

// The fixtures are what released versions wrote. Add one for each new version, and never rewrite one.
const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8');

const KEPT = {
  name: 'Kept for ever: µ <b>',
  depth: 40,
  fluid: { viscosity: 0.002, density: 1100 },
  accuracy: 1e-7,
  shapes: {
    elbow: {
      outline: [
        [0, 50],
        [0, -50],
        [300, -50, 150],
        [300, 250],
        [200, 250],
        [200, 50, 50],
      ],
      ports: { in: 0, out: 3 },
    },
  },
  parts: [
    { id: 'lead', kind: 'straight', at: [-1000, 0], params: { width: 100, length: 1000 } },
    { id: 'turn', kind: 'custom', at: [0, 0], params: { shape: 'elbow' } },
  ],
  boundary: {
    'lead.in': { flow: expect.closeTo(2e-9 / 60, 22), tubing: { bore: 250, length: 100_000 } },
    'turn.out': { pressure: 0 },
  },
  probes: [[-500, 0]],
  notes: [{ at: [-800, 300], text: 'A note' }],
  view: {
    camera: { centre: [-300, 100], span: 2500 },
    heatmap: 'speed',
    streamlines: true,
    units: { pressure: 'kPa' },
  },
  sliders: [{ parameter: { part: 'lead', field: 'length' }, min: 500, max: 2000, label: 'Lead' }],
};

test('a version 1 link opens whole', () => {
  expect(readLink(fixture('link-1.txt'))).toMatchObject(KEPT);
});

test.each(Array.from({ length: AUTOSAVE_VERSION }, (_, i) => i + 1))('a version %i autosave opens whole', (version) => {
  expect(designOf(JSON.parse(fixture(`autosave-${version}.json`)))).toMatchObject(KEPT);
});

test('an autosave from a newer version is refused, and says so', () => {
  expect(() => designOf({ ...JSON.parse(fixture('autosave-1.json')), autosave: AUTOSAVE_VERSION + 1 })).toThrow(
    /newer Runnel/,
  );
});
