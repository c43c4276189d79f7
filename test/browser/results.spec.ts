import { readReferences } from '../experiments/three-d/references.ts';
import { expect, openDesign, savedDesign, test } from './support/app.ts';
import { canvas, field, survey } from './support/canvas.ts';
import { inSeries, openResults, reading, savedRows } from './support/results.ts';

const cellsOf = (panel, port) => panel.getByRole('row').filter({ hasText: port }).getByRole('cell');

test('the table gives each pump its flow, share and pressure, beside the resistor estimate', async ({ page }) => {
  await openDesign(page, inSeries());
  const panel = await openResults(page, 'Ports');
  await expect(cellsOf(panel, 'a.in')).toHaveText(['2', '100', '72', '2', '72']);
  await panel.getByRole('radio', { name: 'All ports' }).click();
  await panel.getByRole('searchbox').fill('B.IN');
  await expect(cellsOf(panel, 'b.in')).toHaveText(['2', '100', '48', '2', '48']);
  expect((await savedRows(page, panel)).slice(1)).toEqual([
    ['b.in', ...[2, 100, 48, 2, 48].map((value) => expect.closeTo(value, 9))],
  ]);
  await expect(reading(panel, 'Planar model')).toHaveText('per unit depth');
});

test('at a junction the full answer is that of 3D flow, and the resistor estimate that of three ducts', async ({
  page,
}) => {
  // Finite elements in 3D, for unit viscosity and width: a straight 4 widths long, and a tee with ports 2 widths from
  // its middle.
  const stored = (name) => readReferences().find(({ shape, depth }) => shape === name && depth === 0.25).resistances;
  const [[straight], [through, toBranch]] = [stored('straight'), stored('tee')];
  // In mbar, for 6 µL/min of water and a width of 100 µm. The tee is a star of three resistors, of which two are equal.
  const [duct, arm, branch] = [straight / 2, through / 2, toBranch - through / 2].map((each) => each / 1000);
  const onward = branch / (arm + branch);
  const expected = {
    't.in': [6, 100, arm * (1 + onward), 6, 1.5 * duct],
    't.out': [-6 * onward, 100 * onward, 0, -3, 0],
    't.branch': [-6 * (1 - onward), 100 * (1 - onward), 0, -3, 0],
  };
  const expectRow = (port, values) => {
    expect(values).toHaveLength(5);
    expected[port].forEach((value, column) =>
      expect(Math.abs(values[column] - value), `${port}, column ${column}`).toBeLessThanOrEqual(1e-3 * Math.abs(value)),
    );
  };

  await openDesign(page, {
    runnel: 1,
    depth: 25,
    parts: [{ id: 't', kind: 'tee', arm: 150, rounding: 0 }],
    boundary: { 't.in': { flow: '6 uL/min' }, 't.out': { pressure: 0 }, 't.branch': { pressure: 0 } },
  });
  const panel = await openResults(page, 'Ports');
  await expect(cellsOf(panel, 't.in').locator('small')).toHaveText(['', '+6.4%']);
  await expect(cellsOf(panel, 't.out').locator('small')).toHaveText(['+8.2%', '']);
  await expect(cellsOf(panel, 't.branch').locator('small')).toHaveText(['−7%', '']);
  const saved = await savedRows(page, panel);
  for (const port of Object.keys(expected)) {
    const shown = await cellsOf(panel, port).evaluateAll((cells) => cells.map((cell) => cell.firstChild.textContent));
    expectRow(
      port,
      shown.map((text) => Number(text.replace('−', '-'))),
    );
    expectRow(port, saved.find(([name]) => name === port).slice(1));
  }
});

test('with a depth it gives volume, residence time and floor shear, and notes inertia without a warning', async ({
  page,
}) => {
  const boundary = { 'a.in': { flow: '90 uL/min', tubing: { bore: 100, length: '10 cm' } }, 'b.out': { pressure: 0 } };
  await openDesign(page, { ...inSeries(), depth: 50, boundary });
  const panel = await openResults(page, 'Summary');
  await expect(reading(panel, 'Volume')).toHaveText('15 nL');
  await expect(reading(panel, 'Mean residence time')).toHaveText('10 ms');
  // Boussinesq's series, in the middle of the floor.
  await expect(reading(panel, 'Highest floor shear')).toHaveText('48.8 Pa488 dyn/cm²');
  await expect(reading(panel, 'Reynolds number')).toHaveText('20');
  await expect(reading(panel, 'Model against 3D')).toHaveText('exact');
  await expect(panel.getByText(/Inertia does not change developed flow/)).toBeVisible();
  await expect(page.getByRole('contentinfo')).not.toContainText('Reynolds');
  await openResults(page, 'Ports');
  const [, [, , , atPort, atPump]] = await savedRows(page, panel);
  expect(atPump - atPort).toBeCloseTo((128 * 1e-3 * 0.1 * 1.5e-9) / (Math.PI * 1e-16) / 100, 6);
});

test('inertia that matters is warned of, and no closeness to 3D is claimed', async ({ page }) => {
  const pumped = (flow) => ({
    runnel: 1,
    depth: 80,
    parts: [{ id: 't', kind: 'tee' }],
    boundary: { 't.in': { flow }, 't.branch': { pressure: 0 } },
  });
  const bar = page.getByRole('contentinfo');
  await openDesign(page, pumped('7 uL/min'));
  await expect(bar).toContainText(/within about [\d.]+% of 3D/);
  await expect(bar).not.toContainText('Reynolds');
  await openDesign(page, pumped('150 uL/min'));
  await expect(bar).toContainText(/could change pressures and flows by up to \d+%.*limited by inertia/);
  await expect(bar).not.toContainText('3D');
});

test('a design where nothing flows, or without an answer, makes no claim', async ({ page }) => {
  for (const [boundary, status] of [
    [{}, 'solved'],
    [{ 'a.in': { flow: 1e-11 } }, 'error'],
  ]) {
    await openDesign(page, { ...inSeries(), depth: 50, boundary }, status);
    await expect(await openResults(page, 'Summary')).toContainText('no error to estimate');
    await expect(page.locator('body')).not.toContainText(/digits|exact|3D/i);
  }
});

test('a chamber shows its own floor shear, in the unit that is chosen and kept', async ({ page }) => {
  const parts = [{ id: 'c', kind: 'chamber', chamberWidth: 2000, length: 9000 }];
  await openDesign(page, {
    runnel: 1,
    depth: 20,
    parts,
    boundary: { 'c.in': { flow: 2e-10 }, 'c.out': { pressure: 0 } },
  });
  await page.getByLabel('Shear unit').selectOption('dyn/cm²');
  await canvas(page).press('ControlOrMeta+a');
  const panel = await openResults(page, 'Matrix');
  // 6µQ/(WH²) is 1.5 Pa, and the drag of the sides adds 0.63·H/W.
  await expect(reading(panel, /Floor shear.*2000 µm wide/)).toHaveText('15.1 dyn/cm²1.51 Pa');
  expect((await savedDesign(page)).view.units).toEqual({ stress: 'dyn/cm²' });
});

test('a selected part shows its scattering matrix', async ({ page }) => {
  await openDesign(page, inSeries());
  const panel = await openResults(page, 'Matrix');
  await expect(panel.getByText('Select one part')).toBeVisible();
  await page.mouse.click(...(await survey(page)).at([2000, 0]));
  await expect(panel.getByRole('cell')).toHaveText(['24']);
});

test('thousands of ports scroll in a table of a few rows', async ({ page }) => {
  const parts = Array.from({ length: 2000 }, (_, i) => ({
    id: `s${i}`,
    kind: 'straight',
    width: 100,
    length: 500,
    at: [500 * i, 0],
  }));
  await openDesign(page, {
    runnel: 1,
    parts,
    boundary: { 's0.in': { pressure: 12000 }, 's1999.out': { pressure: 0 } },
  });
  const panel = await openResults(page, 'Ports');
  await panel.getByRole('radio', { name: 'All ports' }).click();
  await expect(panel.getByRole('table')).toHaveAttribute('aria-rowcount', '4001');
  await panel.getByRole('button', { name: 's0.in' }).hover();
  await page.mouse.wheel(0, 1e6);
  await expect(cellsOf(panel, 's1999.in').nth(2)).toHaveText('6');
  expect(await panel.getByRole('row').count()).toBeLessThan(50);
});

test('Fuse makes two close bends one part, with more digits, in one undo step', async ({ page }) => {
  const bend = { kind: 'bend', sharp: true, arm: 20 };
  const parts = [
    { id: 'a', ...bend },
    { id: 'b', ...bend, at: [70, 70], angle: 90, flip: true },
  ];
  await openDesign(page, { runnel: 1, parts, boundary: { 'a.in': { flow: 1e-6 }, 'b.out': { pressure: 0 } } });
  const panel = await openResults(page, 'Summary');
  await expect(panel.getByText(/Fuse|fuse/)).toBeVisible();
  const digits = async () => Number(await reading(panel, 'Digits that hold').textContent());
  expect(await digits()).toBeLessThan(4);
  await canvas(page).press('ControlOrMeta+a');
  await page.getByRole('button', { name: 'Fuse into one part' }).click();
  await expect.poll(digits, { timeout: 120_000 }).toBeGreaterThanOrEqual(6);
  await expect(field(page, 'Name')).toHaveValue('fused1');
  expect(Object.keys((await survey(page)).json.boundary)).toEqual(['fused1.in', 'fused1.out']);
  await page.getByRole('button', { name: 'Undo' }).click();
  expect((await survey(page)).json.parts.map(({ id }) => id)).toEqual(['a', 'b']);
});
