import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawingWarnings } from '../../../src/design/checks/checks.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { readDesign } from '../../../src/design/file/read.ts';
import { writeDesign } from '../../../src/design/file/write.ts';
import { distance } from '../../../src/geometry/point.ts';
import { fuseParts } from '../../../src/design/edits/fuse.ts';
import { solveDesign } from '../../../src/analysis/report.ts';
import { attached, chains, drawn, elementArea, grid, straight } from '../formats/drawings.ts';

function fused(json, ids = json.parts.map(({ id }) => id)) {
  const { design, layout } = drawn(json);
  return readDesign(writeDesign(fuseParts(design, layout, ids)));
}

const points = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));
const inLine = (...ids) => ids.map((id, i) => straight(id, 300, [300 * i, 0]));

describe('Fuse', () => {
  it('keeps pumps in their order, joints, and the sliders that still mean something', () => {
    const design = fused(
      {
        depth: 50,
        parts: inLine('a', 'b', 'c'),
        boundary: { 'c.out': { pressure: 0 }, 'a.in': { flow: 1e-11, tubing: { bore: 100, length: 1e4 } } },
        sliders: [{ pump: 'a.in' }, { part: 'b', field: 'length' }, { part: 'c', field: 'length' }].map(
          (parameter) => ({
            parameter,
            min: 1,
            max: 9,
          }),
        ),
      },
      ['a', 'b'],
    );
    const { mates, terminalOf } = layoutOf(design);
    expect(design.parts.map(({ id, kind }) => [id, kind])).toEqual([
      ['c', 'straight'],
      ['fused1', 'custom'],
    ]);
    expect(Object.entries(design.boundary)).toEqual([
      ['c.out', { pressure: 0 }],
      ['fused1.in', { flow: 1e-11, tubing: { bore: 100, length: 1e4 } }],
    ]);
    expect(mates[terminalOf.get('fused1.out')]).toBe(terminalOf.get('c.in'));
    expect(design.sliders.map(({ parameter }) => parameter)).toEqual([
      { pump: 'fused1.in' },
      { part: 'c', field: 'length' },
    ]);
  });

  it('gives the part, its shape and its ports names that are free', () => {
    const design = fused(
      { parts: [...grid(2), straight('fused1', 100, [0, 5000])] },
      grid(2).map(({ id }) => id),
    );
    expect(design.parts.at(-1).id).toBe('fused2');
    expect(Object.keys(design.shapes.fused2.ports)).toEqual(expect.arrayContaining(['x0_0-west', 'x0_1-west']));
    expect(design.shapes.fused2.holes).toHaveLength(1);
  });

  it.each([
    [/two or more/, { parts: inLine('a') }],
    [/"c" is not joined to "a"/, { parts: inLine('a', 'b', 'c') }, ['a', 'c']],
    [/well cannot be fused. Leave "w"/, { parts: attached(inLine('a'), 'a.in', { id: 'w', kind: 'well' }, 'out') }],
    [/would enclose x1_0.north/, { parts: grid(3).filter(({ id }) => id !== 'x1_1') }],
    [/a.out is joined, but has a pump/, { parts: inLine('a', 'b'), boundary: { 'a.out': { pressure: 1 } } }],
    [/limit is 100/, { parts: grid(11) }],
  ])('refuses with %s', (message, json, ids) => {
    expect(() => fused(json, ids)).toThrow(message);
  });

  it('keeps the area and the pumped ports of any chain, or refuses one that overlaps itself', () => {
    const check = (json) => {
      const before = drawn(json).layout;
      if (drawingWarnings(before).length > 0) return void expect(() => fused(json)).toThrow(/cross/);
      const design = fused(json);
      const after = layoutOf(design);
      const pumped = (layout, boundary) =>
        Object.keys(boundary).map((name) => layout.terminals[layout.terminalOf.get(name)].centre);
      expect(elementArea(after) / elementArea(before)).toBeCloseTo(1, 4);
      pumped(after, design.boundary).forEach((centre, i) =>
        expect(distance(centre, pumped(before, json.boundary)[i])).toBeLessThan(1e-8),
      );
    };
    for (const slip of [0, 0.01]) fc.assert(fc.property(chains(slip), check), { seed: 11, numRuns: 50 });
  });

  it('makes two bends half a width apart exact', async () => {
    const bend = { outline: points('-250,50 -250,-50 50,-50 50,75 -50,75 -50,50'), ports: { in: 0, out: 3 } };
    const json = {
      shapes: { bend },
      parts: [
        { id: 'a', kind: 'custom', shape: 'bend' },
        { id: 'b', kind: 'custom', shape: 'bend', at: [0, 150], angle: 180 },
      ],
      boundary: { 'a.in': { flow: 1e-7 }, 'b.in': { pressure: 0 } },
    };
    const drawnWhole = {
      outline: points('-250,50 -250,-50 50,-50 50,100 250,100 250,200 -50,200 -50,50'),
      ports: { in: 0, out: 4 },
    };
    const whole = {
      shapes: { z: drawnWhole },
      parts: [{ id: 'z', kind: 'custom', shape: 'z' }],
      boundary: { 'z.in': { flow: 1e-7 }, 'z.out': { pressure: 0 } },
    };
    const [apart, together, exact] = await Promise.all(
      [drawn(json).design, fused(json), drawn(whole).design].map((design) => solveDesign(design)),
    );
    const error = (report, port) => Math.abs(report.ports[port].pressure / exact.ports['z.in'].pressure - 1);
    expect(error(apart, 'a.in')).toBeGreaterThan(1e-4);
    expect(error(together, 'fused1.a-in')).toBeLessThan(1e-6);
    expect(together.warnings.map(({ code }) => code)).not.toContain('close-joint');
  });
});
