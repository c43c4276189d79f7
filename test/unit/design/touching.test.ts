import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DrawingChecker, drawingWarnings } from '../../../src/design/checks/checks.ts';
import { addParts, blankDesign, newPart } from '../../../src/design/edits/create.ts';
import { deleteParts } from '../../../src/design/edits/remove.ts';
import { attachPart } from '../../../src/design/edits/snap.ts';
import { placePart } from '../../../src/design/edits/tidy.ts';
import { moveParts } from '../../../src/design/edits/transform.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import type { Design } from '../../../src/design/types.ts';
import { placement } from '../../../src/geometry/placement.ts';
import { designOf, jointsOf, straight } from './support.ts';

// One design follows another here as edits do in the page, so that what is remembered of the last is tested too.
const checker = new DrawingChecker();
let layout;
const codesOf = (design: Design): string[] =>
  checker.warningsOf((layout = layoutOf(design, layout))).map(({ code }) => code);
const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => min + (step / 1e6) * (max - min));

const motions = fc.tuple(between(-1e5, 1e5), between(-1e5, 1e5), between(-180, 180), fc.boolean());
const moved = (design: Design, [x, y, angle, flip]: [number, number, number, boolean]): Design => ({
  ...design,
  parts: design.parts.map((part) => placePart(part, placement([x, y], angle, flip))),
});

/** Each leaves a wall `gap` thick. `t`, from 0 to 1, varies the shape. */
const CONTACTS: Record<string, (gap: number, t: number) => object[]> = {
  'side by side': (gap, t) => [straight('a'), straight('b', [200 + 600 * t, 80 + gap], { width: 60 })],
  'an end against a wall': (gap, t) => [straight('a'), straight('b', [200 + 600 * t, 50 + gap], { angle: 90 })],
  'a corner against a wall': (gap, t) => {
    const angle = 10 + 70 * t;
    return [straight('a'), straight('b', [400, 50 + gap + 50 * Math.cos((angle * Math.PI) / 180)], { angle })];
  },
  'a well against a wall': (gap, t) => [
    straight('a'),
    { id: 'b', kind: 'well', at: [500, 350 + gap], angle: 30 + 120 * t },
  ],
  'two wells': (gap, t) => [
    { id: 'a', kind: 'well', diameter: 5000, angle: 120 + 120 * t },
    { id: 'b', kind: 'well', width: 20, diameter: 400, at: [2700 + gap, 0], angle: 50 * t },
  ],
  'nested bends': (gap, t) => [
    { id: 'a', kind: 'bend', radius: 600, turn: 20 + 160 * t },
    { id: 'b', kind: 'bend', radius: 500 - gap, turn: 20 + 160 * t, at: [0, 100 + gap] },
  ],
  'a wide curve against a narrow channel': (gap, t) => [
    { id: 'a', kind: 'bend', width: 3000, radius: 1000, arm: 200, turn: 100 + 70 * t },
    straight('b', [4205 + gap, 1500], { width: 10, length: 2000, angle: 90 }),
  ],
  'two stretches of one channel': (gap, t) => [
    {
      id: 'a',
      kind: 'route',
      path: [
        [3000, 0],
        [3000, 1500],
        [1000 + 500 * t, 1500],
        [1000 + 500 * t, 50 + gap],
      ],
    },
  ],
};

describe.each(Object.entries(CONTACTS))('%s', (_, partsWith) => {
  test.each([
    ['touch once, at any place and angle', between(-0.02, 0.005), ['touching']],
    ['do not touch with a thin wall between', between(0.15, 3), []],
  ])('%s', (_, gaps, codes) => {
    const property = fc.property(gaps, between(0, 1), motions, (gap, t, motion) => {
      expect(codesOf(moved(designOf(partsWith(gap, t)), motion))).toEqual(codes);
    });
    fc.assert(property, { seed: 11, numRuns: 40 });
  });

  test('get exactly one warning, however deep they press', () => {
    const property = fc.property(between(-2, 0), between(0, 1), (gap, t) => {
      expect(codesOf(designOf(partsWith(gap, t))).join()).toMatch(/^(touching|overlap)$/);
    });
    fc.assert(property, { seed: 12, numRuns: 40 });
  });
});

test('the warning names the parts, and marks the middle of the contact', () => {
  const [warning] = drawingWarnings(
    layoutOf(designOf([straight('main'), straight('spur', [300, -50], { angle: -90 })])),
  );
  expect(warning).toMatchObject({ parts: ['main', 'spur'], at: [expect.closeTo(300, 9), expect.closeTo(-50, 9)] });
  expect(warning.message).toMatch(/^Parts main and spur touch near/);
});

test('a corner that touches a channel exactly at a joint is found', () => {
  const corner = straight('c', [1000 + 25 * Math.SQRT2, 50 + 25 * Math.SQRT2], { angle: 135 });
  const design = designOf([straight('a'), straight('b', [1000, 0]), corner]);
  expect(new Set(codesOf(design))).toEqual(new Set(['touching']));
});

test('joined parts that also touch somewhere else are found', () => {
  const hook = {
    id: 'b',
    kind: 'route',
    at: [1000, 0],
    path: [
      [300, 0],
      [300, 350],
      [-100, 350],
      [-100, 50],
    ],
  };
  const design = designOf([straight('a'), hook]);
  expect([jointsOf(design), codesOf(design)]).toEqual([['a.out b.in'], ['touching']]);
});

test('joined parts never touch, with loose joints and very short straights between them', () => {
  const kinds = fc.constantFrom(
    'straight',
    'bend',
    'tee',
    'y',
    'cross',
    'serpentine',
    'splitter',
    'chamber',
    'constriction',
    'well',
  );
  const shims = fc.array(
    between(-3, 1).map((power) => 10 ** power),
    { maxLength: 3 },
  );
  const slack = fc.tuple(between(-0.06, 0.06), between(-0.06, 0.06), between(-0.1, 0.1));
  const property = fc.property(kinds, kinds, shims, slack, motions, (first, last, lengths, [dx, dy, turn], motion) => {
    let design = addParts(blankDesign(), [newPart(blankDesign(), first)]);
    let port = `${design.parts[0].id}.${layoutOf(design).parts[0].geometry.ports[0].name}`;
    for (const length of lengths) {
      const shim = { ...newPart(design, 'straight'), params: { width: 100, length } };
      design = addParts(design, [attachPart(design, shim, port, 'in')]);
      port = `${shim.id}.out`;
    }
    const end = attachPart(design, newPart(design, last), port);
    const { terminals, terminalOf } = layoutOf(design);
    const [x, y] = terminals[terminalOf.get(port)].centre;
    const loose = placePart(placePart(end, placement([-x, -y])), placement([x + dx, y + dy], turn));
    expect(codesOf(moved(addParts(design, [loose]), motion))).toEqual([]);
  });
  fc.assert(property, { seed: 13, numRuns: 400 });
});

test('ports that nearly meet get no second warning for touching', () => {
  const property = fc.property(
    between(-0.2, 0.2),
    between(1, 30),
    between(60, 160),
    motions,
    (dx, dy, width, motion) => {
      expect(codesOf(moved(designOf([straight('a'), straight('b', [1000 + dx, dy], { width })]), motion))).toEqual([
        'near-miss',
      ]);
    },
  );
  fc.assert(property, { seed: 14, numRuns: 100 });
});

test('a part that overlaps one side of a joint does not also touch the other', () => {
  expect(
    codesOf(designOf([straight('a'), straight('b', [1000, 0]), straight('c', [950, -500], { angle: 90 })])),
  ).toEqual(['overlap']);
});

test('the warning follows edits, also of a third part', () => {
  const apart = designOf([straight('a'), straight('b', [0, 300])]);
  const together = moveParts(apart, ['b'], [0, -200]).design;
  expect([apart, together, moveParts(together, ['b'], [0, 5]).design].map(codesOf)).toEqual([[], ['touching'], []]);
  const covered = designOf([
    straight('a'),
    straight('b', [500, 50], { angle: 90 }),
    straight('c', [300, 40], { length: 400 }),
  ]);
  expect([covered, deleteParts(covered, ['c'])].map(codesOf)).toEqual([['overlap', 'overlap'], ['touching']]);
});
