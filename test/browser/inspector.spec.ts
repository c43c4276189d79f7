import { expect, openDesign, solved, test } from './support/app.ts';
import { canvas, field, inspector, middleOf, pull, straights, survey, type } from './support/canvas.ts';

const LINE = straights(
  { a: [-1000, 0], b: [0, 0] },
  { boundary: { 'a.in': { flow: '3 µL/min' }, 'b.out': { pressure: 0 } } },
);

test('fields take typed units, ask about 1,000 and keep a refused text', async ({ page }) => {
  await openDesign(page, LINE);
  await canvas(page).press('n');
  await type(page, 'Length', '0,5 mm');
  await expect(field(page, 'Length')).toHaveValue('500 µm');
  await type(page, 'Length', '1,200');
  await page.getByRole('button', { name: '1200 µm' }).click();
  for (const [text, message] of [
    ['50mbar', 'unit of a pressure'],
    ['-3', 'must be positive'],
  ]) {
    await type(page, 'Width', text);
    await expect(inspector(page).getByRole('alert')).toContainText(message);
    await expect(field(page, 'Width')).toHaveValue(text);
  }
  await page.keyboard.press('Escape');
  await expect(field(page, 'Width')).toHaveValue('100 µm');
  const { part, mateOf } = await survey(page);
  expect(part('a')).toMatchObject({ length: 1200, width: 100 });
  expect(mateOf('a.out')).toBe('b.in');

  await type(page, 'Y', '0.25mm');
  expect((await survey(page)).part('a').at[1]).toBe(250);
  await field(page, 'Y').press('ControlOrMeta+z');
  await expect(field(page, 'Y')).toHaveValue('0 µm');
});

test('a slider reshapes as it is held, and is one undo step', async ({ page }) => {
  await openDesign(page, LINE);
  await canvas(page).press('n');
  const pressure = inspector(page)
    .getByText(/^[\d.]+ mbar$/)
    .first();
  const before = parseFloat(await pressure.textContent());
  const [x, y] = await middleOf(page.getByRole('slider', { name: 'Length slider' }));
  await pull(page, [x + 20, y], [x + 100, y]);
  const length = parseFloat(await field(page, 'Length').inputValue());
  expect(length).toBeGreaterThan(2000);
  await expect
    .poll(async () => parseFloat(await pressure.textContent()) / before)
    .toBeCloseTo((length + 1000) / 2000, 2);
  await page.mouse.up();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(field(page, 'Length')).toHaveValue('1000 µm');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('the planar switch converts flows and says so, and units and fluids can be chosen', async ({ page }) => {
  await openDesign(page, LINE);
  const flow = field(page, 'Flow in at a.in');
  await page.getByRole('radio', { name: 'Planar' }).click();
  await expect(page.getByText('Pump flows were divided by the depth of 50 µm')).toBeVisible();
  await expect(flow).toHaveValue('1 mm²/s');
  await page.getByRole('combobox', { name: 'Fluid' }).selectOption('Ethanol');
  await canvas(page).press('p');
  await solved(page);
  // 12 μ q L / w³ = 12 × 1.2e-3 × 1e-6 × 2e-3 / 1e-12
  await expect(inspector(page).getByText('28.8 Pa')).toBeVisible();
  await canvas(page).press('Escape');
  await page.getByRole('radio', { name: 'With depth' }).click();
  await page.getByRole('combobox', { name: 'Flow unit' }).selectOption('µL/h');
  await expect(flow).toHaveValue('180 µL/h');
});

test('a change that a rigid loop cannot take shows the joint that opens', async ({ page }) => {
  const corners = [
    [0, 0],
    [300, 300],
    [0, 600],
    [-300, 300],
  ];
  const parts = corners.map((at, i) => ({ id: `b${i}`, kind: 'bend', at, angle: 90 * i }));
  await openDesign(page, { runnel: 1, parts });
  await canvas(page).press('n');
  await type(page, 'Arm length', '350');
  await expect(page.getByRole('button', { name: 'Joint opened' })).toBeVisible();
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByRole('button', { name: 'Joint opened' })).toBeHidden();
});
