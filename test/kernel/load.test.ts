import { expect, test } from 'vitest';
import { convertToText } from '../support/library.js';
import { runCli } from '../support/processes.js';
import { xml } from '../support/reports.js';

test('where WebAssembly cannot run, the output is the same, and a debug line says why it is slow', async () => {
  const env = { ...process.env, NODE_OPTIONS: '--jitless', NODE_DEBUG: 'alignstream' };
  const { status, stdout, stderr } = runCli(['convert', '--best'], { input: xml(20), env });
  expect([status, stdout]).toEqual([0, await convertToText(xml(20), { best: true })]);
  expect(stderr).toMatch(/slower, because WebAssembly cannot run/);
});
