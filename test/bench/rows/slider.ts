import type { Page } from '@playwright/test';
import { withBuiltApp } from '../../../scripts/built-app.ts';
import { partGeometry } from '../../../src/parts/geometry.ts';
import { defaultParams } from '../../../src/parts/kinds.ts';
import { planPart } from '../../../src/stokes/core/plan.ts';
import { partResponse } from '../../../src/stokes/response/response.ts';
import { solveCore } from '../../../src/stokes/core/solve.ts';
import { linkHash } from '../../browser/support/app.ts';
import { medianTime, type Row } from '../row.ts';

const [WARM_UP, MOVES] = [10, 15];

/**
 * `redrawn()` gives the time from the next slider event until a mesh that is new to the GPU has been drawn, with a flow
 * on it.
 */
const STOPWATCH = `{
  const gl = WebGL2RenderingContext.prototype, { bufferData } = gl;
  let moved, stop;
  addEventListener('input', (event) => (moved = event.timeStamp), true);
  gl.bufferData = function (target, ...rest) {
    if (target === this.ELEMENT_ARRAY_BUFFER && moved) queueMicrotask(() => stop?.(performance.now() - moved));
    return bufferData.call(this, target, ...rest);
  };
  window.redrawn = () => ((moved = 0), new Promise((resolve) => (stop = resolve)));
}`;

async function sliderTime(page: Page, url: string, depth: number | undefined): Promise<number> {
  const boundary = { 'y.in': { pressure: 10 }, 'y.left': { pressure: 0 }, 'y.right': { pressure: 0 } };
  const view = { camera: { centre: [0, 0], span: 1500 } };
  await page.addInitScript(STOPWATCH);
  await page.goto(url + linkHash({ runnel: 1, depth, parts: [{ id: 'y', kind: 'y', spread: 40 }], boundary, view }));
  await page.waitForSelector('[data-status=solved]', { timeout: 300_000 });
  await page.getByRole('application').click();
  const slider = page.getByRole('slider', { name: /spread|angle between/i });
  await slider.dispatchEvent('pointerdown');
  const times = await slider.evaluate(async (input: HTMLInputElement, count) => {
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')!.set!;
    const found: number[] = [];
    while (found.length < count) {
      const redrawn = (window as unknown as { redrawn(): Promise<number> }).redrawn();
      setValue.call(input, input.valueAsNumber + 1);
      input.dispatchEvent(new Event('input', { bubbles: true }));
      found.push(await redrawn);
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    }
    return found;
  }, WARM_UP + MOVES);
  await page.close();
  return times.slice(WARM_UP).sort((a, b) => a - b)[MOVES >> 1];
}

function matrixTime(depth: number | undefined): Promise<number> {
  const [{ body }] = partGeometry({ kind: 'y', params: { ...defaultParams('y'), spread: 60 } }, {}).segments;
  return medianTime(
    () => {
      const plan = planPart(body.region, { depth, accuracy: 1e-6 });
      return partResponse(plan, solveCore(plan.task!));
    },
    7,
    4,
  );
}

export default async (): Promise<Row[]> => {
  const rows: Row[] = [];
  for (const depth of [undefined, 50]) {
    rows.push({
      work: `Slider on a Y-junction until the heatmap is redrawn, ${depth ? `${depth} µm deep` : 'planar'}`,
      measured: await withBuiltApp(async ({ browser, url }) =>
        sliderTime(await browser.newPage({ serviceWorkers: 'block' }), url, depth),
      ),
      baseline: await matrixTime(depth),
      baselineName: 'Its matrix at the default accuracy',
      target: 1,
      note: 'From the input event to the draw calls of the coarse picture, the wait for a frame included',
    });
  }
  return rows;
};
