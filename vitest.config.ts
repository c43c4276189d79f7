import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/unit/**/*.test.{ts,tsx}'],
    // Only a guard against hangs: a slow or busy machine must still pass.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
