import { paperGridOf } from '../../src/app/features/examples/paper.ts';
import { designToJson } from '../../src/design/file/write.ts';
import { expect, openDesign, solved, test } from './support/app.ts';

const SLOW = { timeout: 180_000 };

/** Four crosses round one loop. */
const loop = (arm) => ({
  runnel: 1,
  parts: [0, 1, 2, 3].map((i) => ({
    id: `x${i}`,
    kind: 'cross',
    arm,
    at: [(i % 2) * (2 * arm + 100), Math.floor(i / 2) * (2 * arm + 100)],
  })),
  boundary: { 'x0.west': { pressure: 2 }, 'x1.east': { pressure: 0 } },
});

async function startVerify(page) {
  await page.getByRole('button', { name: 'Verify' }).click();
  return page.getByRole('dialog', { name: 'Verify' });
}

const figure = async (dialog, name) => Number(await dialog.getByRole('row', { name }).getByRole('cell').textContent());
const verifiers = (page) => page.workers().filter((worker) => worker.url().includes('verify'));

/** Runs in the worker: once it has reported some progress on the whole device, it stays busy until it is terminated. */
function stayBusyMidway() {
  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (message, ...rest) {
    postMessage.call(this, message, ...rest);
    const progress = message?.argumentList?.[0]?.value;
    if (progress?.stage === 'whole' && progress.fraction > 0) for (;;);
  };
}

/** Keeps Verify from finishing, so that a test does not race it. */
const holdVerify = (page) =>
  page.route(/verify-worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${stayBusyMidway})();\n${await response.text()}` });
  });

test('Verify compares a design with a loop, in figures and on a map', async ({ page }) => {
  await openDesign(page, loop(100));
  const dialog = await startVerify(page);
  await expect(dialog.getByRole('status')).toHaveText(/agree to [3-6] digits, within the error estimate/, SLOW);
  const flows = await figure(dialog, 'Flows, largest');
  expect(flows).toBeGreaterThan(1e-8);
  expect(flows).toBeLessThan(await figure(dialog, 'Bound'));
  expect(await figure(dialog, 'Velocity field')).toBeGreaterThan(flows);

  const colours = await dialog.getByRole('img', { name: /Map of the difference/ }).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer).filter((pixel) => pixel >>> 24 === 255)).size;
  });
  expect(colours).toBeGreaterThan(100);
  await dialog.getByRole('button', { name: 'Done' }).click();
  await expect(dialog).toBeHidden();
});

test('Cancel stops a run midway, and ends its worker', async ({ page }) => {
  await holdVerify(page);
  await openDesign(page, { ...designToJson(paperGridOf(6)), accuracy: 1e-10 });
  const dialog = await startVerify(page);
  await expect.poll(() => dialog.getByRole('progressbar').evaluate((bar) => bar.position), SLOW).toBeGreaterThan(0);
  await expect(dialog.getByRole('status')).toHaveText('Solving the whole device…');
  expect(verifiers(page)).toHaveLength(1);
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(dialog).toBeHidden();
  await expect.poll(() => verifiers(page).length, SLOW).toBe(0);
  await solved(page);
});

test('a device too large to verify is refused, with the limit', async ({ page }) => {
  await openDesign(page, designToJson(paperGridOf(26)));
  await expect((await startVerify(page)).getByRole('alert')).toHaveText(
    /too large to solve as one domain.*limit is \d/,
    SLOW,
  );
});
