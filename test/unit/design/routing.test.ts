import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawingWarnings } from '../../../src/design/checks/checks.ts';
import { addRoute, setWaypoints, waypointsOf } from '../../../src/design/edits/route.ts';
import { moveParts, rotateParts } from '../../../src/design/edits/transform.ts';
import { gapBetween, skewBetween } from '../../../src/design/layout/joints.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { chainOf, designOf, jointsOf, portOf, straight } from './support.ts';

const JOINTS = ['a.out channel1.in', 'b.in channel1.out'];
const routed = (at, rest = {}, via = []) =>
  addRoute(designOf([straight('a', [-1000, 0]), straight('b', at, rest)]), 'a.out', 'b.in', via).design;
const pathOf = (design) => design.parts.at(-1).params.path;

test.each([
  ['straight ahead', [2000, 0], 0, [[2000, 0]]],
  ['across a slit', [2, 0], 0, [[2, 0]]],
  [
    'round one corner',
    [2000, 1000],
    90,
    [
      [2000, 0],
      [2000, 1000],
    ],
  ],
  [
    'with a step aside',
    [2000, 1000],
    0,
    [
      [1000, 0],
      [1000, 1000],
      [2000, 1000],
    ],
  ],
  [
    'back the way it came',
    [0, 1000],
    180,
    [
      [300, 0],
      [300, 1000],
      [0, 1000],
    ],
  ],
])('a channel goes %s', (_, at, angle, path) => expect(pathOf(routed(at, { angle }))).toEqual(path));

test('a channel meets both ports exactly, wherever they are', () => {
  const place = fc.integer({ min: -40_000, max: 40_000 }).map((tenths) => tenths / 10);
  const angle = fc.oneof(fc.constantFrom(0, 90, 180, 270, 45), fc.integer({ min: 0, max: 359 }));
  const property = fc.property(place, place, angle, angle, fc.constantFrom(100, 40, 170), (x, y, turn, tilt, width) => {
    fc.pre(Math.hypot(x, y) > 600);
    const ends = designOf([straight('a', [-1000, 0]), straight('b', [x, y], { angle: turn, width })]);
    const { design } = addRoute(rotateParts(ends, ['a', 'b'], tilt).design, 'a.out', 'b.in');
    expect(jointsOf(design)).toEqual(JOINTS);
    const [end, port] = [portOf(design, 'channel1.out'), portOf(design, 'b.in')];
    expect(gapBetween(end, port) / width + skewBetween(end, port)).toBeLessThan(1e-8);
    if (Math.hypot(x + 500, y) > 2200) expect(drawingWarnings(layoutOf(design))).toEqual([]);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test.each([0.001, 0.02, 1, 30, 150])('a channel makes up an offset of %f µm', (offset) =>
  expect(jointsOf(routed([1500, offset]))).toEqual(JOINTS),
);

test('a bypass goes round the parts between its ends', () => {
  const { design } = addRoute(chainOf('tee', 'serpentine', 'tee'), 'tee1.branch', 'tee2.branch');
  expect(jointsOf(design)).toHaveLength(4);
  expect(drawingWarnings(layoutOf(design))).toEqual([]);
});

test('a channel follows an end, keeps its waypoints, and travels with both ends', () => {
  const via = [
    [1000, 2000],
    [2500, 2000],
  ];
  const design = routed([4000, 0], {}, via);
  expect(pathOf(design)).toEqual([[1000, 0], ...via, [2500, 0], [4000, 0]]);
  const stretched = moveParts(design, ['b'], [700, -900]);
  expect([jointsOf(stretched.design), stretched.opened, waypointsOf(stretched.design.parts[2])]).toEqual([
    JOINTS,
    [],
    via,
  ]);
  const carried = rotateParts(design, ['a', 'b'], 30).design;
  expect(jointsOf(carried)).toEqual(JOINTS);
  expect(carried.parts[2].params).toBe(design.parts[2].params);
  expect(pathOf(setWaypoints(design, 'channel1', []))).toEqual([[4000, 0]]);
});

test('a channel may end in the open', () => {
  const { design } = addRoute(designOf([straight('a')]), 'a.out', [2000, 800]);
  expect(portOf(design, 'channel1.out').centre).toEqual([2000, 800]);
  expect(jointsOf(design)).toEqual(['a.out channel1.in']);
});

test('a channel needs two open ports, and room', () => {
  const design = chainOf('straight', 'straight');
  expect(() => addRoute(design, 'straight1.out', 'straight2.out')).toThrow(/already joined to straight2.in/);
  expect(() => addRoute(design, 'straight1.in', 'straight1.side')).toThrow(/unknown port/);
  expect(() =>
    routed([4000, 0], {}, [
      [1000, 2000],
      [1010, 2000],
      [1010, 2010],
    ]),
  ).toThrow(/no room/);
});
