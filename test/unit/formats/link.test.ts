import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openingDesign } from '../../../src/app/features/examples/opening.ts';
import { Sketch } from '../../../src/app/features/examples/sketch.ts';
import { LIMITS } from '../../../src/design/limits.ts';
import { designToJson } from '../../../src/design/file/write.ts';
import { readLink, writeLink } from '../../../src/formats/link.ts';
import { InputError } from '../../../src/base/errors.ts';

const ADDRESS = 'https://example.org/tools/runnel/';
const design = openingDesign();
const link = writeLink(design, ADDRESS);
const linkOf = (bytes) => `#d=${deflateRawSync(bytes).toString('base64url')}`;

test('zlib reads what is written, as unpadded base64url', () => {
  const [address, data] = link.split('#d=');
  expect(address).toBe(ADDRESS);
  expect(data).toMatch(/^[\w-]+$/);
  expect(JSON.parse(inflateRawSync(Buffer.from(data, 'base64url')).toString())).toEqual(designToJson(design));
});

test('what zlib writes is read, also when it takes many steps', () => {
  const parts = Array.from({ length: 5000 }, (_, i) => ({
    id: `p${i}`,
    kind: 'straight',
    width: 100,
    length: 500 + i,
    at: [0, 200 * i],
  }));
  const read = readLink(linkOf(JSON.stringify({ runnel: 1, parts })));
  expect(read.parts.map(({ params }) => params.length)).toEqual(parts.map(({ length }) => length));
});

test('any name survives', () => {
  const survives = (name) => {
    expect(readLink(writeLink({ ...design, name }, ADDRESS))).toEqual({ ...design, name });
  };
  fc.assert(fc.property(fc.string({ unit: 'binary', minLength: 1, maxLength: 50 }), survives), {
    seed: 1,
    numRuns: 50,
  });
});

test('25 varied parts at odd angles, with a view, stay under 2,000 characters', () => {
  const kinds = ['bend', 'straight', 'tee', 'constriction', 'serpentine', 'chamber'];
  const sketch = new Sketch().start('part0', 'straight', {}, { at: [123.456, -654.321], angle: 17.3 });
  for (let i = 1; i < 25; i++) {
    const kind = kinds[i % kinds.length];
    const params =
      kind === 'bend' ? { turn: 20 + i } : kind === 'tee' ? { branchAngle: 50 + i } : { length: 500 + 37 * i };
    sketch.join(`part${i - 1}.out`, `part${i}.in`, kind, params, { flip: i % 4 === 0 });
  }
  const boundary = { 'part0.in': { flow: '2 µL/min' }, 'part24.out': { pressure: 0 } };
  const long = sketch.finish({
    name: 'Twenty-five parts',
    depth: 50,
    boundary,
    view: { camera: { centre: [1234, 5678], span: 23450 } },
  });
  expect(writeLink(long, ADDRESS).length).toBeLessThan(2000);
});

test('a link cut at any point is called cut off', () => {
  for (let end = link.indexOf('#d=') + 3; end < link.length; end++)
    expect(() => readLink(link.slice(0, end))).toThrow(/cut off/);
});

test('line breaks, escapes, padding and a full stop from a mail program do no harm', () => {
  const middle = link.length - 100;
  for (const mangled of [
    `${link}.`,
    `${link}==`,
    `${link})`,
    `${link.slice(0, middle)}%0D%0A%20${link.slice(middle)}`,
  ]) {
    expect(readLink(mangled)).toEqual(design);
  }
});

test('a damaged link gives a design or a message', () => {
  const damage = (at, text) => {
    try {
      expect(readLink(link.slice(0, at) + text + link.slice(at + text.length)).parts).toBeInstanceOf(Array);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  fc.assert(fc.property(fc.nat(link.length), fc.string({ minLength: 1, maxLength: 4 }), damage), {
    seed: 2,
    numRuns: 500,
  });
});

test('a link that inflates past the limit is refused before its end is reached', () => {
  const cutShort = linkOf(Buffer.alloc(2 * LIMITS.fileBytes, ' ')).slice(0, -100);
  expect(() => readLink(cutShort)).toThrow(/over the limit of 64 MB/);
});
