import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** The built command: `npm run build:cli` makes it. */
const COMMAND = fileURLToPath(new URL('../../../dist/cli/runnel.js', import.meta.url));

export const runnel = (args, input = '') =>
  spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8', input });

/** Runs a line of shell in `folder`, with `runnel` as a command. */
export const shell = (folder, line) =>
  spawnSync('bash', ['-c', `runnel() { "$NODE" "$RUNNEL" "$@"; }; set -o pipefail; ${line}`], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, RUNNEL: COMMAND },
  });

/** A folder that lasts as long as the test file, and a function that writes a file in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'runnel-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name, contents) => {
    writeFileSync(
      join(folder, name),
      typeof contents === 'string' || Buffer.isBuffer(contents) ? contents : JSON.stringify(contents),
    );
    return join(folder, name);
  };
  return { folder, file };
}
