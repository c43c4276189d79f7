import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arc, distanceToCurve, line, pointAt } from '../../../src/geometry/curves/curve.ts';
import { lengthOf, partOf, sweepOf } from '../../../src/geometry/curves/lines-and-arcs.ts';
import { mergeLines, mergeLinesAndArcs, runsAlong, runsAround } from '../../../src/geometry/curves/merge.ts';
import { loopArea } from '../../../src/geometry/regions/area.ts';

/**
 * A loop of lines and arcs with a corner at every vertex, and the same loop with its curves divided and its start
 * moved.
 */
const dividedLoops = fc
  .tuple(
    fc.array(
      fc.record({
        sweep: fc.constantFrom(0, 0, 0.3, -0.4, 0.5),
        splits: fc.uniqueArray(fc.integer({ min: 1, max: 19 }), { maxLength: 4 }),
      }),
      { minLength: 3, maxLength: 9 },
    ),
    fc.integer({ min: 1, max: 5000 }),
    fc.nat(),
  )
  .map(([sides, radius, shift]) => {
    const vertices = sides.map((_, i) =>
      [Math.cos, Math.sin].map((axis) => radius * axis(1 + (2 * Math.PI * i) / sides.length)),
    );
    const whole = sides.map(({ sweep }, i) =>
      (sweep ? arc : line)(vertices[i], vertices[(i + 1) % sides.length], sweep),
    );
    const divided = whole.flatMap((curve, i) => {
      const stops = [0, ...sides[i].splits.toSorted((a, b) => a - b), 20];
      return stops.slice(1).map((stop, k) => partOf(curve, stops[k] / 20, stop / 20));
    });
    const start = shift % divided.length;
    return { whole, divided: [...divided.slice(start), ...divided.slice(0, start)], radius };
  });

const expectClosed = (loop) => loop.forEach(({ from }, i) => expect(from).toEqual(loop.at(i - 1).to));

describe('merging curves', () => {
  test('gives back the lines and arcs that a loop was divided from, wherever it starts', () => {
    const check = ({ whole, divided, radius }) => {
      const merged = mergeLinesAndArcs(divided);
      expect(merged).toHaveLength(whole.length);
      expectClosed(merged);
      for (const { from, kind } of whole) expect(merged).toContainEqual(expect.objectContaining({ from, kind }));
      for (const curve of divided)
        expect(Math.min(...merged.map((each) => distanceToCurve(pointAt(curve, 0.5), each)))).toBeLessThan(
          1e-9 * radius,
        );
      expect(loopArea(merged) / loopArea(whole)).toBeCloseTo(1, 10);
      expect(mergeLinesAndArcs(merged)).toEqual(merged);
    };
    fc.assert(fc.property(dividedLoops, check), { seed: 11, numRuns: 200 });
  });

  test("merges lines alone on request, and keeps each one's first label", () => {
    const check = ({ whole, divided }) => {
      const merged = mergeLines(
        divided.map((curve, label) => ({ curve, label })),
        1e-11,
      );
      const curves = merged.map(({ curve }) => curve);
      const ofKind = (loop, wanted) => loop.filter(({ kind }) => kind === wanted);
      expectClosed(curves);
      expect(ofKind(curves, 'line')).toHaveLength(ofKind(whole, 'line').length);
      expect(ofKind(curves, 'arc')).toEqual(ofKind(divided, 'arc'));
      for (const { curve, label } of merged) expect(curve.from).toEqual(divided[label].from);
    };
    fc.assert(fc.property(dividedLoops, check), { seed: 12, numRuns: 200 });
  });

  test('makes two halves of a circle', () => {
    const at = (i) => [Math.cos((2 * Math.PI * (i % 7)) / 7), Math.sin((2 * Math.PI * (i % 7)) / 7)];
    const merged = mergeLinesAndArcs(Array.from({ length: 7 }, (_, i) => arc(at(i), at(i + 1), (2 * Math.PI) / 7)));
    expect(merged.map(sweepOf)).toEqual([expect.closeTo(Math.PI, 12), expect.closeTo(Math.PI, 12)]);
    expect(lengthOf(merged)).toBeCloseTo(2 * Math.PI, 12);
  });

  test('a run may pass the end of a loop, but not of a list', () => {
    expect(runsAround([...'abba'], (a, b) => a === b).map((run) => run.join(''))).toEqual(['bb', 'aa']);
    expect(runsAlong([...'abba'], ([a], b) => a === b).map((run) => run.join(''))).toEqual(['a', 'bb', 'a']);
  });
});
