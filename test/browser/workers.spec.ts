import { expect, openDesign, solved, test } from './support/app.ts';
import { canvasMap, expectColours, OUTSIDE, VIRIDIS } from './support/pixels.ts';

const CAMERA = { centre: [0, 0], span: 1000 };

/** By symmetry the middle of the cross is halfway between the pumps, and so are its closed arms. */
const CROSS = {
  runnel: 1,
  parts: [{ id: 'x', kind: 'cross' }],
  boundary: { 'x.west': { pressure: 10 }, 'x.east': { pressure: 0 } },
  view: { camera: CAMERA },
};
const COLOURS = [
  [[0, 0], VIRIDIS[2]],
  [[0, 200], VIRIDIS[2]],
  [[-298, 0], VIRIDIS[4]],
  [[298, 0], VIRIDIS[0]],
];

/**
 * Counts the part solves that the page asks of its workers. With `fatal`, that many of them kill their worker instead.
 */
const watchSolves = (page, fatal = 0) =>
  page.addInitScript((fatal) => {
    const { postMessage } = Worker.prototype;
    window.solves = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] !== 'solve' || ++window.solves > fatal) return postMessage.call(this, message, ...rest);
      setTimeout(() => this.dispatchEvent(new ErrorEvent('error', { message: 'out of memory' })));
    };
  }, fatal);

const solveCount = (page) => page.evaluate(() => window.solves);

const storedKeys = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('runnel-parts'));
    return result(database.transaction('cores').objectStore('cores').getAllKeys());
  });

test('solves a part once, even across a reload', async ({ page }) => {
  await watchSolves(page);
  await openDesign(page, CROSS);
  expect(await solveCount(page), 'a draft and a final solve').toBe(2);
  await expect.poll(async () => (await storedKeys(page)).length).toBe(2);
  await openDesign(page, CROSS);
  await expectColours(page, CAMERA, COLOURS);
  expect(await solveCount(page)).toBe(0);
});

test('solves with storage blocked', async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Blocked.', 'SecurityError');
    };
  });
  await openDesign(page, CROSS);
  await expectColours(page, CAMERA, COLOURS);
});

test('replaces workers that crash, says so, and goes on solving', async ({ page }) => {
  await openDesign(page, CROSS);
  for (const worker of page.workers()) await worker.evaluate(() => void setTimeout(() => JSON.parse('{')));
  await expect(page.getByText('A solver crashed and was restarted').first()).toBeVisible();
  await solved(page);
  await page.getByRole('radio', { name: 'With depth' }).click();
  await expect(page.getByRole('group', { name: 'Pressure scale' })).toContainText('mbar');
  await solved(page);
  await expectColours(page, CAMERA, COLOURS);
});

test('names a part that kills every worker, and shows no flow in it', async ({ page }) => {
  await watchSolves(page, 1000);
  await openDesign(page, CROSS, 'error');
  await expect(page.getByText('Part "x" could not be solved').first()).toBeVisible();
  await expectColours(page, CAMERA, [
    [
      [0, 0],
      [205, 145, 149],
    ],
  ]);
});

test("moves a dragged part's picture without waiting for the worker", async ({ page }) => {
  await openDesign(page, CROSS);
  await page.evaluate(() => void (Worker.prototype.postMessage = () => {}));
  const { box, place } = await canvasMap(page, CAMERA);
  const onPage = (point) => [box.x + place(point)[0], box.y + place(point)[1]];
  await page.mouse.move(...onPage([0, 0]));
  await page.mouse.down();
  await page.mouse.move(...onPage([150, 150]), { steps: 4 });
  await expectColours(page, CAMERA, [
    [[150, 300], VIRIDIS[2]],
    [[0, 0], OUTSIDE],
  ]);
  await expect(page.locator('#root')).toHaveAttribute('data-status', 'solving');
});
