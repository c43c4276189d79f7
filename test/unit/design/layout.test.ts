import { describe, expect, test } from 'vitest';
import { drawingWarnings } from '../../../src/design/checks/checks.ts';
import { moveParts } from '../../../src/design/edits/transform.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { chainOf, designOf, jointsOf, portOf, straight } from './support.ts';

const warningsOf = (parts, rest) => drawingWarnings(layoutOf(designOf(parts, rest)));

test('a part is mirrored, then turned, then moved', () => {
  const design = designOf([{ id: 'b', kind: 'bend', flip: true, angle: 90, at: [10, 20] }]);
  expect(portOf(design, 'b.out').centre).toEqual([310, 320]);
  expect(portOf(design, 'b.out').outward[0]).toBe(1);
  expect(layoutOf(design).parts[0].box).toMatchObject({ minX: -40, minY: 20, maxX: 310, maxY: 370 });
});

describe('ports', () => {
  test.each([
    [[1000, 0], {}],
    [[1000.09, 0], {}],
    [[1000, 0], { width: 100.09 }],
    [[1000, 0], { angle: 0.1 }],
  ])('join at %j %j', (at, rest) => {
    const parts = [straight('a'), straight('b', at, rest)];
    expect(jointsOf(designOf(parts))).toEqual(['a.out b.in']);
    expect(warningsOf(parts)).toEqual([]);
  });

  test.each([
    [[1000.11, 0], {}, /0.11 µm apart/],
    [[1000, 0], { width: 120 }, /widths differ \(120 and 100 µm\)/],
    [[1020, 0], { angle: 5 }, /20 µm apart, and they are 5° from facing/],
  ])('nearly meet at %j %j', (at, rest, message) => {
    const parts = [straight('a'), straight('b', at, rest)];
    expect(jointsOf(designOf(parts))).toEqual([]);
    expect(warningsOf(parts)).toMatchObject([{ code: 'near-miss', message: expect.stringMatching(message) }]);
  });

  test('do not join when they face the same way, or belong to one very short straight', () => {
    expect(jointsOf(designOf([straight('a'), straight('b'), straight('c', [0, 500], { length: 0.01 })]))).toEqual([]);
  });
});

describe('an overlap', () => {
  test.each([
    ['a crossing', straight('b', [500, -500], { angle: 90 })],
    ['a copy in the same place', straight('b')],
    ['a copy slid along', straight('b', [400, 0])],
    ['a part inside', straight('b', [400, 0], { width: 10, length: 10 })],
    ["a well's pool", { id: 'b', kind: 'well', at: [500, 300], angle: 90 }],
  ])('is found for %s', (_, part) => {
    for (const parts of [
      [straight('a'), part],
      [part, straight('a')],
    ]) {
      expect(warningsOf(parts).filter(({ code }) => code === 'overlap')).toMatchObject([
        { parts: parts.map(({ id }) => id) },
      ]);
    }
  });

  test('is found for a channel that crosses itself', () => {
    const path = [
      [2000, 0],
      [2000, 1000],
      [1000, 1000],
      [1000, -1000],
    ];
    expect(warningsOf([{ id: 'r', kind: 'route', path }])).toMatchObject([{ code: 'overlap', parts: ['r'] }]);
  });

  test('is not found for parts that only touch, lie in the crook of a bend, or lie in a hole', () => {
    const onlyTouching = [{ code: 'touching' }];
    expect(warningsOf([straight('a'), straight('b', [0, 100])])).toMatchObject(onlyTouching);
    const nested = [
      { id: 'a', kind: 'bend', radius: 500 },
      { id: 'b', kind: 'bend', radius: 400, at: [0, 100] },
    ];
    expect(warningsOf(nested)).toMatchObject(onlyTouching);
    const ring = {
      outline: [
        [0, 500],
        [0, -500],
        [2000, -500],
        [2000, 500],
      ],
      ports: { in: 0, out: 2 },
      holes: [{ circle: [1000, 0, 400] }],
    };
    expect(
      warningsOf([{ id: 'a', kind: 'custom', shape: 'ring' }, straight('b', [900, 0], { length: 200 })], {
        shapes: { ring },
      }),
    ).toEqual([]);
  });

  test('is reported a bounded number of times in a heap', () => {
    expect(warningsOf(Array.from({ length: 20_000 }, (_, i) => straight(`s${i}`)))).toHaveLength(100);
  });
});

test('a layout is reused wherever the design is the same', () => {
  const design = chainOf('straight', 'bend', 'tee', 'serpentine');
  const before = layoutOf(design);
  expect(layoutOf({ ...design, accuracy: 1e-9 })).toBe(before);
  const after = layoutOf(moveParts(design, ['bend1'], [0, 5000]).design, before);
  expect(after.parts.map((placed, i) => placed === before.parts[i])).toEqual([true, false, true, true]);
  expect(after.terminalOf).toBe(before.terminalOf);
});
