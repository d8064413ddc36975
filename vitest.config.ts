import { defineConfig } from 'vitest/config';

// The time-outs only end a hang. No test measures speed.
const common = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      { test: { ...common, name: 'quick', include: ['test/*.test.ts'] } },
      { test: { ...common, name: 'slow', include: ['test/slow/*.test.ts'], testTimeout: 3_600_000 } },
    ],
  },
});
