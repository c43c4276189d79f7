import { serveFolder } from '../../src/cli/serve.ts';
import { expect, solved, test } from './support/app.ts';

test.use({ serviceWorkers: 'allow' });

// It serves the build itself, so that it can take the server away.
test('after one visit, the app loads and solves new parts with its server gone', async ({ page }) => {
  const server = await serveFolder('dist', 0);
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/app/`);
    await solved(page);
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  } finally {
    server.close();
    server.closeAllConnections();
  }
  await page.reload();
  await solved(page);
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('button', { name: 'Return to Poiseuille flow' }).click();
  await expect(page).toHaveTitle(/Return to Poiseuille/);
  await solved(page);
});
