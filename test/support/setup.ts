// Test files share the modules of their process. After one that changed them for good, they are loaded anew.
import { afterAll, vi } from 'vitest';
import { isBuiltIn, listFormats } from '../../src/formats/registry.js';
import { runningKernel } from '../../src/kernel/load.js';

afterAll(() => {
  vi.restoreAllMocks();
  // A kernel that runs would take over work from the code that the next file tests.
  if (runningKernel() || !listFormats().every(isBuiltIn)) vi.resetModules();
});
