import { spawnSync } from 'node:child_process';
import vite from 'vite/package.json';
import { expect, it } from 'vitest';
import lock from '../../../package-lock.json';
import manifest from '../../../package.json';
import { scratch } from '../cli/run.ts';

const { folder, file } = scratch();
// With no packages to install, the script only checks Node.
file('package-lock.json', { packages: {} });

function prepareAs(version) {
  const script = new URL('../../../scripts/prepare-machine.mjs', import.meta.url);
  const code = `Object.defineProperty(process.versions, 'node', { value: '${version}' }); import(${JSON.stringify(script)});`;
  return spawnSync(process.execPath, ['-e', code], { cwd: folder, encoding: 'utf8' });
}

it('states the range of Node that Vite needs', () => {
  expect([manifest.engines.node, lock.packages[''].engines.node]).toEqual([vite.engines.node, vite.engines.node]);
});

it.each(['20.19.0', '22.12.0', '23.0.0', '24.1.0'])('accepts Node %s', (version) => {
  expect(prepareAs(version)).toMatchObject({ status: 0, stderr: '' });
});

it.each(['18.20.4', '20.18.3', '21.7.3', '22.11.0'])('tells Node %s what is needed', (version) => {
  const { status, stderr } = prepareAs(version);
  expect(status).toBe(1);
  expect(stderr).toContain(`needs Node 20 from 20.19, or Node 22.12 or later. This is ${version}`);
});
