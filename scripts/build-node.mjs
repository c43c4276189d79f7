// Bundles the command to dist/cli and the library to dist/lib. Name one of them to build only that.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { build } from 'esbuild';

const TARGETS = { cli: { runnel: 'src/cli/main.ts' }, lib: { index: 'src/index.ts' } };
const WORKER_URL = /new URL\('(\.[^']+)\.ts', import\.meta\.url\)/g;
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/**
 * Points each `new URL('./worker.ts', import.meta.url)` at a bundle beside the entry, and notes that it must be built.
 */
function workerUrls(found) {
  const load = ({ path }) => ({
    loader: 'ts',
    contents: readFileSync(path, 'utf8').replace(WORKER_URL, (_url, worker) => {
      found[basename(worker)] = resolve(dirname(path), `${worker}.ts`);
      return `new URL('./${basename(worker)}.js', import.meta.url)`;
    }),
  });
  return { name: 'worker-urls', setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) };
}

async function bundle(entryPoints, outdir) {
  const workers = {};
  await build({
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    external: Object.keys(dependencies),
    plugins: [workerUrls(workers)],
  });
  return workers;
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS)) {
  const outdir = `dist/${name}`;
  rmSync(outdir, { recursive: true, force: true });
  const workers = await bundle(TARGETS[name], outdir);
  if (Object.keys(workers).length > 0) await bundle(workers, outdir);
  if (name === 'cli') chmodSync(`${outdir}/runnel.js`, 0o755);
}
