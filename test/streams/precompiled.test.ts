import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Program } from '../../src/streams/precompiled.js';
import { CLI, runTool, scratchFolder } from '../support/processes.js';
import { table } from '../support/reports.js';

const folder = scratchFolder();

test('a piece is run when one of its names is first used, and only once', () => {
  const pieces = {
    first: "const second = require('./second'); exports.count = () => second.count();",
    second: 'let count = 0; exports.count = () => ++count;',
  };
  mkdirSync(join(folder, 'program'));
  for (const [name, code] of Object.entries(pieces))
    writeFileSync(join(folder, 'program', name), `(function (exports, require) {${code}})`);
  const program = new Program(folder);
  const { count } = program.load('first');
  expect([...program.pieces.keys()]).toEqual(['first']);
  expect([count(), count(), program.load('second').count()]).toEqual([1, 2, 3]);
});

test('V8 takes the saved bytecode', () => {
  const program = `
    const vm = require('node:vm');
    const verdicts = new Set();
    vm.Script = class extends vm.Script {
      constructor(...args) { super(...args); verdicts.add(this.cachedDataRejected); }
    };
    process.on('exit', () => console.log(verdicts));`;
  writeFileSync(join(folder, 'watch.cjs'), program);
  writeFileSync(join(folder, 'hits.m8'), table(2));
  const words = ['--require', './watch.cjs', CLI, 'convert', 'hits.m8', '-o', 'hits.tsv'];
  const verdicts = runTool(process.execPath, words, { cwd: folder });
  expect(verdicts).toContain('false');
  expect(verdicts).not.toContain('true');
});
