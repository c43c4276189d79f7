import { expect, openApp, savedDesign, solved, test } from './support/app.ts';
import { canvas, drag, field, flowsAt, middleOf, survey, tile } from './support/canvas.ts';

const PORTS = ['y1.left', 'y1.right', 'serpentine1.in', 'channel1.in', 'tee2.out'];
/** Four parts, a flip, the channel, the outlet, and a pump and its value at each inlet. */
const STEPS = 11;

const drawing = async (page) => ({ ...(await savedDesign(page)), view: undefined });

async function quickAdd(page, port, item) {
  await page.mouse.click(...(await survey(page)).port(port));
  await page
    .getByRole('menu', { name: `Add at ${port}` })
    .getByRole('menuitem', { name: item })
    .click();
}

async function feed(page, port, flow) {
  await quickAdd(page, port, 'Inlet: set a flow');
  await expect(field(page, `Flow in at ${port}`)).toBeFocused();
  await page.keyboard.type(flow);
  await page.keyboard.press('Enter');
}

/** Two inlets merge, and then pass a serpentine or the channel that bypasses it. */
async function build(page) {
  const [x, y] = await middleOf(canvas(page));
  await drag(page, await middleOf(tile(page, 'Y-junction')), [x - 260, y + 60]);
  await page.keyboard.press('Shift+F');
  await drag(page, await middleOf(tile(page, 'T-junction')), (await survey(page)).port('y1.in'));
  await quickAdd(page, 'tee1.out', 'Serpentine');
  await tile(page, 'T-junction').click();
  await page.keyboard.press('1');
  const { port } = await survey(page);
  await drag(page, port('tee1.branch'), port('tee2.branch'));
  await quickAdd(page, 'tee2.out', 'Outlet');
  await feed(page, 'y1.left', '2 ul/min');
  await feed(page, 'y1.right', '0,06 mL/h');
}

test('a two-inlet chip with a bypass is built, undone, redone, reloaded and shared', async ({ page, browser }) => {
  await openApp(page);
  await page.getByRole('button', { name: 'New', exact: true }).click();
  const blank = await drawing(page);
  await build(page);
  await solved(page);

  const built = await drawing(page);
  const { mateOf } = await survey(page);
  expect([mateOf('tee1.branch'), mateOf('tee2.branch')]).toEqual(['channel1.in', 'channel1.out']);
  const flows = await flowsAt(page, PORTS);
  expect(flows).toMatchObject({ 'y1.left': 2, 'y1.right': 1, 'tee2.out': -3 });
  expect(flows['serpentine1.in'] + flows['channel1.in']).toBeCloseTo(3, 2);
  expect(flows['serpentine1.in']).toBeGreaterThan(0.5);
  expect(flows['channel1.in']).toBeGreaterThan(flows['serpentine1.in']);

  const [undo, redo] = ['Undo', 'Redo'].map((name) => page.getByRole('button', { name, exact: true }));
  for (let step = 0; step < STEPS; step++) await undo.click();
  await expect(undo).toBeDisabled();
  expect(await drawing(page)).toEqual(blank);
  for (let step = 0; step < STEPS; step++) await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(redo).toBeDisabled();
  expect(await drawing(page)).toEqual(built);

  await page.reload();
  await solved(page);
  expect(await drawing(page)).toEqual(built);
  expect(await flowsAt(page, PORTS)).toEqual(flows);

  await page.getByRole('button', { name: 'Share' }).click();
  const link = await page.getByRole('textbox', { name: 'Link to this design' }).inputValue();
  const visitor = await (await browser.newContext({ serviceWorkers: 'block' })).newPage();
  await visitor.goto(link);
  await solved(visitor);
  expect(await flowsAt(visitor, PORTS)).toEqual(flows);
  await visitor.context().close();
});
