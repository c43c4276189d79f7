import { readFile } from 'node:fs/promises';
import { deflateRawSync } from 'node:zlib';
import { test as base, expect } from '@playwright/test';

export { expect };

/** Playwright's `test`, which also fails when the page throws. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    await use(page);
    expect(errors, 'uncaught errors in the page').toEqual([]);
  },
});

/** Made with zlib, apart from the app's own writer. */
export const linkHash = (json) => `#d=${deflateRawSync(JSON.stringify(json)).toString('base64url')}`;

export const hasStatus = (page, status) =>
  expect(page.locator('#root')).toHaveAttribute('data-status', status, { timeout: 180_000 });

export const solved = (page) => hasStatus(page, 'solved');

export async function openApp(page) {
  await page.goto('./');
  await solved(page);
}

/** Loads the page afresh on a design file's JSON, and waits for the status. */
export async function openDesign(page, json, status = 'solved') {
  await page.goto('about:blank');
  await page.goto(`./${linkHash(json)}`);
  await hasStatus(page, status);
}

export async function chooseFromMenu(page, item) {
  await page.getByRole('button', { name: 'Main menu' }).click();
  await page.getByRole('menu').getByText(item, { exact: true }).click();
}

/** The bytes of the file that `action` downloads, and its name. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** The open design, as the JSON of its file. */
export async function savedDesign(page) {
  const { bytes } = await downloaded(page, () => chooseFromMenu(page, 'Save to file'));
  return JSON.parse(bytes.toString());
}
