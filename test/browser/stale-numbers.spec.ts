import type { Page } from '@playwright/test';
import { chooseFromMenu, expect, openDesign, savedDesign, solved, test } from './support/app.ts';
import { type } from './support/canvas.ts';
import { inSeries, openResults, reading, savedRows } from './support/results.ts';

const PUMPED = { ...inSeries(), depth: 40, boundary: { 'a.in': { flow: '3 µL/min' }, 'b.out': { pressure: 0 } } };

const choose = (page: Page, name: string): Promise<void> => page.getByRole('radio', { name, exact: true }).click();

test('a sweep is never shown in the unit of another model or kind of pump', async ({ page }) => {
  await openDesign(page, PUMPED);
  const panel = await openResults(page, 'Sweep');
  const [end, chart] = [panel.getByLabel('Sweep to'), panel.locator('.chart')];
  await type(page, 'Sweep to', '7');
  await panel.getByRole('button', { name: 'Run' }).click();
  await expect(panel.getByRole('status')).toHaveText('9 points done.');

  await choose(page, 'Planar');
  // Twice the pump's 3 µL/min over 40 µm.
  await expect(end).toHaveValue('2.5 mm²/s');
  await expect(chart).toHaveCount(0);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(end).toHaveValue('7 µL/min');
  await expect(panel.getByRole('status')).toHaveText('9 points done.');
  expect((await savedRows(page, panel)).at(-1)).toEqual([7, expect.closeTo(7, 9)]);

  await openResults(page, 'Ports');
  await panel.getByRole('button', { name: 'a.in' }).click();
  await openResults(page, 'Sweep');
  await choose(page, 'Pressure');
  await expect(end).toHaveValue('10 mbar');
  await expect(chart).toHaveCount(0);
});

test('sliders come back from Planar as they were', async ({ page }) => {
  const sliders = [
    { parameter: { pump: 'a.in' }, min: 1e-11, max: 9e-11 },
    { parameter: { setting: 'depth' }, min: 20, max: 80 },
  ];
  await openDesign(page, { ...PUMPED, sliders });
  for (const model of ['Planar', 'With depth', 'Planar', 'With depth']) await choose(page, model);
  const [flow, depth, ...others] = (await savedDesign(page)).sliders;
  expect([flow.min, flow.max, depth, others]).toEqual([
    expect.closeTo(1e-11, 22),
    expect.closeTo(9e-11, 22),
    sliders[1],
    [],
  ]);
});

test('a blocked outlet counts, unless the user leaves it out', async ({ page }) => {
  const boundary = { 'y.in': { flow: '6 µL/min' }, 'y.left': { pressure: 0 } };
  await openDesign(page, { runnel: 1, depth: 40, parts: [{ id: 'y', kind: 'y' }], boundary });
  const panel = await openResults(page, 'Outlets');
  await expect(panel.locator('.xtick')).toHaveText(['y.left', 'y.right']);
  await expect(reading(panel, 'Least')).toHaveText('0 µL/min');
  await expect(reading(panel, 'Variation')).toHaveText('100%');
  await panel.getByLabel('Show').selectOption('Share');
  expect((await savedRows(page, panel)).slice(1).map(([, share]) => share)).toEqual([
    expect.closeTo(100, 6),
    expect.closeTo(0, 6),
  ]);
  await panel.getByText('1 blocked or reversed').click();
  await panel.getByRole('checkbox', { name: 'y.right' }).uncheck();
  await expect(reading(panel, 'Least')).toHaveText('6 µL/min');
  await panel.getByRole('checkbox', { name: 'y.right' }).check();
  await expect(reading(panel, 'Least')).toHaveText('0 µL/min');
});

test('an imbalance is told in the units chosen in the page', async ({ page }) => {
  await openDesign(page, { ...PUMPED, boundary: { 'a.in': { flow: '3 µL/min' } } }, 'error');
  const bar = page.getByRole('contentinfo');
  await expect(bar).toContainText('3 µL/min more enters than leaves. Add an outlet');
  await page.getByRole('combobox', { name: /^Flow/ }).selectOption('µL/h');
  await expect(bar).toContainText('180 µL/h more enters');
});

test('walls that touch are marked, and the export warns of them beside an overlap', async ({ page }) => {
  const spur = (id: string, at: number[]): object => ({ id, kind: 'straight', width: 100, length: 400, at, angle: 90 });
  await openDesign(page, { ...PUMPED, parts: [...PUMPED.parts, spur('c', [500, 50]), spur('d', [2200, 0])] });
  await solved(page);
  await expect(page.locator('.canvas-mark')).toHaveText(['Overlap', 'Walls touch']);
  await chooseFromMenu(page, 'Export…');
  await expect(
    page
      .getByRole('dialog')
      .locator('.notice.warning')
      .filter({ hasText: /^Parts/ }),
  ).toHaveText([/b and d overlap/, /a and c touch/]);
});
