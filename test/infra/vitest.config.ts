import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/infra/*.e2e.ts'],
    reporters: ['verbose'],
    env: { AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' },
    maxConcurrency: 6,
    testTimeout: 300_000,
    // The first run installs the emulator.
    hookTimeout: 900_000,
  },
});
