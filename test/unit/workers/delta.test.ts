import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyDelta, diffDesign, samePhysics } from '../../../workers/live/delta.ts';

const part = (id, x = 0) => ({ id: String(id), kind: 'cross', at: [x, 0], angle: 0, flip: false, params: {} });
const designOf = (parts, shapes = {}) => ({
  fluid: { viscosity: 1, density: 1 },
  depth: 5,
  accuracy: 1e-6,
  boundary: {},
  shapes,
  parts,
});
const copied = (before, after) => applyDelta(structuredClone(before), structuredClone(diffDesign(before, after)));

test('any list of parts arrives whole', () => {
  const stock = Array.from({ length: 12 }, (_, id) => part(id));
  const lists = fc.oneof(fc.subarray(stock), fc.shuffledSubarray(stock));
  fc.assert(
    fc.property(
      lists,
      lists,
      (before, after) => void expect(copied(designOf(before), designOf(after))).toEqual(designOf(after)),
    ),
    { seed: 11 },
  );
});

test('moving or deleting one of 2,500 parts sends next to nothing, and the rest keep their identity', () => {
  const before = designOf(Array.from({ length: 2500 }, (_, id) => part(id)));
  for (const parts of [before.parts.with(700, part(700, 5)), before.parts.toSpliced(3, 1)]) {
    const delta = diffDesign(before, { ...before, parts });
    expect(JSON.stringify(delta).length).toBeLessThan(250);
    expect(applyDelta(before, structuredClone(delta)).parts.at(-1)).toBe(before.parts.at(-1));
  }
});

test('shapes arrive under any name, and only when they change', () => {
  const [kept, added] = [{ outline: [1] }, { outline: [2] }];
  const before = designOf([], { kept, gone: { outline: [] } });
  const after = designOf(
    [],
    Object.fromEntries([
      ['kept', kept],
      ['__proto__', added],
    ]),
  );
  expect(diffDesign(before, after).shapes).toEqual([
    ['kept', null],
    ['__proto__', added],
  ]);
  expect(Object.entries(copied(before, after).shapes)).toEqual(Object.entries(after.shapes));
});

test('every field arrives, and so does its removal', () => {
  const bare = designOf([]);
  const full = { ...bare, name: 'Mixer', probes: [[1, 2]], notes: [{ at: [0, 0], text: 'In' }], sliders: [], view: {} };
  const { depth: _depth, ...planar } = bare;
  expect(copied(bare, full)).toEqual(full);
  expect(copied(full, planar)).toEqual(planar);
  expect([samePhysics(bare, full), samePhysics(bare, planar)]).toEqual([true, false]);
});
