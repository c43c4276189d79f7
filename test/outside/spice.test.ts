import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { EXAMPLES } from '../../src/app/features/examples/index.ts';
import { writeSpice } from '../../src/formats/spice.ts';
import { solveNetwork } from '../../src/analysis/report.ts';
import { drawn, grid, NASTY, straight } from '../unit/formats/drawings.ts';
import { withFile } from './scratch.ts';

function voltages(netlist) {
  return withFile('chip.cir', netlist, (path) => {
    const run = spawnSync('ngspice', ['-b', '-n', '-r', `${path}.raw`, path], {
      encoding: 'utf8',
      env: { ...process.env, SPICE_ASCIIRAWFILE: '1' },
    });
    expect(run.error ?? run.status).toBe(0);
    expect(run.stdout + run.stderr).not.toMatch(/warning|error|singular/i);
    const [variables, values] = readFileSync(`${path}.raw`, 'utf8')
      .split(/^(?:Variables|Values):/m)
      .slice(1);
    const numbers = values.trim().split(/\s+/).slice(1).map(Number);
    return new Map(
      variables
        .trim()
        .split('\n')
        .map((line, i) => [line.trim().split(/\s+/)[1], numbers[i]]),
    );
  });
}

async function expectAgreement(design) {
  const network = await solveNetwork(design);
  const netlist = writeSpice(network);
  const found = voltages(netlist);
  const { pressures } = network.solution;
  const largest = Math.max(...pressures.map(Math.abs));
  const ports = [...netlist.matchAll(/^\* Port (".*") is node (\w+)$/gm)].map(([, name, node]) => [
    JSON.parse(name),
    node,
  ]);
  expect(ports.map(([name]) => name)).toEqual([...network.layout.terminalOf.keys()]);
  for (const [name, node] of ports) {
    expect(
      Math.abs(found.get(`v(${node})`) - pressures[network.layout.terminalOf.get(name)]) / largest,
      name,
    ).toBeLessThan(1e-9);
  }
  return netlist;
}

const tubing = { bore: 120, length: '20 cm' };

describe('ngspice gives the same pressures', () => {
  it.each(EXAMPLES)('in the example $title', ({ design }) => expectAgreement({ ...design(), accuracy: 1e-3 }));

  it('in a planar grid with closed ports and both kinds of pump', () => {
    const boundary = { 'x0_0.west': { flow: 1e-7 }, 'x2_2.east': { pressure: -0.5 }, 'x0_2.north': { pressure: 1 } };
    return expectAgreement(drawn({ parts: grid(3), boundary }).design);
  });

  it('with tubing, a piece with flows alone and a piece with no pump', () => {
    const parts = [
      straight('a', 5000),
      straight('b', 900, [0, 1000]),
      straight('idle', 500, [0, 2000]),
      straight('held', 500, [0, 3000]),
    ];
    const boundary = {
      ...{ 'a.in': { pressure: '20 mbar', tubing }, 'a.out': { flow: '-2 uL/min', tubing } },
      ...{ 'b.out': { flow: '-1 uL/min', tubing }, 'b.in': { flow: '1 uL/min' }, 'held.in': { pressure: 40 } },
    };
    return expectAgreement(drawn({ depth: 50, parts, boundary }).design);
  });

  it.each([
    [1, 1e4],
    [5000, 100],
  ])('in a channel %d µm square and %d µm long', (size, length) => {
    const parts = [straight('a', length, [0, 0], 0, size), straight('b', 2 * length, [length, 0], 0, size)];
    return expectAgreement(
      drawn({ depth: size, parts, boundary: { 'a.in': { flow: '1 nL/min' }, 'b.out': { pressure: 0 } } }).design,
    );
  });

  it('where two ports of a junction are coupled by a negative resistance', async () => {
    const parts = [{ id: 't', kind: 'tee', branchWidth: 400, arm: 5, rounding: 0 }];
    const netlist = await expectAgreement(
      drawn({ parts, boundary: { 't.in': { flow: 1e-7 }, 't.branch': { pressure: 0 } } }).design,
    );
    expect(netlist).toMatch(/^R\S+ \w+ \w+ -/m);
  });

  it('whatever the parts are called', () => {
    const ids = [...NASTY, 'A', 'a', 'gnd', '0'];
    const { design } = drawn({ parts: ids.map((_, i) => straight(`s${i}`, 300, [300 * i, 0])) });
    const boundary = { [`${ids[0]}.in`]: { pressure: 5 }, [`${ids.at(-1)}.out`]: { pressure: 0 } };
    return expectAgreement({
      ...design,
      name: NASTY.join('\n'),
      parts: design.parts.map((part, i) => ({ ...part, id: ids[i] })),
      boundary,
    });
  });
});
