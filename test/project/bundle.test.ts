import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as library from '../../dist/index.mjs';
import * as model from '../../dist/model.mjs';
import { convertToText } from '../support/library.js';
import { ROOT } from '../support/projects.js';

const REPORT = readFileSync(new URL('../../src/service/assets/examples/blastp.xml', import.meta.url));

test.each(['browser', 'neutral'])('alignstream/model bundles for %s, and computes without Node', async (platform) => {
  const contents = `
    import { LocatableSeq, Result, SimpleAlign } from 'alignstream/model';
    const [hit] = Result.fromJSON(JSON.parse(result)).hits;
    const rows = JSON.parse(alignment).sequences.map((row) => new LocatableSeq(row));
    report(hit.name, Math.round(100 * hit.coverage('query')), new SimpleAlign(rows).consensusString());`;
  // Without the project's tsconfig, the name leads through the package's exports to dist/.
  const options = { bundle: true, platform, format: 'iife', write: false, tsconfigRaw: {}, metafile: true };
  const { outputFiles, metafile } = await build({ ...options, stdin: { contents, resolveDir: ROOT } });
  expect(Object.keys(metafile.inputs)).toEqual(['dist/browser/model.mjs', '<stdin>']);

  const [result] = (await convertToText(REPORT, { to: 'ndjson' })).split('\n');
  const alignment = await convertToText(Buffer.from('>a\nACGT\n>b\nACGA\n>c\nTCGA\n'), { to: 'ndjson' });
  const [row] = (await convertToText(REPORT, { to: 'blast-tab', fields: 'sseqid qcovs' })).split('\n');
  const reported = [];
  runInNewContext(outputFiles[0].text, { result, alignment, report: (...values) => reported.push(...values) });
  expect(reported.join('\t')).toBe(`${row}\tACGA`);
});

test("in Node, alignstream/model has the library's own classes, under their names", () => {
  expect(model.Result).toBeDefined();
  for (const [name, value] of Object.entries(model)) {
    expect(Object.values(library)).toContain(value);
    expect(value.name).toBe(name);
  }
});

test.each(['index', 'service'])('the released path dist/%s.js gives the same exports', (name) => {
  const program = `
    import { deepStrictEqual } from 'node:assert';
    import * as now from './dist/${name}.mjs';
    import * as released from './dist/${name}.js';
    for (const key of Object.keys(now)) deepStrictEqual(released[key], now[key]);
    console.log(Object.keys(now).length);`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], { cwd: ROOT });
  expect(Number(stdout)).toBeGreaterThan(0);
});

test('a stack trace leads to the line of the source', () => {
  const program = "import { convert } from './dist/index.mjs'; await convert('a', 'b', { top: 0 });";
  const args = ['--enable-source-maps', '--input-type=module', '-e', program];
  const { stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
  const [, path, line] = /^ {4}at .*\((.*\.ts):(\d+):\d+\)$/m.exec(stderr);
  expect(readFileSync(path, 'utf8').split('\n')[line - 1]).toContain('new OptionError(');
});
