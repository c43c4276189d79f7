import { layoutOf } from '../../../src/design/layout/layout.ts';
import { parseDesign } from '../../../src/design/file/read.ts';
import { savedDesign } from './app.ts';

export const canvas = (page) => page.getByRole('application', { name: 'Canvas' });
export const inspector = (page) => page.getByRole('complementary', { name: 'Inspector' });
export const tile = (page, name) =>
  page.getByRole('group', { name: 'Palette' }).getByRole('button', { name, exact: true });
export const field = (page, name) => page.getByRole('textbox', { name, exact: true });

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Where things are in the window, worked out from the saved file and its view. */
export async function survey(page) {
  const json = await savedDesign(page);
  const { terminals, terminalOf, mates } = layoutOf(parseDesign(json));
  const { centre, span } = json.view.camera;
  const [middle, scale] = [await middleOf(canvas(page)), (await canvas(page).boundingBox()).width / span];
  const at = ([x, y]) => [middle[0] + (x - centre[0]) * scale, middle[1] - (y - centre[1]) * scale];
  const terminal = (name) => terminals[terminalOf.get(name)];
  return {
    json,
    scale,
    at,
    part: (id) => json.parts.find((part) => part.id === id),
    /** `inset` µm inside the port. */
    port: (name, inset = 0) =>
      at([0, 1].map((axis) => terminal(name).centre[axis] - inset * terminal(name).outward[axis])),
    mateOf: (name) => terminals[mates[terminalOf.get(name)]]?.name,
  };
}

/** Leaves the button down. */
export async function pull(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
}

export async function drag(page, from, to) {
  await pull(page, from, to);
  await page.mouse.up();
}

export async function type(page, name, text) {
  await field(page, name).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

/** The red, green and blue on the screen at each point. */
export async function coloursAt(page, points) {
  const png = (await page.screenshot()).toString('base64');
  return page.evaluate(
    async ([png, points]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return points.map(([x, y]) => [...context.getImageData(x, y, 1, 1).data.slice(0, 3)]);
    },
    [png, points],
  );
}

/** Flows into each port's part in µL/min, from the results table. */
export async function flowsAt(page, ports) {
  const toggle = page.getByRole('button', { name: 'Results', exact: true });
  await toggle.click();
  await page.getByRole('radio', { name: 'All ports' }).click();
  const table = page.getByRole('table', { name: 'Ports' });
  await table.getByRole('columnheader', { name: 'Flow in µL/min' }).waitFor();
  const flows = {};
  for (const port of ports) {
    const row = table.getByRole('row').filter({ has: page.getByRole('button', { name: port, exact: true }) });
    flows[port] = Number((await row.getByRole('cell').first().textContent()).replace('−', '-'));
  }
  await toggle.click();
  return flows;
}

/** A design of loose straights on a canvas where a pixel is about 5 µm. */
export const straights = (places, fields = {}) => ({
  runnel: 1,
  depth: 50,
  parts: Object.entries(places).map(([id, at]) => ({ id, kind: 'straight', width: 100, length: 1000, at })),
  view: { camera: { centre: [0, 0], span: 4120 } },
  ...fields,
});
