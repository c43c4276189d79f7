import { downloaded, expect, openDesign, test } from './support/app.ts';
import { type } from './support/canvas.ts';
import { inSeries } from './support/results.ts';

async function choose(page, format) {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const dialog = page.getByRole('dialog', { name: 'Export' });
  await dialog.getByRole('radio', { name: format }).click();
  return dialog;
}

async function save(page, format, adjust = async () => {}) {
  const dialog = await choose(page, format);
  await adjust(dialog);
  const { name, bytes } = await downloaded(page, () => dialog.getByRole('button', { name: `Save ${format}` }).click());
  await expect(dialog).toBeHidden();
  return { name, bytes, text: bytes.toString() };
}

test('each format is saved with the options chosen', async ({ page }) => {
  await openDesign(page, { ...inSeries(), probes: [[1000, 0]] });

  const dxf = await save(page, 'DXF', async (dialog) => {
    await expect(dialog.getByRole('img', { name: 'The mask' })).toHaveJSProperty('complete', true);
    await dialog.getByRole('radio', { name: 'Micrometres' }).click();
  });
  expect(dxf.name).toBe('two-in-series.dxf');
  expect(dxf.text.match(/^(LWPOLYLINE|CIRCLE)$/gm)).toEqual(['LWPOLYLINE', 'CIRCLE', 'CIRCLE']);
  expect(dxf.text).toContain('10\n3000\n20\n50\n');

  const svg = await save(page, 'SVG', () => type(page, 'Punch diameter', '1 mm'));
  expect(svg.text).toContain('width="4.5mm" height="1.5mm"');

  const stl = await save(page, 'STL', (dialog) => dialog.getByRole('radio', { name: 'Fluid' }).click());
  expect([stl.name, stl.bytes.readUInt32LE(80)]).toEqual(['two-in-series-fluid.stl', 12]);

  const rows = (await save(page, 'CSV')).text
    .trim()
    .split('\r\n')
    .map((row) => row.split(','));
  expect(rows.slice(1).map(([name, , pressure]) => `${name} ${Math.round(pressure)}`)).toEqual([
    'a.in 72',
    'a.out 48',
    'b.in 48',
    'b.out 0',
    'probe 1 48',
  ]);

  expect((await save(page, 'SPICE')).text).toMatch(/^R1_0_1 a_out b_out 24$/m);
});

test('a design that does not solve still gives its mask, and says why it has no results', async ({ page }) => {
  await openDesign(page, { ...inSeries(), boundary: { 'a.in': { flow: 1e-6 } } }, 'error');
  expect((await save(page, 'SVG')).text).toContain('<path id="channels"');
  const dialog = await choose(page, 'SPICE');
  await expect(dialog.getByRole('alert')).toContainText('a.in cannot balance');
  await expect(dialog.getByRole('button', { name: 'Save SPICE' })).toBeDisabled();
});
