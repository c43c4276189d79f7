import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser } from '@playwright/test';
import { serveFolder } from '../src/cli/serve.ts';
import { launchChromium } from './chromium.mjs';

interface BuiltApp {
  browser: Browser;
  server: Server;
  url: string;
}

/** Serves dist/app on a free port, starts Chromium, and ends both when `use` has finished. */
export async function withBuiltApp<Result>(use: (app: BuiltApp) => Promise<Result>): Promise<Result> {
  const browser = await launchChromium();
  const server = await serveFolder('dist/app', 0);
  try {
    return await use({ browser, server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` });
  } finally {
    await browser.close();
    server.close();
  }
}
