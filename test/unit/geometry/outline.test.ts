import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loopArea } from '../../../src/geometry/regions/area.ts';
import { curveLength } from '../../../src/geometry/curves/curve.ts';
import { regionOf, shapeOf } from '../../../src/geometry/regions/outline.ts';
import { portsOf } from '../../../src/geometry/regions/region.ts';

const BOX = [
  [0, 50],
  [0, -50],
  [600, -50],
  [600, 50],
];
const PORTS = { in: 0, out: 2 };
const channel = (changes = {}) => ({ outline: BOX, ports: PORTS, ...changes });
const areaOf = ({ outer, holes }) => [outer, ...holes].reduce((sum, loop) => sum + loopArea(loop), 0);
const elbow = (outside, inside) => ({
  outline: [[-250, 50], [-250, -50], outside, [50, 250], [-50, 250], inside],
  ports: { in: 0, out: 3 },
});

describe('a shape becomes a region', () => {
  test('in either winding', () => {
    const clockwise = regionOf({ outline: BOX.toReversed(), ports: { in: 2, out: 0 } });
    expect(areaOf(clockwise)).toBe(60_000);
    expect(portsOf(clockwise).map(({ centre }) => centre)).toEqual([
      [0, 0],
      [600, 0],
    ]);
    expect(portsOf(clockwise).map(({ outward }) => outward[0])).toEqual([-1, 1]);
  });

  test('with rounded corners as arcs', () => {
    const quarterRing = (Math.PI / 4) * (150 ** 2 - 50 ** 2);
    expect(areaOf(regionOf(elbow([50, -50, 150], [-50, 50, 50])))).toBeCloseTo(quarterRing + 2 * 150 * 100, 8);
  });

  test('with no curve left of an edge that a radius uses up', () => {
    const region = regionOf(elbow([50, -50, 300], [-50, 50, 200]));
    expect(region.outer.map(({ kind }) => kind)).toEqual(['line', 'arc', 'line', 'arc']);
    expect(areaOf(region)).toBeCloseTo((Math.PI / 4) * (300 ** 2 - 200 ** 2), 8);
  });

  test('with holes wound clockwise, however small', () => {
    const holes = [
      { circle: [100, 0, 20] },
      { circle: [200, 0, 1e-3] },
      {
        outline: [
          [300, 0],
          [320, 0],
          [320, 10],
        ],
      },
    ];
    expect(areaOf(regionOf(channel({ holes })))).toBeCloseTo(60_000 - Math.PI * (400 + 1e-6) - 100, 8);
  });

  test('without repeated and collinear vertices', () => {
    const region = regionOf({
      outline: [
        [0, 50],
        [0, -50],
        [300, -50],
        [600, -50],
        [600, 50],
        [0, 50],
      ],
      ports: { in: 0, out: 3 },
    });
    expect(region.outer.map(curveLength)).toEqual([100, 600, 100, 600]);
    expect(region.ports).toEqual([
      { name: 'in', edge: 0 },
      { name: 'out', edge: 2 },
    ]);
  });

  test('with tens of thousands of vertices', () => {
    const teeth = Array.from({ length: 20_000 }, (_, i) => [599 - i * 0.029, 50 + (i % 2) * 5]);
    expect(regionOf(channel({ outline: [...BOX, ...teeth, [1, 50]] })).outer.length).toBeGreaterThan(20_000);
  });

  test('and back, with smoothed corners, bulges and circles', () => {
    const shapes = [
      elbow({ at: [50, -50], smooth: 120 }, [-50, 50, 50]),
      elbow({ at: [50, -50], smooth: 300 }, { at: [-50, 50], smooth: 200 }),
      channel({
        holes: [
          { circle: [100, 0, 20] },
          {
            outline: [
              [0, 0],
              [20, 0],
              [20, 20],
              [0, 20],
            ].map(([x, y]) => ({ at: [300 + x, y], smooth: 10 })),
          },
        ],
      }),
    ];
    for (const region of shapes.map((shape) => regionOf(shape))) {
      const again = regionOf(shapeOf(region));
      expect(again.outer.map(({ kind }) => kind)).toEqual(region.outer.map(({ kind }) => kind));
      expect(areaOf(again)).toBeCloseTo(areaOf(region), 7);
      expect(portsOf(again)).toEqual(portsOf(region));
    }
  });
});

describe('a shape is refused, with the cause and the place, when', () => {
  const notched = (y) => [...BOX, [400, 50], [300, y], [200, 50]];
  test.each([
    [
      'it crosses itself',
      { outline: notched(-80) },
      /outline crosses itself.* at \(.*-50\), where edge 1 meets edge [45]/,
    ],
    ['it touches itself', { outline: notched(-50) }, /touches itself at \(300, -50\)/],
    [
      'an arc touches a wall',
      { outline: [...BOX, { at: [400, 50], bulge: -1 }, [200, 50]] },
      /touches itself at \(300, -50\)/,
    ],
    ['it doubles back', { outline: [...BOX, [200, 50], [300, 50]] }, /touches itself/],
    ['it has two vertices', { outline: BOX.slice(2) }, /at least three/],
    ['a vertex is NaN', { outline: [...BOX, [NaN, 1]] }, /vertex 4 that is not a number/],
    ['a radius is too large', elbow([50, -50, 301], [-50, 50]), /too large a radius at vertex 2 \(50, -50\)/],
    ['a radius is negative', elbow([50, -50, -1], [-50, 50]), /negative radius at vertex 2/],
    ['a hole is outside', { holes: [{ circle: [300, 200, 10] }] }, /hole 0, at .* lies outside the outline/],
    ['a hole surrounds it', { holes: [{ circle: [300, 0, 1000] }] }, /hole 0, .* lies outside/],
    [
      'a hole touches a wall',
      { holes: [{ circle: [300, 30, 20] }] },
      /hole 0 crosses or touches the outline at \(300, 50\)/,
    ],
    [
      'two holes touch',
      {
        holes: [{ circle: [300, 0, 20] }, { circle: [324, 32, 20 - 1e-12] }],
        outline: [
          [0, 90],
          [0, -90],
          [600, -90],
          [600, 90],
        ],
      },
      /hole 1 crosses or touches hole 0/,
    ],
    [
      'two holes are the same',
      { holes: [{ circle: [300, 0, 20] }, { circle: [300, 0, 20] }] },
      /hole 1 crosses or touches hole 0/,
    ],
    [
      'a hole is in a hole',
      { holes: [{ circle: [300, 0, 30] }, { circle: [300, 0, 10] }] },
      /hole 1, .* lies inside hole 0/,
    ],
    ['a hole has no size', { holes: [{ circle: [300, 0, 0] }] }, /hole 0 needs a radius/],
    ['it has one port', { ports: { in: 0 } }, /at least two ports/],
    ['a port is on no edge', { ports: { in: 0, out: 4 } }, /port "out" is on edge 4, but the outline has edges 0 to 3/],
    ['two ports share an edge', { ports: { in: 0, out: 0 } }, /port "in" is on edge 0, and so is port "out"/],
    ['two ports share a corner', { ports: { in: 0, out: 1 } }, /no wall between/],
    [
      'a wall is not square to a port',
      {
        outline: [
          [0, 50],
          [0, -50],
          [600, -50],
          [600, 80],
        ],
      },
      /port "in" .* edge 3 meets it at 92.8624°/,
    ],
    ["a port's corner is rounded", { outline: [[0, 50, 10], ...BOX.slice(1)] }, /vertex 0 is rounded/],
  ])('%s', (_, changes, message) => {
    expect(() => regionOf(channel(changes), 'Shape "s"')).toThrow(message);
    expect(() => regionOf(channel(changes), 'Shape "s"')).toThrow(/^Shape "s"/);
  });

  test('and only when, its circular holes meet each other or a wall', () => {
    const circle = fc.tuple(
      fc.integer({ min: -20, max: 200 }),
      fc.integer({ min: -60, max: 60 }),
      fc.integer({ min: 1, max: 30 }),
    );
    const property = fc.property(fc.array(circle, { minLength: 1, maxLength: 3 }), (circles) => {
      const inside = circles.every(([x, y, r]) => x > r && Math.abs(y) + r < 50);
      const apart = circles.every(([x, y, r], i) =>
        circles.slice(0, i).every(([u, v, s]) => (x - u) ** 2 + (y - v) ** 2 > (r + s) ** 2),
      );
      const build = () => regionOf(channel({ holes: circles.map((each) => ({ circle: each })) }));
      if (inside && apart) expect(build().holes).toHaveLength(circles.length);
      else expect(build).toThrow(/hole/);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
