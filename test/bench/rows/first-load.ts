import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { withBuiltApp } from '../../../scripts/built-app.ts';
import type { Row } from '../row.ts';

const BUDGET_KB = 300;

/**
 * Runs in the page. After each WebGL frame it looks for strong colours along the middle row: unsolved fluid and walls
 * are grey.
 */
const WATCH_FOR_HEATMAP = `{
  const { clear } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.clear = function (mask) {
    clear.call(this, mask);
    queueMicrotask(() => {
      const row = new Uint8Array(4 * this.drawingBufferWidth);
      this.readPixels(0, this.drawingBufferHeight >> 1, this.drawingBufferWidth, 1, this.RGBA, this.UNSIGNED_BYTE, row);
      if (row.some((red, i) => i % 4 === 0 && Math.abs(red - row[i + 1]) > 80)) window.firstHeatmapAt ??= Date.now();
    });
  };
}`;

const gzippedKb = (files: string[]): number =>
  files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/app${file}`)).length, 0) / 1000;

/** Counts each file that the page or its workers asked the server for on a first visit. */
export default (): Promise<Row[]> =>
  withBuiltApp(async ({ browser, server, url }) => {
    const askedAt = new Map<string, number>();
    server.on('request', (request) => {
      const file = request.url === '/' ? '/index.html' : request.url!;
      if (!askedAt.has(file)) askedAt.set(file, Date.now());
    });
    const page = await browser.newPage({ serviceWorkers: 'block' });
    await page.addInitScript(WATCH_FOR_HEATMAP);
    await page.goto(url);
    const heatmapAt = await (
      await page.waitForFunction<number>('window.firstHeatmapAt', null, { timeout: 120_000 })
    ).jsonValue();
    await page.waitForSelector('.konvajs-content', { state: 'attached', timeout: 120_000 });
    const files = [...askedAt.keys()];
    const before = files.filter((file) => askedAt.get(file)! <= heatmapAt);
    return [
      {
        work: 'First load, gzipped, until the first heatmap',
        measured: gzippedKb(before),
        unit: 'kB',
        baseline: BUDGET_KB,
        baselineName: 'The budget',
        target: 1,
        note: `${before.length} files, workers included; ${Math.round(gzippedKb(files))} kB once the grid and labels have followed`,
      },
    ];
  });
