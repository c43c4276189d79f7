// Sets the inertia estimate beside what inertia really changes. With --remake, FreeFem++ first works those changes out
// again.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { mergeElements } from '../../../src/design/layout/merge.ts';
import { solveDesign } from '../../../src/analysis/report.ts';
import { CASE_NAMES, inertiaCase, REYNOLDS_NUMBERS, UNIT_FLOW } from './cases.ts';
import { navierStokesScript } from './script.ts';

const STORED = new URL('changes.json', import.meta.url);
const largest = (values) => Math.max(...values.map(Math.abs));

function runFreeFem(script) {
  const folder = mkdtempSync(join(tmpdir(), 'runnel-inertia-'));
  try {
    writeFileSync(join(folder, 'flow.edp'), script);
    return execFileSync('FreeFem++-nw', ['-v', '0', '-ne', join(folder, 'flow.edp')], { encoding: 'utf8' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * At each Reynolds number: the largest change from Stokes flow at a port, over the range of pressures or the largest
 * flow.
 */
function changesOf(name) {
  const design = inertiaCase(name, 1);
  const layout = layoutOf(design);
  const terminals = [...layout.terminalOf.values()];
  const inflows = terminals.map((terminal) => {
    const pump = design.boundary[layout.terminals[terminal].name] ?? { flow: 0 };
    return 'flow' in pump ? pump.flow / UNIT_FLOW : undefined;
  });
  const region = mergeElements(layout, [...layout.elements.keys()], terminals);
  const lines = runFreeFem(navierStokesScript(region, inflows, [0, ...REYNOLDS_NUMBERS])).match(/^ports .*/gm);
  const [stokes, ...others] = lines.map((line) => line.split(' ').slice(1).map(Number));
  const change = (values, parity) => {
    const [before, after] = [stokes, values].map((each) => each.filter((_, i) => i % 2 === parity));
    return largest(after.map((value, i) => value - before[i])) / largest(before);
  };
  return others.map((values) => Number(Math.max(change(values, 0), change(values, 1)).toPrecision(2)));
}

if (process.argv.includes('--remake')) {
  writeFileSync(
    STORED,
    `${JSON.stringify(Object.fromEntries(CASE_NAMES.map((name) => [name, changesOf(name)])), null, 2)}\n`,
  );
}

const percent = (share) => `${Number((100 * share).toPrecision(2))}%`;
console.log(`| Part | ${REYNOLDS_NUMBERS.map((reynolds) => `Re = ${reynolds}`).join(' | ')} |`);
for (const [name, changes] of Object.entries(JSON.parse(readFileSync(STORED, 'utf8')))) {
  const cells = [];
  for (const [i, reynolds] of REYNOLDS_NUMBERS.entries()) {
    cells.push(`${percent(changes[i])} (${percent((await solveDesign(inertiaCase(name, reynolds))).inertiaError)})`);
  }
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
