import { expect, test } from 'vitest';
import { keyOf } from '../../../src/design/layout/depth.ts';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { partVolume } from '../../../src/analysis/readings/readings.ts';
import { plansOf, responsesOf } from '../../../src/network/plans.ts';
import { solveCircuit } from '../../../src/network/solve-circuit.ts';
import { chain, design } from './designs.ts';

/** The series for a rectangular duct, in SI and for unit viscosity. */
function resistance(width, depth, length) {
  let sum = 0;
  for (let n = 1; n < 2001; n += 2) sum += Math.tanh((n * Math.PI * width) / (2 * depth)) / n ** 5;
  return (12 * length) / (width * depth ** 3 * (1 - (192 * depth * sum) / (Math.PI ** 5 * width)));
}

const drawn = design({
  depth: 50,
  parts: chain([1000, 1000]),
  boundary: { 's0.in': { flow: 1e-11 }, 's1.out': { pressure: 0 } },
});

test('equal bodies at two depths each get their own response', () => {
  const even = layoutOf(drawn);
  const [first, second] = even.elements;
  expect(second.key).toBe(first.key);
  const layout = { ...even, elements: [first, { ...second, depth: 20, key: keyOf(second.body, 20) }] };
  const responses = responsesOf(plansOf(drawn, layout), new Map());
  const { pressures } = solveCircuit({ design: drawn, layout, responses }).solution;
  const [deep, shallow] = [50e-6, 20e-6].map((depth) => 1e-3 * 1e-11 * resistance(100e-6, depth, 1e-3));
  expect(pressures[layout.terminalOf.get('s1.in')] / shallow).toBeCloseTo(1, 10);
  expect(pressures[layout.terminalOf.get('s0.in')] / (deep + shallow)).toBeCloseTo(1, 10);
  expect(partVolume(layout, layout.parts[1]) / 2e-12).toBeCloseTo(1, 12);
});

test('a layout follows the depth there and back, alone or with a move', () => {
  const moved = drawn.parts.with(1, { ...drawn.parts[1], at: [0, 500] });
  let layout = layoutOf(drawn);
  for (const changes of [{ depth: 20 }, { depth: undefined }, { depth: 50, parts: moved }, { depth: 7 }, {}]) {
    const changed = { ...drawn, ...changes };
    layout = layoutOf(changed, layout);
    expect(layout).toEqual(layoutOf(structuredClone(changed)));
    expect(layout.elements.map(({ depth }) => depth)).toEqual([changed.depth, changed.depth]);
  }
});
