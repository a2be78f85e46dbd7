import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

/** The built command line. */
export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Runs the built command line, and returns its `status`, `stdout` and `stderr`. */
export const runCli = (args, options = {}) =>
  spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 30, ...options });

/** Runs an outside program and returns its standard output. A missing or failing one fails the test. */
export function runTool(program, args, options = {}) {
  const run = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 30, ...options });
  if (run.error)
    throw new Error(`${program} could not be run (.ci/packages lists what to install): ${run.error.message}`);
  if (run.status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${run.status}: ${run.stderr}`);
  return run.stdout;
}

/** Debian's Python, which is the one that has Biopython. */
export const PYTHON = '/usr/bin/python3';

/** A new folder that is removed after the file's tests. Call it at the top level of a test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'alignstream-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
