import { chooseFromMenu, expect } from './app.ts';

/** A straight needs no part solve, so tests of everything around the solver stay quick. */
export const channel = (name, fields = {}) => ({
  runnel: 1,
  name,
  depth: 50,
  parts: [{ id: 'a', kind: 'straight', width: 100, length: 1000 }],
  boundary: { 'a.in': { pressure: '10 mbar' }, 'a.out': { pressure: 0 } },
  ...fields,
});

export const nameField = (page) => page.getByRole('textbox', { name: 'Design name' });

export async function rename(page, name) {
  await nameField(page).fill(name);
  await nameField(page).press('Enter');
}

export async function renameAndWait(page, name) {
  await rename(page, name);
  await expect(page.getByText('Saved in this browser')).toBeVisible();
}

export async function expectSaved(page, names) {
  await chooseFromMenu(page, 'Saved designs…');
  await expect(page.locator('.saved-text > :first-child')).toHaveText(names);
  await page.getByRole('button', { name: 'Close', exact: true }).click();
}

export async function openFile(page, name, text) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseFromMenu(page, 'Open file…')]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(text) });
}

export async function dropFile(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop a design file')).toBeVisible();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}
