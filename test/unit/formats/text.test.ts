import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeCsv } from '../../../src/formats/csv/csv.ts';
import { writeResults } from '../../../src/formats/csv/results.ts';
import { writeSpice } from '../../../src/formats/spice.ts';
import { writeMask } from './write-mask.ts';
import { estimateError } from '../../../src/network/estimate/estimate.ts';
import { solveNetwork } from '../../../src/analysis/report.ts';
import { drawn, NASTY, straight } from './drawings.ts';

const anyText = fc.oneof(
  fc.constantFrom(...NASTY),
  fc.string({ unit: 'binary', minLength: 1, maxLength: 12 }),
  fc.string({ minLength: 1 }),
);

/** One straight, with `text` for its id and the design's name, whether or not a file could hold it. */
function named(text) {
  const { design } = drawn({ depth: 50, parts: [straight('s', 1000)] });
  const boundary = { [`${text}.in`]: { pressure: 100 }, [`${text}.out`]: { pressure: 0 } };
  return solveNetwork({ ...design, name: text, parts: [{ ...design.parts[0], id: text }], boundary });
}

const holds = (check) =>
  fc.assert(
    fc.asyncProperty(anyText, async (text) => void check(await named(text), await named('plain'))),
    { seed: 5, numRuns: 80 },
  );

const cellsOf = (csv) =>
  [...csv.replace(/^\uFEFF/, '').matchAll(/("(?:[^"]|"")*"|[^,"\r\n]*)(?:,|\r\n)/gy)].map(([, cell]) =>
    cell.replace(/^"|"$/g, '').replaceAll('""', '"'),
  );

describe("users' text", () => {
  it('never reaches a DXF', () =>
    holds((odd, plain) =>
      expect(writeMask('dxf', odd.design, odd.layout)).toBe(writeMask('dxf', plain.design, plain.layout)),
    ));

  it('adds no markup to an SVG', () => {
    const markup = ({ design, layout }) =>
      writeMask('svg', design, layout).replace(/<title>(?:[^<>&\p{Cc}]|&#\d+;)*<\/title>/gu, '');
    return holds((odd, plain) => expect(markup(odd)).toBe(markup(plain)));
  });

  it('adds no line or statement to a netlist', () => {
    const shape = (network) =>
      writeSpice(network)
        .split('\n')
        .map((line) => (line.startsWith('* ') ? '*' : line.replace(/ [a-z]\w*/g, ' node')));
    return holds((odd, plain) => {
      expect(shape(odd)).toEqual(shape(plain));
      expect(writeSpice(odd)).not.toMatch(/[^ -~\n]|\\$/m);
    });
  });

  it('stays in its own CSV cell, and starts no formula', () => {
    const cells = (network) =>
      cellsOf(writeResults({ ...network, estimate: estimateError(network), resistors: network.solution, probes: [] }));
    return holds((odd, plain) => {
      const name = cells(odd)[cells(plain).indexOf('plain.in')];
      expect(cells(odd)).toHaveLength(cells(plain).length);
      expect([`${odd.design.name}.in`, `'${odd.design.name}.in`]).toContain(name);
      expect(name).not.toMatch(/^\s*[=+\-@]/);
    });
  });
});

describe('CSV', () => {
  it('leaves negative numbers as numbers, and missing ones empty', () => {
    expect(writeCsv([[-1.5e-12, '-1', NaN, undefined, 'a"b']])).toBe('-1.5e-12,\'-1,,,"a""b"\r\n');
  });

  it('lists the ports of a straight with their Poiseuille values, then the probes', async () => {
    const boundary = { 's.in': { flow: 1e-7 }, 's.out': { pressure: 2 } };
    const network = await solveNetwork(drawn({ parts: [straight('s', 1000)], boundary, probes: [[500, 0]] }).design);
    const csv = writeResults({
      ...network,
      estimate: estimateError(network),
      resistors: network.solution,
      probes: [{ pressure: 2.6, velocity: [1.5e-3, 0] }],
    });
    const [header, inlet, outlet, probe] = csv
      .trim()
      .split('\r\n')
      .map((row) => row.split(','));
    expect(header.slice(0, 4)).toEqual(['name', 'role', 'pressure (Pa)', 'flow (m2/s)']);
    expect(Number(inlet[2])).toBeCloseTo(2 + (12 * 1e-3 * 1e-3 * 1e-7) / 1e-12, 10);
    expect(Number(outlet[3])).toBeCloseTo(-1e-7, 18);
    expect(probe[header.indexOf('velocity x (m/s)')]).toBe('0.0015');
  });
});
