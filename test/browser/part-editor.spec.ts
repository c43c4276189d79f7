import AxeBuilder from '@axe-core/playwright';
import { expect, openDesign, savedDesign, solved, test } from './support/app.ts';

const LEAD = { id: 'lead', kind: 'straight', width: 100, length: 600 };
const BOUNDARY = { 'lead.in': { pressure: 100 }, 'bend.out': { pressure: 0 } };
const DESIGN = { runnel: 1, parts: [LEAD, { id: 'bend', kind: 'bend', width: 100, at: [600, 0] }], boundary: BOUNDARY };

const editorOf = (page) => page.getByRole('dialog', { name: 'Part editor' });
const statusOf = (page) => editorOf(page).locator('[data-state]');
const flowIs = (page, state) => expect(statusOf(page)).toHaveAttribute('data-state', state, { timeout: 180_000 });
const fieldOf = (page, name) => editorOf(page).getByRole('textbox', { name, exact: true });
const press = (page, name) => editorOf(page).getByRole('button', { name, exact: true }).click();

async function type(page, name, text) {
  await fieldOf(page, name).fill(text);
  await fieldOf(page, name).press('Enter');
}

/** Opens a new part, and returns where a point of it is on the screen, as its two ports show. */
async function openNewPart(page) {
  await openDesign(page, DESIGN);
  await page.getByRole('button', { name: 'New part' }).click();
  await flowIs(page, 'solved');
  const ports = await Promise.all(
    ['in', 'out'].map((name) => page.locator(`[data-port="${name}"] path`).boundingBox()),
  );
  const [from, to] = ports.map(({ x, y, width, height }) => [x + width / 2, y + height / 2]);
  const scale = (to[0] - from[0]) / 1000;
  return (x, y) => [from[0] + x * scale, from[1] - y * scale];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

test('a part is drawn, given ports, a round corner and a pillar, and joins the palette and the file', async ({
  page,
}) => {
  const at = await openNewPart(page);
  const outline = [
    [0, 100],
    [0, 0],
    [600, 0],
    [600, -200],
    [800, -200],
    [800, 100],
  ];
  await press(page, 'Draw a new outline');
  for (const corner of [...outline, outline[0]]) await page.mouse.click(...at(...corner));
  await expect(statusOf(page)).toContainText('at least two ports');
  await page.mouse.click(...at(0, 50));
  await page.mouse.click(...at(700, -200));
  await type(page, 'Vertex 5 radius', '0.1 mm');
  await press(page, 'Add pillars');
  await drag(page, at(700, 0), at(740, 0));
  await flowIs(page, 'solved');
  await fieldOf(page, 'Name').fill('Elbow');
  await press(page, 'Save part');

  await page.getByRole('button', { name: 'Elbow', exact: true }).click();
  await solved(page);
  const { shapes, parts } = await savedDesign(page);
  expect(shapes.Elbow).toEqual({
    outline: outline.with(5, [800, 100, 100]),
    ports: { in: 0, out: 3 },
    holes: [{ circle: [700, 0, 40] }],
  });
  expect(parts.at(-1)).toMatchObject({ kind: 'custom', shape: 'Elbow' });
});

test('a drag is one undo step, a bad outline cannot be saved, and changes are not lost by accident', async ({
  page,
}) => {
  const at = await openNewPart(page);
  await drag(page, at(350, -150), at(400, 200));
  await expect(fieldOf(page, 'Vertex 2 y')).toHaveValue('200 µm');
  await expect(statusOf(page)).toContainText('crosses itself');
  await expect(editorOf(page).getByRole('button', { name: 'Save part' })).toBeDisabled();
  const { violations } = await new AxeBuilder({ page }).include('dialog').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);

  await page.keyboard.press('Control+z');
  await expect(fieldOf(page, 'Vertex 2 y')).toHaveValue('-150 µm');
  await flowIs(page, 'solved');
  await drag(page, at(0, -50), at(0, -80));
  await expect(fieldOf(page, 'Vertex 1 y')).toHaveValue('-80 µm');

  await press(page, 'Cancel');
  await press(page, 'Keep editing');
  await press(page, 'Cancel');
  await press(page, 'Discard');
  expect((await savedDesign(page)).shapes).toBeUndefined();
});

test('a library part is customised in its place', async ({ page }) => {
  await openDesign(page, DESIGN);
  await page.getByRole('application', { name: 'Canvas' }).focus();
  await page.keyboard.press('n');
  await page.keyboard.press('n');
  await page.getByRole('button', { name: 'Customise shape' }).click();
  await type(page, 'Vertex 1 radius', '0');
  await press(page, 'Save part');
  await solved(page);
  const { parts, boundary, shapes } = await savedDesign(page);
  expect(parts).toEqual([LEAD, { id: 'bend', kind: 'custom', shape: 'custom bend', at: [600, 0] }]);
  expect(boundary).toEqual(BOUNDARY);
  expect(shapes['custom bend'].outline).toContainEqual([350, -50]);
});
