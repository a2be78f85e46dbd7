import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { CLI, scratchFolder } from '../support/processes.js';
import { table } from '../support/reports.js';

const scratch = scratchFolder();

/** Starts a conversion into a folder with an odd name. SIGUSR2 sets it computing without end. */
async function writing(input) {
  const folder = mkdtempSync(join(scratch, "it's $odd\n"));
  const stall = "data:text/javascript,process.on('SIGUSR2', () => { console.log('busy'); for (;;); })";
  writeFileSync(join(folder, 'out'), 'earlier');
  const child = spawn(process.execPath, ['--import', stall, CLI, 'convert', '-o', join(folder, 'out')]);
  await new Promise((done) => child.stdin.write(input, done));
  await vi.waitFor(() => expect(readdirSync(folder)).toHaveLength(2), 30_000);
  return { child, left: () => [readdirSync(folder), readFileSync(join(folder, 'out'), 'utf8')] };
}

describe.runIf(process.platform !== 'win32')('a run that writes a file', () => {
  test.each(['SIGINT', 'SIGTERM'])(
    'is ended by %s in the middle of a computation, and leaves nothing',
    async (signal) => {
      const { child, left } = await writing(`# STOCKHOLM 1.0\na ${'ACGT'.repeat(50_000)}\n//\n`.repeat(3));
      child.kill('SIGUSR2');
      await once(child.stdout, 'data');
      child.kill(signal);
      expect(await once(child, 'close')).toEqual([null, signal]);
      expect(left()).toEqual([['out'], 'earlier']);
    },
  );

  test('survives a hangup if it has no terminal, as under nohup', async () => {
    const { child, left } = await writing(table(2, 1));
    child.kill('SIGHUP');
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(left()).toEqual([['out'], expect.stringContaining('query2')]);
  });
});
