import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawingWarnings } from '../../../src/design/checks/checks.ts';
import { loopArea } from '../../../src/geometry/regions/area.ts';
import { arc, curveLength, line, smoothedCorner, tangentAt } from '../../../src/geometry/curves/curve.ts';
import { distance, dot } from '../../../src/geometry/point.ts';
import { polygonArea } from '../../../src/geometry/regions/polygon.ts';
import { flattenLoop, portsOf } from '../../../src/geometry/regions/region.ts';
import { mergeElements } from '../../../src/design/layout/merge.ts';
import { areaOf, attached, chains, CROSS_AREA, drawn, elementArea, grid, straight } from '../formats/drawings.ts';

const unjoined = (layout) => [...layout.mates.keys()].filter((terminal) => layout.mates[terminal] < 0);
const merged = (layout, open = unjoined(layout)) => mergeElements(layout, [...layout.elements.keys()], open);

describe('the area of a loop', () => {
  it('is exact for arcs', () => {
    expect(loopArea([arc([3, 0], [-3, 0], Math.PI), line([-3, 0], [3, 0])])).toBeCloseTo(4.5 * Math.PI, 12);
  });

  it('agrees with a fine polygon for a smoothed corner', () => {
    const loop = [line([0, 0], [1, 0]), smoothedCorner([1, 0], [2, 0], [2, 1]), line([2, 1], [0, 0])];
    expect(loopArea(loop)).toBeCloseTo(polygonArea(flattenLoop(loop, 1e-9)), 8);
  });
});

describe('merging elements', () => {
  it('makes one rectangle of straights in a line', () => {
    const { layout } = drawn({ parts: [0, 1, 2].map((i) => straight(`s${i}`, 300, [300 * i, 0])) });
    const region = merged(layout);
    expect(region.outer.map(curveLength).sort()).toEqual([100, 100, 900, 900]);
    expect(portsOf(region).map(({ name, centre }) => [name, centre])).toEqual([
      ['s0.in', [0, 0]],
      ['s2.out', [900, 0]],
    ]);
  });

  it('makes one arc of bends round one centre, and a ring of a full turn', () => {
    const bend = (id) => ({ id, kind: 'custom', shape: 'sector' });
    const half = attached([bend('a')], 'a.out', bend('b'));
    expect(merged(drawn({ parts: half }).layout).outer.filter(({ kind }) => kind === 'arc')).toHaveLength(2);
    const ring = merged(drawn({ parts: attached(attached(half, 'b.out', bend('c')), 'c.out', bend('d')) }).layout);
    expect(loopArea(ring.outer)).toBeCloseTo(Math.PI * 300 ** 2, 6);
    expect(ring.holes.map(loopArea)).toEqual([expect.closeTo(-Math.PI * 200 ** 2, 6)]);
  });

  it('turns each loop of a grid into a hole, and walls off the ports that are not kept open', () => {
    const { layout } = drawn({ parts: grid(3) });
    const region = merged(layout, [layout.terminalOf.get('x2_2.east'), layout.terminalOf.get('x0_0.west')]);
    expect(region.holes.map((hole) => [hole.length, loopArea(hole)])).toEqual(Array(4).fill([4, -(400 ** 2)]));
    expect(areaOf([region.outer, ...region.holes])).toBe(9 * CROSS_AREA);
    expect(region.ports.map(({ name }) => name)).toEqual(['x2_2.east', 'x0_0.west']);
  });

  it('finds ports on an inner loop', () => {
    const { layout } = drawn({ parts: grid(3).filter(({ id }) => id !== 'x1_1') });
    const region = merged(layout);
    const port = region.ports.find(({ name }) => name === 'x0_1.east');
    expect(region.holes[port.hole][port.edge]).toEqual(line([250, 450], [250, 550]));
    expect(region.ports.filter(({ hole }) => hole !== undefined)).toHaveLength(4);
  });

  it('refuses parts that are not joined', () => {
    const { layout } = drawn({ parts: [straight('a', 100), straight('b', 100, [0, 500])] });
    expect(() => merged(layout)).toThrow(/not joined/);
  });

  it.each([0, 1e-5, 1])(
    'leaves closed loops, no tiny edges and square ports when joints slip by %d of the tolerance',
    (slip) => {
      const check = (json) => {
        const { layout } = drawn(json);
        fc.pre(drawingWarnings(layout).length === 0);
        const region = merged(layout);
        const { outer, holes, ports } = region;
        outer.forEach((curve, i) => expect(curve.from).toEqual(outer.at(i - 1).to));
        expect(Math.min(...outer.map(curveLength))).toBeGreaterThan(5);
        expect(Math.abs(areaOf([outer, ...holes]) / elementArea(layout) - 1)).toBeLessThan(1e-12 + 2e-3 * slip);
        portsOf(region).forEach(({ name, centre, outward }, i) => {
          expect(distance(centre, layout.terminals[layout.terminalOf.get(name)].centre)).toBeLessThan(1e-9);
          const [before, after] = [
            tangentAt(outer.at(ports[i].edge - 1), 1),
            tangentAt(outer[(ports[i].edge + 1) % outer.length], 0),
          ];
          expect(distance(before, outward)).toBeLessThan(1e-9);
          expect(dot(after, [outward[1], -outward[0]])).toBeCloseTo(0, 9);
        });
      };
      fc.assert(fc.property(chains(slip), check), { seed: 7, numRuns: 60 });
    },
  );
});
