import { expect, openDesign, test } from './support/app.ts';
import { middleOf, straights, survey, tile } from './support/canvas.ts';

test.use({ hasTouch: true, viewport: { width: 1024, height: 768 } });

async function touch(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, points) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  return {
    press: (point) => send('touchStart', [point]),
    lift: () => send('touchEnd', []),
    /** Each finger is a start and an end. */
    async swipe(...fingers) {
      const at = (t) => fingers.map(([from, to]) => from.map((value, axis) => value + t * (to[axis] - value)));
      await send('touchStart', at(0));
      for (let step = 1; step <= 8; step++) await send('touchMove', at(step / 8));
      await send('touchEnd', []);
    },
  };
}

test('a finger adds, moves and joins parts', async ({ page }) => {
  await openDesign(page, straights({ a: [-1500, 1000], b: [500, -500] }));
  const finger = await touch(page);
  const { at, port } = await survey(page);
  await finger.swipe([at([1000, -500]), at([40, 1040])]);
  await finger.swipe([await middleOf(tile(page, 'Bend')), at([500, 1000])]);
  await page.touchscreen.tap(...port('a.in'));
  await page.getByRole('menuitem', { name: 'Inlet well' }).tap();
  const { mateOf } = await survey(page);
  expect(['a.out', 'b.out', 'a.in'].map(mateOf)).toEqual(['b.in', 'bend1.in', 'well1.out']);
});

test('one finger pans, and two zoom without moving the part under them', async ({ page }) => {
  await openDesign(page, straights({ a: [-500, 0] }));
  const finger = await touch(page);
  const before = await survey(page);
  await finger.swipe([before.at([-200, 0]), before.at([-400, 0])], [before.at([200, 0]), before.at([400, 0])]);
  const zoomed = await survey(page);
  expect(zoomed.scale / before.scale).toBeCloseTo(2, 1);
  await finger.swipe([zoomed.at([0, 400]), zoomed.at([300, 600])]);
  const { json } = await survey(page);
  expect(json.view.camera.centre.map((value) => Math.round(value / 20) * 20)).toEqual([-300, -200]);
  expect(json.parts).toEqual(before.json.parts);
});

test('a long press opens the context menu', async ({ page }) => {
  await openDesign(page, straights({ a: [-500, 0] }));
  const finger = await touch(page);
  await finger.press((await survey(page)).at([0, 0]));
  const remove = page.getByRole('menuitem', { name: 'Delete' });
  await expect(remove).toBeVisible();
  await finger.lift();
  await remove.tap();
  expect((await survey(page)).json.parts).toEqual([]);
});
