// Runs each file in rows/ in a process of its own, so that peak memory is that file's, and prints one table.
// Arguments pick files by name: `npm run bench -- parts fmm`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Row } from './row.ts';

const MARK = 'rows: ';
const folder = new URL('rows/', import.meta.url);

async function measure(name: string): Promise<void> {
  const rows: Row[] = await (await import(new URL(`${name}.ts`, folder).href)).default();
  const memory = process.resourceUsage().maxRSS / 1024;
  console.log(MARK + JSON.stringify(rows.map((row) => ({ memory, ...row }))));
}

const figure = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });

function lineOf({ work, measured, baseline, baselineName, unit = 'ms', target, error, memory, note }: Row): string {
  const ratio = baseline === null ? undefined : baseline / measured;
  const cells = [
    note ? `${work} (${note})` : work,
    `${figure(measured)} ${unit}`,
    `${baselineName}: ${baseline === null ? 'missing' : `${figure(baseline)} ${unit}`}`,
    ratio === undefined ? '' : figure(ratio),
    ratio === undefined ? figure(target) : `${figure(target)}, ${ratio >= target ? 'met' : 'MISSED'}`,
    error?.toExponential(0) ?? '',
    memory === undefined ? '' : `${Math.round(memory)} MB`,
  ];
  return `| ${cells.join(' | ')} |`;
}

function report(names: string[]): void {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}\n`,
  );
  console.log(
    '| Work | Runnel | Baseline | Baseline ÷ Runnel | Target | Error | Peak memory |\n| --- | --- | --- | --- | --- | --- | --- |',
  );
  for (const name of names) {
    const args = [...process.execArgv, fileURLToPath(import.meta.url), '--measure', name];
    const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
    const result = stdout.split('\n').find((line) => line.startsWith(MARK));
    if (result) (JSON.parse(result.slice(MARK.length)) as Row[]).forEach((row) => console.log(lineOf(row)));
    else {
      console.log(`| ${name} | failed | | | | | |`);
      process.exitCode = 1;
    }
  }
}

const known = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (asked[0] === '--measure') await measure(asked[1]);
else if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${known.join(', ')}.`);
  process.exitCode = 2;
} else report(asked.length ? asked : known);
