import {
  centreLine,
  circle,
  corners,
  dxf,
  entity,
  line,
  looseLines,
  on,
  rectangle,
} from '../unit/formats/dxf/dxf-text.ts';
import { chooseFromMenu, expect, openApp, savedDesign, solved, test } from './support/app.ts';

// In µm, though the header says inches. The border is centred on the origin.
const BORDER = rectangle(-4000, -2500, 4000, 2500);
const TEE = dxf(
  [
    ...on('Outline', [BORDER, entity('TEXT', 1, 'Chip 7', 10, 0, 20, 2000)]),
    ...on('Flow', [
      centreLine(
        [
          [-3000, 0],
          [1000, 0],
        ],
        200,
      ),
      centreLine(
        [
          [1000, -1600],
          [1000, 1600],
        ],
        200,
      ),
      circle([-3000, 0], 400),
    ]),
    ...on('Valves', [rectangle(-1200, -900, -900, 900)]),
  ],
  { header: [[9, '$INSUNITS', 70, 1]] },
);

const dialogOf = (page) => page.getByRole('dialog');
const idle = (page) => expect(page.locator('.import')).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, contents]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([contents], fileName));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('#root', 'drop', { dataTransfer });
}

/** Clicks a point of the drawing, in µm from its centre, as a user would find it: by the scale bar. */
async function clickAt(page, [x, y]) {
  await idle(page);
  const bar = dialogOf(page).getByRole('img', { name: /Scale bar/ });
  const [length, unit] = (await bar.innerText()).split(' ');
  const scale = (await bar.boundingBox()).width / (Number(length) * (unit === 'mm' ? 1000 : 1));
  const sheet = await dialogOf(page).getByRole('application').boundingBox();
  await page.mouse.click(sheet.x + sheet.width / 2 + x * scale, sheet.y + sheet.height / 2 - y * scale);
}

test('a dropped mask is imported by mouse, and solves', async ({ page }) => {
  await openApp(page);
  await drop(page, 'Tee.DXF', TEE);
  const dialog = dialogOf(page);
  await expect(dialog).toContainText('That makes it 8 mm × 5 mm', { timeout: 60_000 });
  await expect(dialog).toContainText('The file declares in');
  await expect(dialog).toContainText('Skipped: text (1)');
  await dialog.getByLabel('Drawn in').selectOption('nm');
  await expect(dialog).toContainText('That makes it 8 µm × 5 µm');
  await dialog.getByLabel('Drawn in').selectOption('µm');
  await dialog.getByLabel('Valves').uncheck();

  await clickAt(page, [0, 0]);
  await clickAt(page, [1000, 0]);
  await expect(dialog.getByRole('alert')).toContainText('An inlet goes in a straight stretch');
  await clickAt(page, [-3100, 100]);
  await clickAt(page, [1000, 1610]);
  await clickAt(page, [1000, -1610]);
  await expect(dialog.getByRole('listitem')).toHaveText(['Inlet 1', 'Outlet 1', 'Outlet 2']);
  await expect(dialog).toContainText('3 straights and 1 custom part');
  await dialog.getByLabel('Depth', { exact: true }).fill('0.04 mm');
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog).toBeHidden();
  await solved(page);

  const design = await savedDesign(page);
  expect(design).toMatchObject({ name: 'Tee', depth: 40 });
  expect(Object.values(design.boundary)).toEqual([{ pressure: 100 }, { pressure: 0 }, { pressure: 0 }]);
  const lengths = design.parts
    .filter(({ kind }) => kind === 'straight')
    .map(({ length }) => length)
    .sort();
  expect(lengths).toEqual(
    [1400, 1400, 3800 - Math.sqrt(400 ** 2 - 100 ** 2)].map((length) => expect.closeTo(length, 3)),
  );
});

test('a gap is shown, and a wider tolerance closes it', async ({ page }) => {
  await openApp(page);
  const open = dxf([
    BORDER,
    line([-3000, -100], [500, -100]),
    line([540, -100], [3000, -100]),
    ...looseLines(corners(-3000, -100, 3000, 100)).slice(1),
  ]);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseFromMenu(page, 'Import DXF mask…')]);
  await chooser.setFiles({ name: 'open.dxf', mimeType: 'application/dxf', buffer: Buffer.from(open) });
  const dialog = dialogOf(page);
  await clickAt(page, [0, 0]);
  await expect(dialog.getByRole('alert')).toContainText('a gap of 40 µm');
  await expect(dialog.getByRole('button', { name: 'Show the gap of 40 µm' })).toBeVisible();
  await dialog.getByLabel('Close gaps up to').fill('50');
  await page.keyboard.press('Enter');
  await expect(dialog).toContainText('Every outline closes');
  for (const point of [
    [0, 0],
    [-3000, 0],
    [3000, 0],
  ])
    await clickAt(page, point);
  await expect(dialog).toContainText('1 straight.');
});

test('a damaged mask gets a message, and the open design stays', async ({ page }) => {
  await openApp(page);
  const before = await savedDesign(page);
  await drop(page, 'half.dxf', TEE.slice(0, TEE.indexOf('CIRCLE')));
  await expect(dialogOf(page).getByRole('alert')).toContainText('cut short', { timeout: 60_000 });
  await dialogOf(page).getByRole('button', { name: 'OK' }).click();
  expect((await savedDesign(page)).parts).toEqual(before.parts);
});

test('the sheet pans, zooms and fits, and a click on a mark removes it', async ({ page }) => {
  await openApp(page);
  await drop(page, 'straight.dxf', dxf([BORDER, rectangle(-3000, -100, 3000, 100)]));
  const dialog = dialogOf(page);
  for (const x of [0, -3000, 3000]) await clickAt(page, [x, 0]);
  await expect(dialog.getByRole('listitem')).toHaveText(['Inlet 1', 'Outlet 1']);

  const bar = dialog.getByRole('img', { name: /Scale bar/ });
  const fittedBar = await bar.getAttribute('style');
  await page.mouse.down();
  await page.mouse.move(400, 200, { steps: 3 });
  await page.mouse.up();
  await page.mouse.wheel(0, -100);
  await expect(bar).not.toHaveAttribute('style', fittedBar);
  await dialog.getByRole('button', { name: 'Zoom to fit' }).click();
  await expect(bar).toHaveAttribute('style', fittedBar);
  await expect(dialog.getByRole('listitem')).toHaveCount(2);

  await clickAt(page, [-3000, 0]);
  await expect(dialog.getByRole('listitem')).toHaveText(['Outlet 1']);
});
