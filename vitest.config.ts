import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const unit = {
  include: ['test/**/*.test.ts'],
  exclude: ['test/tools/**'],
  testTimeout: 120_000,
  // Loading all of src takes longer than most files' tests.
  isolate: false,
  setupFiles: ['test/support/setup.ts'],
};

export default defineConfig({
  test: {
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      { test: { ...unit, name: 'unit' } },
      { test: { ...unit, name: 'long', env: { LONG_TESTS: '1' } } },
      { test: { name: 'tools', include: ['test/tools/**/*.test.ts'], testTimeout: 600_000, hookTimeout: 600_000 } },
    ],
  },
});
