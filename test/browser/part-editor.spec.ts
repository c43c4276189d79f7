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
  return screenMap(page);
}

async function screenMap(page) {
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

test('handles are hit and dragged after a pan and a zoom, and Escape rolls a drag back', async ({ page }) => {
  const first = await openNewPart(page);
  await drag(page, first(500, 0), first(450, 30));
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await screenMap(page))(0, 0)[0]).toBeLessThan(first(-100, 0)[0]);
  const at = await screenMap(page);

  await page.mouse.move(...at(350, -150));
  await page.mouse.down();
  await page.mouse.move(...at(360, -240), { steps: 3 });
  await expect(fieldOf(page, 'Vertex 2 y')).toHaveValue('-240 µm');
  await page.keyboard.press('Escape');
  await page.mouse.move(...at(360, -200));
  await page.mouse.up();
  await expect(fieldOf(page, 'Vertex 2 y')).toHaveValue('-150 µm');
  await expect(editorOf(page).getByRole('button', { name: 'Undo' })).toBeDisabled();

  await drag(page, at(500, -150), at(500, -200));
  await expect(fieldOf(page, 'Vertex 3 y')).toHaveValue('-200 µm');
  await page.keyboard.press('Control+z');
  await expect(fieldOf(page, 'Vertex 3 y')).toHaveValue('-150 µm');
  await page.keyboard.press('Control+y');
  await page.mouse.dblclick(...at(500, -200));
  await expect(fieldOf(page, 'Vertex 3 x')).toHaveValue('500 µm');
});

test('of two vertices a few pixels apart, the nearer is taken', async ({ page }) => {
  const at = await openNewPart(page);
  await type(page, 'Vertex 3 x', '362');
  await drag(page, at(350, -150), at(300, -200));
  await expect(fieldOf(page, 'Vertex 2 y')).toHaveValue('-200 µm');
  await expect(fieldOf(page, 'Vertex 3 y')).toHaveValue('-150 µm');
});

test('a vertex of an outline with very many is dragged', async ({ page }) => {
  const floor = Array.from({ length: 99 }, (_, i) => [10 + 10 * i, -50]);
  const outline = [[0, -50], ...floor, [1000, -50], [1000, 50], [700, 50], [500, 200], [300, 50], [0, 50]];
  await openDesign(page, { ...DESIGN, shapes: { Many: { outline, ports: { in: 105, out: 100 } } } });
  await page.getByRole('button', { name: 'Many', exact: true }).hover();
  await page.getByRole('button', { name: 'Edit Many' }).click();
  await flowIs(page, 'solved');
  const at = await screenMap(page);
  await drag(page, at(500, 200), at(400, 160));
  await press(page, 'Save part');
  expect((await savedDesign(page)).shapes.Many.outline[103]).toEqual([400, 160]);
});

test.describe('with a finger', () => {
  test.use({ hasTouch: true });

  test('a vertex is dragged from a little way off, and a second finger rolls the drag back', async ({ page }) => {
    const at = await openNewPart(page);
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    await touch('touchStart', at(350, -170));
    for (const y of [-220, -260]) await touch('touchMove', at(350, y));
    await touch('touchEnd');
    await expect(fieldOf(page, 'Vertex 2 y')).toHaveValue('-240 µm');

    await touch('touchStart', at(650, -150));
    for (const y of [-200, -240]) await touch('touchMove', at(650, y));
    await expect(fieldOf(page, 'Vertex 3 y')).toHaveValue('-240 µm');
    await touch('touchStart', at(650, -240), at(500, 0));
    await touch('touchMove', at(700, -280), at(450, 50));
    await touch('touchEnd');
    await expect(fieldOf(page, 'Vertex 3 y')).toHaveValue('-150 µm');
  });
});
