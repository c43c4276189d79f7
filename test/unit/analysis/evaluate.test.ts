import { expect, test } from 'vitest';
import { Evaluator } from '../../../src/analysis/evaluate.ts';
import { InputError } from '../../../src/base/errors.ts';
import { inTurn } from '../../../src/network/pipeline.ts';
import { solveCore } from '../../../src/stokes/core/solve.ts';
import { chain, design } from '../network/designs.ts';

const valueAt = ({ network }, values, port) => network.solution[values][network.layout.terminalOf.get(port)];

test('several parameters at once give plane Poiseuille flow, whatever was asked before', async () => {
  const drawn = design({
    parts: chain([1000, 500]),
    boundary: { 's0.in': { pressure: 1 }, 's1.out': { pressure: 0 } },
  });
  const evaluator = new Evaluator(drawn, inTurn(solveCore));
  const cases = [
    [1000, 5, 1e-3],
    [1000, 9, 1e-3],
    [250, 9, 2e-3],
    [1000, 5, 7e-3],
  ];
  for (const [length, drop, viscosity] of [...cases, ...cases.toReversed()]) {
    const evaluation = await evaluator.at([
      { parameter: { part: 's0', field: 'length' }, value: length },
      { parameter: { pump: 's0.in' }, value: drop },
      { parameter: { setting: 'viscosity' }, value: viscosity },
    ]);
    const exact = (drop * 100e-6 ** 3) / (12 * viscosity * (length + 500) * 1e-6);
    expect(valueAt(evaluation, 'flows', 's0.in') / exact).toBeCloseTo(1, 12);
  }
  await expect(evaluator.at([{ parameter: { part: 's0', field: 'length' }, value: -1 }])).rejects.toThrow(InputError);
  expect(valueAt(await evaluator.at([]), 'pressures', 's1.in')).toBeCloseTo(1 / 3, 12);
});

test('a body is solved once, and a changed pump keeps the factorisation', async () => {
  const boundary = { 't.in': { pressure: 1 }, 't.out': { pressure: 0 } };
  const solved = [];
  const evaluator = new Evaluator(
    design({ accuracy: 1e-3, parts: [{ id: 't', kind: 'tee' }], boundary }),
    inTurn((task) => (solved.push(task.key), solveCore(task))),
  );
  const at = (value) => evaluator.at([{ parameter: { pump: 't.in' }, value }]);
  const [one] = await Promise.all([at(1), at(2)]);
  const [three, four] = [await at(3), await at(4)];
  expect(solved).toHaveLength(1);
  expect(four.network.solver).toBe(three.network.solver);
  expect(valueAt(four, 'flows', 't.in') / valueAt(one, 'flows', 't.in')).toBeCloseTo(4, 12);
});
