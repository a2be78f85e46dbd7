import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { longTest } from '../support/effort.js';
import { runCli, scratchFolder } from '../support/processes.js';

const cwd = scratchFolder();

longTest('long rows with many gaps are written as MSF in a heap of four times their size', () => {
  writeFileSync(join(cwd, 'in.fa'), `>row\n${'A-C-G.'.repeat(50_000)}\n`.repeat(26));
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=32' };
  const { status, stdout } = runCli(['convert', 'in.fa', '--to', 'msf'], { cwd, env });
  expect(status).toBe(0);
  expect(stdout.replace(/[^\n]*(?:Name|MSF|!!)[^\n]*|[^A]/g, '')).toHaveLength(26 * 50_000);
});
