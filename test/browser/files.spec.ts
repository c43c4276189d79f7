import { dxf, on, rectangle } from '../unit/formats/dxf/dxf-text.ts';
import { downloaded, expect, openDesign, savedDesign, solved, test } from './support/app.ts';
import { channel, dropFile, expectSaved, nameField, openFile } from './support/keeping.ts';

test.beforeEach(({ page }) => openDesign(page, channel('Open design')));

test('Ctrl+S saves a file that opens as the same design', async ({ page }) => {
  const { name, bytes } = await downloaded(page, () => page.keyboard.press('ControlOrMeta+s'));
  expect(name).toBe('open-design.runnel.json');
  await page.getByRole('button', { name: 'New', exact: true }).click();
  await expect(nameField(page)).toHaveValue('');
  await openFile(page, name, bytes);
  await expect(nameField(page)).toHaveValue('Open design');
  expect(await savedDesign(page)).toEqual(JSON.parse(bytes.toString()));
});

test('a dropped file opens, takes the name of the file, and is kept', async ({ page }) => {
  await dropFile(page, 'dropped.json', JSON.stringify(channel(undefined)));
  await expect(nameField(page)).toHaveValue('dropped');
  await solved(page);
  await expectSaved(page, ['dropped']);
});

test('a dropped mask goes to the import dialog', async ({ page }) => {
  const corners = [
    [0, 0],
    [5, 0],
    [5, 0.1],
    [0, 0.1],
  ].flatMap(([x, y]) => [10, x, 20, y]);
  await dropFile(
    page,
    'MASK.DXF',
    [0, 'SECTION', 2, 'ENTITIES', 0, 'LWPOLYLINE', 70, 1, ...corners, 0, 'ENDSEC', 0, 'EOF'].join('\n'),
  );
  await expect(page.getByRole('dialog', { name: /import/i })).toBeVisible();
});

test('a bad file is named with its fault, and the open design stays', async ({ page }) => {
  const before = await savedDesign(page);
  const faults = [
    ['cut.json', '{"runnel": 1, "parts": [', /JSON/],
    ['future.json', JSON.stringify(channel('x', { runnel: 99 })), /newer/],
    [
      'thin.json',
      JSON.stringify(channel('x', { parts: [{ id: 'a', kind: 'straight', width: -1, length: 5 }] })),
      /"a".*width/,
    ],
  ];
  for (const [name, text, fault] of faults) {
    await openFile(page, name, text);
    await expect(page.getByRole('alert').filter({ hasText: name })).toContainText(fault);
  }
  expect(await savedDesign(page)).toEqual(before);
});

test('a design or a mask whose encoding is guessed opens with a note', async ({ page }) => {
  await openFile(page, 'old.json', Buffer.from(JSON.stringify(channel('\xd7\xe8\xef')), 'latin1'));
  await expect(nameField(page)).toHaveValue('×èï');
  await expect(page.getByText(/old\.json: .* guessed to be Windows-1252/)).toBeVisible();
  await openFile(page, 'old.dxf', Buffer.from(dxf(on('\xd1\xeb\xee\xe9', [rectangle(0, 0, 5, 0.1)])), 'latin1'));
  await expect(
    page.getByRole('dialog', { name: /import/i }).getByText(/old\.dxf: .* guessed to be Windows-1252/),
  ).toBeVisible();
});

test('markup in a name stays text', async ({ page }) => {
  const name = '<img src=x><b>bold</b>';
  await openFile(page, 'markup.json', JSON.stringify(channel(name)));
  await expect(page).toHaveTitle(`${name} · Runnel`);
  await expectSaved(page, [name]);
});
