// Saves the bytecode of the command line, after some everyday conversions have compiled what they need.
// It must run in a process of its own, without flags: V8 takes bytecode only under those that it was made with.
import { writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { resolve } from 'node:path';
import { bytecodeOf, loaded, loadPrecompiled } from '../src/streams/precompiled.js';

const REPORTS = ['blast-xml/blastp-2.12.xml', 'blast-text/blastp-2.12.txt', 'blast-tab/blastp-2.12.m8'];

const { run } = loadPrecompiled(resolve('dist/command.cjs')) as typeof import('../src/cli/main.js');
await run([
  'convert',
  ...REPORTS.map((name) => `test/fixtures/${name}`),
  '--max-evalue',
  '1',
  '--quiet',
  '-o',
  devNull,
]);
for (const [path, { script }] of loaded) writeFileSync(bytecodeOf(path), script.createCachedData());
