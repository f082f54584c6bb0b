import { defineConfig } from 'vitest/config';

const timeouts = { chaiConfig: { truncateThreshold: 400 }, testTimeout: 120_000, hookTimeout: 300_000 };
const BUILT = ['test/apps/cli/**/*.test.ts', 'test/apps/studio/**/*.test.ts'];

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a machine with two is half.
    maxWorkers: '100%',
    projects: [
      {
        test: { name: 'source', include: ['test/**/*.test.ts'], exclude: BUILT, ...timeouts },
      },
      {
        // These run the built command, as a user does.
        test: {
          name: 'built',
          include: BUILT,
          globalSetup: 'test/apps/cli/build.ts',
          ...timeouts,
        },
      },
    ],
  },
});
