import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished, vi } from 'vitest';

/** Puts another function in the place of one of `node:fs`, until the test ends. Returns its mock. */
export function replaceInFs(name, replacement) {
  const mock = vi.spyOn(fs, name).mockImplementation(replacement);
  syncBuiltinESMExports();
  onTestFinished(() => {
    mock.mockRestore();
    syncBuiltinESMExports();
  });
  return mock;
}
