import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import {
  convert,
  LocatableSeq,
  readResults,
  registerFormat,
  SimpleAlign,
  writeAlignments,
  writeResults,
} from '../../src/index.js';
import { convertToText, memorySink, warningsOf } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';
import { table, xml } from '../support/reports.js';

const scratch = scratchFolder();
const TABLE = Buffer.from(table(2, 1));
const CUT = Buffer.from(xml(3, 1).slice(0, -200));

function place(name, content) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  const path = join(folder, name);
  if (content !== undefined) writeFileSync(path, content);
  return { folder, path, text: () => readFileSync(path, 'utf8') };
}

test('the suffix decides format and compression, in any letter case', async () => {
  const { path } = place('OUT.CSV.GZ');
  await convert(TABLE, path, { fields: 'qseqid sseqid' });
  expect(gunzipSync(readFileSync(path)).toString()).toMatch(/^qseqid,sseqid\r?\nquery1,subject1/);
});

test('a compression that is not written is refused rather than faked', async () => {
  await expect(convert(TABLE, place('out.tsv.xz').path)).rejects.toThrow(/pipe the output into xz/);
});

test('after an error the earlier file is intact and no other is left', async () => {
  const { folder, path, text } = place('out.tsv', 'earlier');
  await expect(convert(CUT, path)).rejects.toMatchObject({ code: 'TRUNCATED' });
  await expect(convert(CUT, path, { append: true })).rejects.toMatchObject({ code: 'TRUNCATED' });
  expect([text(), readdirSync(folder)]).toEqual(['earlier', ['out.tsv']]);
});

test('the output can be the input, also when appending', async () => {
  const { path, text } = place('hits.m8', TABLE);
  await convert(path, path, { fields: 'qseqid std' });
  expect(text()).toMatch(/^query1\tquery1\t/);
  writeFileSync(path, TABLE);
  await convert(path, path, { append: true });
  expect(text()).toBe(`${TABLE}${TABLE}`);
});

test('a replaced file keeps its mode, and a link stays a link', async () => {
  const { folder, path, text } = place('out.m8', 'earlier');
  chmodSync(path, 0o640);
  symlinkSync('out.m8', join(folder, 'link.m8'));
  await convert(TABLE, join(folder, 'link.m8'));
  expect([text(), statSync(path).mode & 0o777, lstatSync(join(folder, 'link.m8')).isSymbolicLink()]).toEqual([
    `${TABLE}`,
    0o640,
    true,
  ]);
});

test('appending writes the header once, and is refused for a format of one document', async () => {
  const { path, text } = place('out.tsv');
  for (const _ of [1, 2]) await writeResults(readResults(TABLE), path, { append: true, fields: 'qseqid' });
  expect(text()).toBe('qseqid\nquery1\nquery2\nquery1\nquery2\n');
  await expect(convert(TABLE, path, { append: true, to: 'parquet' })).rejects.toThrow(/cannot be appended/);
});

test('with flush each alignment is in the file before the next is asked for', async () => {
  const { path, text } = place('out.fasta');
  const seen = [];
  function* alignments() {
    for (const id of ['a', 'b']) {
      yield new SimpleAlign([new LocatableSeq({ id, sequence: 'ACGT' })]);
      seen.push(text());
    }
  }
  await writeAlignments(alignments(), path, { flush: true });
  expect(seen).toEqual(['>a\nACGT\n', '>a\nACGT\n>b\nACGT\n']);
});

test('several inputs of different formats, an empty one among them, give one output', async () => {
  expect(await convertToText(['', TABLE, xml(1, 1)], { fields: 'qseqid length' })).toBe(
    'qseqid\tlength\nquery1\t100\nquery2\t100\nquery1\t300\n',
  );
});

test('a stream gets the records before an error, and is then destroyed rather than ended', async () => {
  const sink = memorySink();
  await expect(convert(CUT, sink, { to: 'blast-tab', fields: 'qseqid' })).rejects.toThrow();
  expect([sink.text(), sink.destroyed, sink.writableEnded]).toEqual(['query1\nquery2\n', true, false]);
});

test('compressed output that an error cut short is not sound gzip', async () => {
  const sink = memorySink();
  await expect(convert(CUT, sink, { gzip: true })).rejects.toThrow();
  expect(() => gunzipSync(sink.bytes())).toThrow(/unexpected end/);
});

test("a destination's error is the conversion's", async () => {
  const failing = new Writable({ write: (_chunk, _encoding, done) => done(new Error('no room')) });
  await expect(convert(TABLE, failing)).rejects.toThrow('no room');
});

test('a web stream is a destination', async () => {
  const { readable, writable } = new TransformStream();
  const [text] = await Promise.all([new Response(readable).text(), convert(TABLE, writable, { to: 'blast-tab' })]);
  expect(text).toBe(`${TABLE}`);
});

test('an option that the writer does not follow is warned of', async () => {
  expect(await warningsOf(TABLE, { to: 'ndjson', fields: 'qseqid' })).toMatchObject([
    { message: '--fields has no effect on ndjson' },
  ]);
});

const names = {
  serializer: ({ out }) => ({
    begin: () => out.text('['),
    result: ({ query }) => out.text(query.name),
    end: () => out.text(']'),
  }),
};

test("a writer of one's own is used", async () => {
  expect(await convertToText(TABLE, { writer: names })).toBe('[query1query2]');
});

test('a registered format can be named, but cannot take a name in use', async () => {
  registerFormat({ kind: 'search', name: 'names', suffixes: [], description: 'Names', writer: names });
  expect(await convertToText(TABLE, { to: 'Names' })).toBe('[query1query2]');
  expect(() => registerFormat({ kind: 'search', name: 'blast', suffixes: [], description: '' })).toThrow(
    /already registered/,
  );
});

test('flush refuses an output that is an input, under any name', async () => {
  const { folder, path, text } = place('hits.m8', TABLE);
  symlinkSync('hits.m8', join(folder, 'link.m8'));
  await expect(convert(path, join(folder, 'link.m8'), { flush: true })).rejects.toThrow(/while it is read/);
  expect(text()).toBe(`${TABLE}`);
});

test('a relative link counts from the folder that it is really in', async () => {
  const { folder } = place('');
  mkdirSync(join(folder, 'a/b'), { recursive: true });
  symlinkSync('a/b', join(folder, 'short'));
  symlinkSync('../out.m8', join(folder, 'a/b/link.m8'));
  await convert(TABLE, join(folder, 'short/link.m8'));
  expect(readFileSync(join(folder, 'a/out.m8'), 'utf8')).toBe(`${TABLE}`);
});

test('an output must name a file', async () => {
  for (const path of ['', `${scratch}/new/`]) await expect(convert(TABLE, path)).rejects.toThrow(/must name a file/);
});

test('a destination that breaks ends a conversion whose input has stalled, and all inputs are closed', async () => {
  const sources = [new PassThrough(), new PassThrough()];
  const sink = new Writable({ write: (_chunk, _encoding, done) => done() });
  const converting = convert(sources, sink);
  setImmediate(() => sink.destroy(new Error('gone')));
  await expect(converting).rejects.toThrow('gone');
  expect(sources.map(({ destroyed }) => destroyed)).toEqual([true, true]);
});

test('a signal ends the writing of records that have stalled, and leaves no file', async () => {
  const { folder, path } = place('out.tsv');
  const stalled = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
  await expect(writeResults(stalled, path, { signal: AbortSignal.timeout(20) })).rejects.toThrow(/abort/);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ['out.xlsx', {}, [/written as tsv.*xlsx.*\.csv/]],
  ['out.psl.gz', {}, [/does not write psl/]],
  ['out.psl', { to: 'tsv' }, []],
  ['out.txt', {}, []],
])('the name %s with %o is warned of if it promises another format', async (name, options, expected) => {
  const messages = [];
  await convert(TABLE, place(name).path, { ...options, onWarning: ({ message }) => messages.push(message) });
  expect(messages).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});
