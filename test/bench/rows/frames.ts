import type { Browser, Page } from '@playwright/test';
import { withBuiltApp } from '../../../scripts/built-app.ts';
import { linkHash } from '../../browser/support/app.ts';
import { CROSS_PITCH, crossGrid } from '../cross-grid.ts';
import type { Row } from '../row.ts';

const [FEW, MANY] = [25, 2500];
const [WARM_UP, FRAMES] = [20, 60];

type Spot = [x: number, y: number];

/**
 * Where each gesture is pressed, and how far it swings in pixels. `middle` is that of the canvas, where a cross lies.
 */
const GESTURES: Record<
  string,
  (page: Page, middle: Spot) => Promise<{ from: Spot; swing: number; button?: 'middle' }>
> = {
  'changing a pump': async (page) => ({
    from: await middleOf(page, 'input[aria-label^="Flow in"][type=range]'),
    swing: 100,
  }),
  panning: async (_, middle) => ({ from: middle, swing: 60, button: 'middle' }),
  'dragging a part': async (_, middle) => ({ from: middle, swing: 60 }),
};

async function middleOf(page: Page, selector: string): Promise<Spot> {
  const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
  return [x + width / 2, y + height / 2];
}

interface Cost {
  /** The page's thread's processor time, in ms. */
  frame: number;
  longestTask: number;
}

/** Every part is in view, which is the hardest case for the large design. */
async function costsFor(browser: Browser, url: string, count: number): Promise<Cost[]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  const side = Math.sqrt(count);
  const centre = CROSS_PITCH * Math.floor(side / 2);
  await page.goto(
    url +
      linkHash({ ...crossGrid(count), view: { camera: { centre: [centre, centre], span: 1.7 * side * CROSS_PITCH } } }),
  );
  const costs: Cost[] = [];
  for (const gesture of Object.values(GESTURES)) {
    await page.waitForSelector('[data-status=solved]', { timeout: 300_000 });
    const { from, swing, button } = await gesture(page, await middleOf(page, '[role=application]'));
    const play = async (frames: number): Promise<void> => {
      for (let frame = 1; frame <= frames; frame++) {
        const turn = (2 * Math.PI * frame) / WARM_UP;
        await page.mouse.move(from[0] + swing * Math.sin(turn), from[1] + swing * (1 - Math.cos(turn)));
        await page.evaluate('new Promise(requestAnimationFrame)');
      }
    };
    await page.mouse.move(...from);
    await page.mouse.down({ button });
    await play(WARM_UP);
    const tasks = await taskTimes(browser, page, () => play(FRAMES));
    await page.mouse.up({ button });
    costs.push({ frame: tasks.reduce((sum, time) => sum + time, 0) / FRAMES, longestTask: Math.max(...tasks) });
  }
  await page.close();
  return costs;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Processor time, in µs. */
  tdur?: number;
}

/** The processor time of each task on the thread that handles the pointer. */
async function taskTimes(browser: Browser, page: Page, work: () => Promise<void>): Promise<number[]> {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline', 'devtools.timeline'] });
  await work();
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const main = events.find(({ name }) => name === 'FireAnimationFrame')!;
  return events
    .filter(({ name, pid, tid }) => name === 'RunTask' && pid === main.pid && tid === main.tid)
    .map(({ tdur = 0 }) => tdur / 1000);
}

export default (): Promise<Row[]> =>
  withBuiltApp(async ({ browser, url }) => {
    const [few, many] = [await costsFor(browser, url, FEW), await costsFor(browser, url, MANY)];
    const size = `${MANY.toLocaleString('en')} parts`;
    return Object.keys(GESTURES).flatMap((name, i) => [
      {
        work: `Main thread, a frame while ${name}, ${size}`,
        measured: many[i].frame,
        baseline: few[i].frame,
        baselineName: `${FEW} parts`,
        target: 0.5,
      },
      {
        work: `Longest task while ${name}, ${size}`,
        measured: many[i].longestTask,
        baseline: 50,
        baselineName: 'A long task',
        target: 1,
      },
    ]);
  });
