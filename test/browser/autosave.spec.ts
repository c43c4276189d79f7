import { readFileSync } from 'node:fs';
import { chooseFromMenu, downloaded, expect, linkHash, openDesign, savedDesign, solved, test } from './support/app.ts';
import { channel, expectSaved, nameField, rename, renameAndWait } from './support/keeping.ts';

const autosave = JSON.parse(readFileSync('test/fixtures/autosave-1.json', 'utf8'));

/** Stores a record as an earlier release did, without the app's code. */
const plant = (page, record) =>
  page.evaluate(async (record) => {
    const opening = indexedDB.open('runnel-designs');
    opening.onupgradeneeded = () => opening.result.createObjectStore('designs');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction('designs', 'readwrite');
    transaction.objectStore('designs').put(record, record.id);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, record);

async function newTab(context) {
  const tab = await context.newPage();
  await tab.goto('./');
  return tab;
}

test('an edit survives a reload that follows at once, and wins over the link it began from', async ({ page }) => {
  await openDesign(page, channel('From a link'));
  await rename(page, 'My edit');
  await page.reload();
  await expect(nameField(page)).toHaveValue('My edit');
  await expectSaved(page, ['My edit']);
});

test('an edit survives a crash of the tab', async ({ context }) => {
  const tab = await context.newPage();
  await openDesign(tab, channel('Before'));
  await renameAndWait(tab, 'Crashed');
  const devtools = await context.newCDPSession(tab);
  devtools.send('Page.crash').catch(() => {});
  await tab.waitForEvent('crash');
  await expect(nameField(await newTab(context))).toHaveValue('Crashed');
});

test('the view is restored too', async ({ page }) => {
  await openDesign(page, channel('Viewed'));
  await renameAndWait(page, 'Viewed again');
  await page.getByRole('button', { name: 'Zoom in' }).click();
  const { view } = await savedDesign(page);
  await page.reload();
  await solved(page);
  expect((await savedDesign(page)).view).toEqual(view);
});

test('two tabs that edit one design keep both versions', async ({ page, context }) => {
  await openDesign(page, channel('Start'));
  await renameAndWait(page, 'Shared');
  const second = await newTab(context);
  await expect(nameField(second)).toHaveValue('Shared');
  await renameAndWait(page, 'First tab');
  await renameAndWait(second, 'Second tab');
  await expect(second.getByText('Both versions are kept')).toBeVisible();
  await renameAndWait(second, 'Second tab again');
  await Promise.all([page.reload(), second.reload()]);
  await expect(nameField(page)).toHaveValue('First tab');
  await expect(nameField(second)).toHaveValue('Second tab again');
  await expectSaved(second, ['Second tab again', 'First tab']);
});

test('a link, and a new design, leave earlier work on the shelf', async ({ page }) => {
  await openDesign(page, channel('Start'));
  await rename(page, 'Mine');
  await page.goto(`./${linkHash(channel('Theirs'))}`);
  await expect(nameField(page)).toHaveValue('Theirs');
  await rename(page, 'Theirs, edited');
  await chooseFromMenu(page, 'New design');
  expect(await savedDesign(page)).toMatchObject({ depth: 50, parts: [] });
  await expectSaved(page, ['Theirs, edited', 'Mine']);
  await chooseFromMenu(page, 'Saved designs…');
  await page.getByRole('button', { name: /^Mine/ }).click();
  await expect(nameField(page)).toHaveValue('Mine');
});

test('a deleted design can be brought back', async ({ page }) => {
  await openDesign(page, channel('Start'));
  await renameAndWait(page, 'Precious');
  await chooseFromMenu(page, 'Saved designs…');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(dialog.getByText('Nothing is saved yet')).toBeVisible();
  await dialog.getByRole('button', { name: 'Undo' }).click();
  await expect(dialog.getByRole('button', { name: /^Precious/ })).toBeVisible();
});

test('full storage is reported, and the work is stored once there is room', async ({ page }) => {
  await openDesign(page, channel('Start'));
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room', 'QuotaExceededError');
    };
  });
  await rename(page, 'No room');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expect(page.getByRole('button', { name: 'Not saved' })).toBeVisible();
  await page.reload();
  await expect(nameField(page)).toHaveValue('No room');
  await expect(page.getByText('Saved in this browser')).toBeVisible();
});

test('with all storage blocked it solves, says so, keeps work in the tab and asks before closing', async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
  });
  await openDesign(page, channel('Start'));
  await rename(page, 'Nowhere to go');
  const alert = page.getByRole('alert');
  await expect(alert).toContainText('blocks storage');
  const { bytes } = await downloaded(page, () => alert.getByRole('button', { name: 'Save to file' }).click());
  expect(JSON.parse(bytes.toString()).name).toBe('Nowhere to go');
  await chooseFromMenu(page, 'New design');
  await expectSaved(page, ['Nowhere to go']);
  const [question] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe('beforeunload');
  await question.accept();
});

test('a version 1 autosave opens', async ({ page, context }) => {
  await openDesign(page, channel('Start'));
  await plant(page, autosave);
  expect((await savedDesign(await newTab(context))).parts).toEqual(JSON.parse(autosave.text).parts);
});

test('a damaged autosave is reported and kept', async ({ page, context }) => {
  await openDesign(page, channel('Start'));
  await plant(page, { ...autosave, text: autosave.text.slice(0, 200) });
  const tab = await newTab(context);
  await expect(tab.getByRole('alert')).toContainText('Your last design was not opened');
  await renameAndWait(tab, 'Other work');
  await expectSaved(tab, [/./, /./]);
});
