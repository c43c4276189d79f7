import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { serveFolder } from '../../../src/cli/serve.ts';
import { scratch } from './run.ts';

const { folder, file } = scratch();
const root = join(folder, 'app');
mkdirSync(root);
file('app/index.html', '<h1>Runnel</h1>');
file('app/two words.js', 'export {};');
file('app-notes.txt', 'Beside the app, not in it');

const server = await serveFolder(root, 0);
const { address, port } = server.address();
afterAll(() => void server.close().closeAllConnections());

const get = (path, options = {}) => fetch(`http://${address}:${port}${path}`, options);

describe('runnel serve', () => {
  it('serves the folder on loopback, with types', async () => {
    expect(address).toBe('127.0.0.1');
    expect(await (await get('/?embed')).text()).toBe('<h1>Runnel</h1>');
    expect((await get('/two%20words.js')).headers.get('content-type')).toMatch(/^text\/javascript/);
  });

  it('has nothing for a missing file, a damaged address or a file outside the folder, and takes no uploads', async () => {
    for (const path of ['/absent.js', '/%E0%A4', '/%00', '/..%2Fapp-notes.txt'])
      expect((await get(path)).status).toBe(404);
    expect((await get('/', { method: 'POST' })).status).toBe(405);
  });

  it('says when its port is in use', async () => {
    await expect(serveFolder(root, port)).rejects.toThrow(`Port ${port} is in use`);
  });
});
