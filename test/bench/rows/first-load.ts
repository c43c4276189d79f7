import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { withBuiltApp } from '../../../scripts/built-app.ts';
import type { Row } from '../row.ts';

const BUDGET_KB = 300;

/** The files that the server was asked for, by the page and its workers, until a first visit had solved and drawn its example. */
function filesOfFirstVisit(): Promise<string[]> {
  return withBuiltApp(async ({ browser, server, url }) => {
    const files = new Set<string>();
    server.on('request', (request) => files.add(request.url === '/' ? '/index.html' : request.url!));
    const page = await browser.newPage();
    await page.goto(url);
    await page.waitForSelector('#root[data-status=solved]', { timeout: 120_000 });
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    return [...files];
  });
}

export default async (): Promise<Row[]> => {
  const files = await filesOfFirstVisit();
  const sizes = files.map((file) => gzipSync(readFileSync(`dist/app${file}`)).length / 1000);
  return [
    {
      work: 'First load, gzipped, until the first heatmap',
      measured: sizes.reduce((sum, size) => sum + size),
      unit: 'kB',
      baseline: BUDGET_KB,
      baselineName: 'The budget',
      target: 1,
      note: `${files.length} files, workers included, each counted once; the largest is ${Math.round(Math.max(...sizes))} kB`,
    },
  ];
};
