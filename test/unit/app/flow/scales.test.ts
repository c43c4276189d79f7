import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ticksOf } from '../../../../src/app/flow/controls/ticks.ts';
import { formatResult } from '../../../../src/app/state/results/format.ts';
import { DECADES } from '../../../../src/scene/heatmap/colour-scale.ts';

const valueOf = (label) => Number(label.replace('−', '-'));

describe("a legend's ticks", () => {
  test('are round numbers in the chosen unit', () => {
    expect(ticksOf({ low: 0, high: 5000, unit: 'mbar' }).map(({ label }) => label)).toEqual([
      '0',
      '10',
      '20',
      '30',
      '40',
      '50',
    ]);
  });

  test('stand where their labels say, on any range', () => {
    const size = fc
      .tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -8, max: 8 }))
      .map(([m, e]) => m * 10 ** e);
    fc.assert(
      fc.property(size, fc.oneof(fc.constant(0), fc.double({ min: -1e5, max: 1e5, noNaN: true })), (span, offset) => {
        const [low, high] = [offset * span, (offset + 1) * span];
        const ticks = ticksOf({ low, high, unit: 'Pa' });
        expect(ticks.length).toBeGreaterThanOrEqual(2);
        expect(ticks.length).toBeLessThanOrEqual(7);
        for (const { place, label } of ticks) expect((valueOf(label) - low) / span).toBeCloseTo(place, 4);
      }),
      { seed: 2, numRuns: 500 },
    );
  });

  test('are powers of ten on a logarithmic scale', () => {
    for (const { place, label } of ticksOf({ low: 0, high: 0.03, unit: 'mm/s', logarithmic: true })) {
      expect(30 * 10 ** (DECADES * (place - 1))).toBeCloseTo(valueOf(label), 9);
    }
  });

  test('give the one value of a fluid at rest', () => {
    expect(ticksOf({ low: 300, high: 300, unit: 'mbar' })).toEqual([{ place: 0, label: '3' }]);
  });
});

describe('formatResult', () => {
  test.each([
    [1234.5678, 1e-9, undefined, '12.35 mbar'],
    [1234.5678, 5e-3, undefined, '12 mbar'],
    [12.345678, 5e-5, 1234, '0.12 mbar'],
    [0.01, 1e-3, 1234, '0 mbar'],
    [NaN, 1e-3, undefined, '–'],
  ])('prints %s Pa with an error of %s against %s as %s', (value, total, largest, text) => {
    expect(formatResult(value, total * Math.abs(largest ?? value), 'mbar')).toBe(text);
  });
});
