import { describe, expect, test } from 'vitest';
import { boxOf, distance } from '../../../src/geometry/point.ts';
import { polygonArea } from '../../../src/geometry/regions/polygon.ts';
import { sampleNetwork } from '../../../src/analysis/readings/sampling.ts';
import { traceStreamlines } from '../../../src/scene/streamlines/streamlines.ts';
import { Tracer } from '../../../src/scene/streamlines/trace.ts';
import { Field, FIELD_COUNT } from '../../../src/bie/types.ts';
import { linesOf, painted } from './painted.ts';

const trace = async (json) => linesOf(traceStreamlines(await painted(json), [0, 0]));
const ends = (inlet, outlet) => ({ [inlet]: { pressure: 100 }, [outlet]: { pressure: 0 } });

describe('streamlines', () => {
  test('in Poiseuille flow are straight through mirrored and reversed parts, and take the exact time', async () => {
    const straight = { kind: 'straight', width: 100 };
    const lines = await trace({
      parts: [
        { id: 'a', ...straight, length: 1000 },
        { id: 'b', ...straight, length: 50, at: [1000, 0], flip: true },
        { id: 'c', ...straight, length: 950, at: [2000, 0], angle: 180 },
      ],
      boundary: { 'a.in': { flow: 1e-6 }, 'c.in': { pressure: 0 } },
    });
    expect(lines).toHaveLength(32);
    for (const { points, duration } of lines) {
      const { minX, maxX, minY, maxY } = boxOf(points);
      expect([minX, maxX]).toEqual([expect.closeTo(0, 2), expect.closeTo(2000, 2)]);
      expect(maxY - minY).toBeLessThan(0.02);
      expect((duration * 0.015 * (1 - (minY / 50) ** 2)) / 2e-3).toBeCloseTo(1, 1);
    }
  });

  test.each([undefined, 50])('follow the velocity through a junction, at depth %s', async (depth) => {
    const network = await painted({
      depth,
      parts: [{ id: 'y', kind: 'y', angle: 30, flip: true }],
      boundary: { ...ends('y.in', 'y.left'), 'y.right': { pressure: 20 } },
    });
    for (const { points } of linesOf(traceStreamlines(network, [0, 0]))) {
      const samples = sampleNetwork(network, Float64Array.from(points.slice(1, -1).flat()));
      const stream = samples.filter((_, i) => i % FIELD_COUNT === Field.stream);
      expect((Math.max(...stream) - Math.min(...stream)) / network.solution.flows[0]).toBeLessThan(5e-4);
    }
  });

  test('cross a joint without a step, even where a bend has next to no arm', async () => {
    const bend = (start) => ({
      shapes: {
        bend: {
          outline: [
            [start, 50],
            [start, -50],
            [110, -50],
            [110, 150],
            [10, 150],
            [10, 50],
          ],
          ports: { in: 0, out: 3 },
        },
      },
      parts: [
        { id: 'a', kind: 'straight', width: 100, length: 500, at: [start - 500, 0], flip: true },
        { id: 'b', kind: 'custom', shape: 'bend' },
      ],
      boundary: { 'a.in': { flow: 1 }, 'b.out': { pressure: 0 } },
    });
    const [cut, whole] = [await painted(bend(0)), await painted(bend(-300))];
    const tracer = new Tracer(cut);
    const streamAt = (point) => sampleNetwork(whole, Float64Array.from(point))[Field.stream];
    for (const fraction of [0.1, 0.5, 0.8]) {
      const [behind, ahead] = ['a.out', 'b.in'].map(
        (port) => tracer.from(cut.layout.terminalOf.get(port), fraction).points[0].at,
      );
      expect(distance(behind, ahead)).toBeLessThan(0.3);
      // In the straight too, it is where the same device has it when there is no joint there.
      expect(streamAt(behind) - streamAt([0, -50])).toBeCloseTo(fraction, 2);
    }
  });

  test('keep their inlet, and do not mix', async () => {
    const lines = await trace({
      parts: [{ id: 'y', kind: 'y' }],
      boundary: { 'y.left': { flow: 1e-6 }, 'y.right': { flow: 1e-6 }, 'y.in': { pressure: 0 } },
    });
    expect(new Set(lines.map(({ inlet }) => inlet))).toEqual(new Set([0, 1]));
    const sides = new Set(lines.flatMap(({ inlet, points }) => points.map(([, y]) => `${inlet} ${Math.sign(y)}`)));
    expect(sides.size).toBe(2);
  });

  test('reach a branch that takes a thousandth of the flow', async () => {
    const lines = await trace({
      parts: [{ id: 't', kind: 'tee' }],
      boundary: { 't.in': { flow: 1e-6 }, 't.branch': { flow: -1e-9 }, 't.out': { pressure: 0 } },
    });
    expect(lines.filter(({ points }) => points.at(-1)[1] > 299).map(({ inlet }) => inlet)).toEqual([0]);
  });

  test("show Moffatt's eddies in a wedge, turning in turn and shrinking by his ratio", async () => {
    // For a 30° wedge, each eddy is 2.1 times nearer the tip than the last (Moffatt, J. Fluid Mech. 18, 1964).
    const reach = 100 / Math.tan(Math.PI / 12);
    const outline = [
      [-400, 0],
      [-400, -100],
      [400, -100],
      [400, 0],
      [100, 0],
      [0, reach],
      [-100, 0],
    ];
    const lines = await trace({
      accuracy: 1e-9,
      shapes: { wedge: { outline, ports: { in: 0, out: 2 } } },
      parts: [{ id: 'w', kind: 'custom', shape: 'wedge' }],
      boundary: ends('w.in', 'w.out'),
    });
    const eddies = lines
      .filter(({ inlet }) => inlet < 0)
      .filter((_, i) => i % 3 === 2)
      .map(({ points }) => ({
        fromTip: reach - (boxOf(points).minY + boxOf(points).maxY) / 2,
        turn: Math.sign(polygonArea(points)),
      }))
      .sort((a, b) => b.fromTip - a.fromTip);
    expect(eddies.slice(0, 3).map(({ turn }) => turn)).toEqual([1, -1, 1]);
    expect(eddies[1].fromTip / eddies[2].fromTip).toBeCloseTo(2.1, 0.8);
  });

  test('show no eddy where there is none', async () => {
    for (const accuracy of [1e-3, 1e-6]) {
      const lines = await trace({ accuracy, parts: [{ id: 'b', kind: 'bend' }], boundary: ends('b.in', 'b.out') });
      expect(lines.map(({ inlet }) => inlet)).toEqual(Array(32).fill(0));
    }
  });
});
