import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { transform } from 'esbuild';
import type { Plugin } from 'vite';

/** Writes sw.js, which keeps every file of this build for use offline. */
export function offline(): Plugin {
  return {
    name: 'offline',
    apply: 'build',
    enforce: 'post',
    async generateBundle(_options, bundle) {
      const hash = createHash('sha256');
      const publicFiles = readdirSync('public');
      for (const file of Object.values(bundle)) hash.update(file.type === 'chunk' ? file.code : file.source);
      for (const file of publicFiles) hash.update(readFileSync(`public/${file}`));
      const files = ['./', ...Object.keys(bundle).filter((name) => name !== 'index.html'), ...publicFiles];
      const { code } = await transform(readFileSync('src/app/shell/offline/service-worker.ts', 'utf8'), {
        loader: 'ts',
        format: 'iife',
        define: { BUILD_FILES: JSON.stringify(files), BUILD_HASH: JSON.stringify(hash.digest('hex').slice(0, 12)) },
      });
      this.emitFile({ type: 'asset', fileName: 'sw.js', source: code });
    },
  };
}

/** Has the browser itself refuse any request to another host. */
export function ownHostOnly(): Plugin {
  const content = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; object-src 'none'";
  return {
    name: 'own-host-only',
    apply: 'build',
    transformIndexHtml: () => [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content } }],
  };
}

/**
 * Writes licences.txt. Vite's own list leaves out the packages that only workers use, so `collect` runs for those too.
 */
export function licences(): { collect: () => Plugin; write: Plugin } {
  const folders = new Set<string>();
  const noticeOf = (folder: string): string => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}\n`;
  };
  const collect = (): Plugin => ({
    name: 'collect-licences',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
        if (folder) folders.add(folder);
      }
    },
  });
  const write: Plugin = {
    name: 'write-licences',
    generateBundle() {
      const source = ['.', ...[...folders].sort()].map(noticeOf).join(`\n${'-'.repeat(80)}\n\n`);
      this.emitFile({ type: 'asset', fileName: 'licences.txt', source });
    },
  };
  return { collect, write };
}

/**
 * For workers that load file formats on demand: moves all but the entry file itself into another chunk.
 * Otherwise the lazy chunks import shared code from the entry, and a browser that runs it again gets two listeners.
 */
export function thinWorkerEntry(entries: RegExp): Plugin {
  let applies = false;
  const group = { name: 'worker-code', tags: ['$initial' as const], test: (id: string) => !entries.test(id) };
  return {
    name: 'thin-worker-entry',
    options: ({ input }) => void (applies = entries.test(String(input))),
    outputOptions: (options) => (applies ? { ...options, codeSplitting: { groups: [group] } } : null),
  };
}
