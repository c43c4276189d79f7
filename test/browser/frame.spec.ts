import AxeBuilder from '@axe-core/playwright';
import { EXAMPLES } from '../../src/app/features/examples/index.ts';
import { chooseFromMenu, expect, hasStatus, linkHash, openApp, openDesign, solved, test } from './support/app.ts';
import { channel, nameField, renameAndWait } from './support/keeping.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });

async function expectAccessible(page, where) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(
      serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`),
      where,
    )
    .toEqual([]);
}

test('every example opens from the gallery and solves with no warning', async ({ page }) => {
  test.slow();
  await openApp(page);
  expect(EXAMPLES.length).toBeGreaterThanOrEqual(8);
  for (const example of EXAMPLES) {
    await button(page, 'Examples').click();
    const card = page.getByRole('listitem').filter({ has: button(page, example.title) });
    await expect(card.locator('img')).not.toHaveJSProperty('naturalWidth', 0);
    await card.click();
    await expect(nameField(page)).toHaveValue(example.design().name);
    await solved(page);
    await expect(page.getByRole('contentinfo')).toContainText(/\d+ digits hold/);
    await expect(page.locator('.shell-problem-summary')).toHaveCount(0);
  }
});

test('flows that cannot balance are named in the status bar, and lead to the port', async ({ page }) => {
  await openDesign(page, channel('Stuck', { boundary: { 'a.in': { flow: '1 µL/min' } } }), 'error');
  await page.getByRole('contentinfo').getByRole('button', { name: /a\.in/ }).click();
  await page.getByRole('dialog', { name: 'Problems' }).getByRole('button').click();
  await expect(page.getByRole('complementary', { name: 'Inspector' })).toContainText('a.in');
});

test('a fault while drawing gives a page that says so, with the design still there to save', async ({ page }) => {
  await page.addInitScript(() => {
    window.ResizeObserver = function () {
      throw new Error('A fault for this test');
    };
  });
  await page.goto(`./${linkHash(channel('Survivor'))}`);
  await expect(page.getByRole('alert')).toContainText('A fault for this test');
  await hasStatus(page, 'error');
  await expect(button(page, 'Save to file')).toBeVisible();
});

test('the theme follows the system until one is chosen, and the choice is kept', async ({ page }) => {
  const html = page.locator('html');
  await openDesign(page, channel('Themed'));
  await expect(html).toHaveCSS('color-scheme', 'light');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(html).toHaveCSS('color-scheme', 'dark');
  await chooseFromMenu(page, 'Light theme');
  await page.reload();
  await solved(page);
  await expect(html).toHaveCSS('color-scheme', 'light');
});

test('the menu and dialogs work by keyboard, and give the focus back', async ({ page }) => {
  await openDesign(page, channel('Keys'));
  await button(page, 'Main menu').focus();
  for (const key of ['Enter', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('dialog', { name: 'Saved designs' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(button(page, 'Main menu')).toBeFocused();
});

for (const [width, height] of [
  [1280, 720],
  [1024, 768],
  [768, 1024],
]) {
  test(`at ${width} × ${height} the controls are in view and none covers another`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await openDesign(page, channel('A design with quite a long name, as some of them have'));
    await button(page, 'Results').click();
    await expect(page.getByRole('tab').first()).toBeVisible();
    for (const control of await page.locator(':is(header, main, footer) :is(button, select):enabled:visible').all()) {
      await expect(control).toBeInViewport({ ratio: 1 });
      await control.click({ trial: true });
    }
    const canvas = await page.getByRole('application').boundingBox();
    expect(Math.min(canvas.width, canvas.height)).toBeGreaterThan(350);
  });
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe-core finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const sliders = [{ parameter: { part: 'a', field: 'length' }, min: 500, max: 2000 }];
    const design = channel('Checked', {
      sliders,
      boundary: { 'a.in': { pressure: '1 bar' }, 'a.out': { pressure: 0 } },
    });
    await openDesign(page, design);
    await renameAndWait(page, 'Checked again');
    await expectAccessible(page, 'the editor');

    await page.getByRole('application').press('n');
    await button(page, 'Results').click();
    await expect(page.getByRole('tab').first()).toBeVisible();
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      await expectAccessible(page, `results: ${await tab.textContent()}`);
    }

    const dialogs = [
      ...['Examples', 'Share', 'Export', 'Verify', 'New part'].map((name) => [name, () => button(page, name).click()]),
      ...['Saved designs…', 'Keyboard shortcuts'].map((name) => [name, () => chooseFromMenu(page, name)]),
      [
        'Embed',
        () =>
          button(page, 'Share')
            .click()
            .then(() => page.getByRole('tab', { name: 'Embed' }).click()),
      ],
    ];
    for (const [name, open] of dialogs) {
      await open();
      await expect(page.getByRole('dialog')).toBeVisible();
      await expectAccessible(page, name);
      await page.getByRole('dialog').getByRole('button', { name: 'Close', exact: true }).first().click();
      await expect(page.getByRole('dialog')).toHaveCount(0);
    }
    await button(page, 'Main menu').click();
    await expectAccessible(page, 'the main menu');

    await page.goto(`./?embed${linkHash(design)}`);
    await solved(page);
    await expectAccessible(page, 'the embedded view');
  });
}
