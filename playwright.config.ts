import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.mjs';

// With RUNNEL_PORT the tests use the development server on that port. Without it they use the built app, under a sub-path.
const developmentPort = process.env.RUNNEL_PORT;
const port = developmentPort ?? '4179';
const base = developmentPort ? '/' : '/course/runnel/';
const baseURL = `http://127.0.0.1:${port}${base}`;

export default defineConfig({
  testDir: 'test/browser',
  outputDir: `test-results/${port}`,
  workers: 1,
  forbidOnly: true,
  reporter: 'list',
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: {
    baseURL,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    // Only the offline test needs the service worker; elsewhere it would hide requests from the tests.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findChromium() },
  },
  webServer: {
    command: developmentPort ? 'npx vite' : `npx vite preview --port ${port} --strictPort --base ${base}`,
    env: { RUNNEL_HMR: 'off' },
    url: baseURL,
    reuseExistingServer: Boolean(developmentPort),
    timeout: 120_000,
  },
});
