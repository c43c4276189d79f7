import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../src/base/errors.ts';
import { bytesOf, imported, openPorts } from '../../mask/drawings.ts';
import {
  arc,
  block,
  centreLine,
  circle,
  dxf,
  entity,
  facets,
  heavyPolygon,
  insert,
  line,
  looseLines,
  polygon,
  rectangle,
} from './dxf-text.ts';

const WHOLE = dxf(
  [
    rectangle(-1000, -2000, 6000, 2000),
    centreLine(
      [
        [0, 0],
        [1000, 0, 0.3],
        [1500, 300],
        [2500, 900],
      ],
      100,
    ),
    heavyPolygon([
      [900, -50],
      [5000, -50, 1],
      [5000, 50],
      [900, 50],
    ]),
    ...looseLines(facets([3000, 0], 400, 0, 360, 24).slice(1)),
    insert('Posts', [3000, 200], 41, 1, 42, 0.5, 70, 2, 71, 1, 44, 100),
    entity('ELLIPSE', 10, 3000, 20, -200, 11, 80, 21, 0, 40, 0.5, 41, 0, 42, 6.283185307),
    entity(
      'SPLINE',
      71,
      2,
      ...[0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot]),
      10,
      4000,
      20,
      0,
      10,
      4100,
      20,
      600,
      10,
      4200,
      20,
      0,
    ),
    line([4000, 0], [4200, 0]),
    entity('SPLINE', 70, 1, 11, 0, 21, 900, 11, 200, 21, 1000, 11, 100, 21, 1300),
    entity('HATCH', 92, 0, 72, 2, 10, 0, 20, -900, 40, 100, 50, 0, 51, 360, 73, 1, 75, 0),
    arc([0, 0], 200, 0, 360),
  ],
  { blocks: [block('Posts', [insert('Post', [0, 0])]), block('Post', [circle([0, 0], 30)])] },
);
const LINES = WHOLE.split('\n');
const ODD = [
  '',
  '0',
  '-1',
  '1',
  '2',
  '0.5',
  '1e-9',
  '1e-300',
  '1e9',
  '-1e12',
  '1e999',
  'NaN',
  '360',
  '65535',
  'Posts',
  'POLYLINE',
  'ENDSEC',
  '__proto__',
];

/** Returns whether it was a design. */
function expectDesignOrMessage(file, inlet = [500, 0], outlet = [4700, 0]) {
  try {
    expect(openPorts(imported(file, [inlet], [outlet])).length).toBeGreaterThanOrEqual(2);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object|\(NaN/);
    return false;
  }
}

const RUNS = { seed: 7, numRuns: 120 };

/**
 * Each file must give a design or a message. Refusing them all would meet that, so `leastDesigns` of them must import.
 */
function expectOutcomes(files, { leastDesigns }, inlet?, outlet?) {
  let designs = 0;
  const property = fc.property(files, (file) => {
    if (expectDesignOrMessage(file, inlet, outlet)) designs++;
  });
  fc.assert(property, RUNS);
  expect(designs).toBeGreaterThanOrEqual(leastDesigns);
}

test('the undamaged file imports', () => {
  expect(openPorts(imported(WHOLE, [[500, 0]], [[4700, 0]]))).toHaveLength(3);
});

test('changed values give a design or a message', () => {
  const change = fc.tuple(
    fc.nat((LINES.length >> 1) - 1),
    fc.oneof(fc.constantFrom(...ODD), fc.integer({ min: -5000, max: 5000 }).map(String)),
  );
  const files = fc
    .array(change, { minLength: 1, maxLength: 4 })
    .map((changes) => changes.reduce((lines, [pair, value]) => lines.with(2 * pair + 1, value), LINES).join('\n'));
  expectOutcomes(files, { leastDesigns: 45 });
});

test('lost and repeated lines give a design or a message', () => {
  const files = fc
    .tuple(fc.nat(LINES.length), fc.nat(12), fc.nat(LINES.length), fc.nat(12))
    .map(([at, lost, from, copied]) => LINES.toSpliced(at, lost, ...LINES.slice(from, from + copied)).join('\n'));
  expectOutcomes(files, { leastDesigns: 20 });
});

test('changed bytes, text or binary, give a design or a message', () => {
  const bytes = bytesOf(WHOLE);
  const changed = fc
    .array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 3 })
    .map((edits) => edits.reduce((all, [at, byte]) => all.with(at, byte), bytes));
  const binary = fc
    .uint8Array({ maxLength: 300 })
    .map((tail) => Buffer.concat([Buffer.from('AutoCAD Binary DXF\r\n\x1a\0'), tail]));
  expectOutcomes(fc.oneof(changed, binary), { leastDesigns: 10 });
});

test('shapes that touch and cross in every way give a design or a message', () => {
  const point = fc
    .tuple(fc.integer({ min: 10, max: 24 }), fc.integer({ min: -4, max: 4 }), fc.constantFrom(0, 0, 0, 0.01, 0.07, 1))
    .map(([x, y, off]) => [50 * x + off, 50 * y - off]);
  const bent = fc.tuple(point, fc.constantFrom(0, 0, 1, -1, 0.4)).map(([at, bulge]) => [...at, bulge]);
  const shape = fc.oneof(
    fc.tuple(point, point).map(([a, b]) => line(a, b)),
    fc.tuple(point, point).map(([a, b]) => rectangle(...a, ...b)),
    fc.tuple(point, fc.constantFrom(25, 50, 100)).map(([centre, radius]) => circle(centre, radius)),
    fc.array(bent, { maxLength: 5 }).map(polygon),
    fc.array(bent, { maxLength: 4 }).map((vertices) => centreLine(vertices, 100)),
  );
  const files = fc.array(shape, { maxLength: 7 }).map((shapes) => [rectangle(0, -50, 2000, 50), ...shapes]);
  expectOutcomes(files, { leastDesigns: 110 }, [0, 0], [2000, 0]);
});
