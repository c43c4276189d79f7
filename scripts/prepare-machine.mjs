// Installs what `npm start` and `npm test` need and a fresh clone lacks. It uses nothing but Node until the packages are there.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const succeeds = (command, stdio = 'inherit') => spawnSync(command, { shell: true, stdio }).status === 0;

function fail(message) {
  console.error(message);
  process.exit(1);
}

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`Building Runnel needs Node 20.19 or later. This is ${process.version}.`);
}

function hasPackages() {
  const { packages } = readJson('package-lock.json');
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    const manifest = `${folder}/package.json`;
    return folder === '' || optional || (existsSync(manifest) && readJson(manifest).version === version);
  });
}

function installPackages() {
  console.log('Installing packages…');
  // No package needs its install script, and the project's own would build everything twice.
  if (!succeeds('npm ci --include=dev --ignore-scripts --no-audit --no-fund')) fail('The packages did not install: see above.');
}

function installWithApt() {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
  if (!succeeds(`${sudo}apt-get --version`, 'ignore')) return false;
  succeeds(`${sudo}apt-get update`);
  // Ubuntu has no such package, only a wrapper for a snap.
  if (!succeeds('apt-cache policy chromium | grep -q "Candidate: [0-9]"', 'ignore')) return false;
  return succeeds(`${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium fonts-liberation`);
}

async function ensureBrowser() {
  const { findChromium } = await import('./chromium.mjs');
  if (findChromium()) return;
  console.log('Installing Chromium for the browser tests…');
  if (!installWithApt()) succeeds('npx playwright install --no-shell chromium');
  if (!findChromium()) fail('Chromium did not install. Install Chromium or Chrome, or set RUNNEL_CHROMIUM to its path.');
}

checkNode();
if (!hasPackages()) installPackages();
if (process.argv.includes('--browser')) await ensureBrowser();
