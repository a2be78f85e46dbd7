import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { convert, ParseError } from '../../src/index.js';
import { stride } from '../support/effort.js';
import { convertToText, inChunks, memorySink, parseErrorOf, recordsOf } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';
import { table, tableRow, xml } from '../support/reports.js';

const folder = scratchFolder();
const zip = (files, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), { level }),
  );
const report = (name) => xml(1, 1).replaceAll('query1', name);
const namesIn = async (input, options) => (await recordsOf(input, options)).map(({ query }) => query.name);
const INDEXES = {
  xml: '<?xml version="1.0"?>\n<BlastXML2\nxmlns:xi="x">\n\t<xi:include href="b.xml"/>\n\t<xi:include href="a.xml"/>\n</BlastXML2>',
  json: '{\n\t"BlastJSON": [\n\t\t{"File": "out/b.xml" },\n\t\t{"File": "out/a.xml" }\n\t]\n}',
};

test.each(Object.keys(INDEXES))('reports are read in the order of an index in %s, from any source', async (kind) => {
  const bytes = zip({
    'c.m8': tableRow({ query: 'c' }),
    'd/a.xml': report('a'),
    'd/b.xml': report('b'),
    'd/i': INDEXES[kind],
  });
  writeFileSync(join(folder, 'run.zip'), bytes);
  const file = new URL(`file://${join(folder, 'run.zip')}`);
  for (const source of [bytes, file, new Blob([bytes]), inChunks(bytes, 7), gzipSync(bytes)]) {
    expect(await namesIn(source)).toEqual(['b', 'a', 'c']);
  }
});

test('a report that the index lists must be there', async () => {
  expect((await parseErrorOf(zip({ i: INDEXES.xml, 'a.xml': report('a') }))).reason).toMatch(/lacks b.xml/);
});

test('an index is passed over among the files that it lists, and is an error without one of them', async () => {
  const files = { index: INDEXES.json, 'a.xml': report('a'), 'b.xml': report('b') };
  const paths = Object.keys(files).map((name) => join(folder, name));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const sink = memorySink();
  await convert(paths, sink, { fields: 'qseqid' });
  expect(sink.text()).toBe('qseqid\na\nb\n');
  await expect(convert(paths.slice(0, 2), memorySink())).rejects.toThrow(/is the index/);
});

test('each file is an input of its own, however it is saved, and what macOS adds is none', async () => {
  const files = { 'a.fa': '>a\r\nAC', '__MACOSX/._a.fa': '\0\x05', 'b.fa.gz': gzipSync('>b\nACGT\n'), 'empty.fa': '' };
  expect((await recordsOf(zip(files))).map(({ sequences }) => sequences.length)).toEqual([1, 1]);
});

test('an error names the file in the archive, and its own line', async () => {
  const error = await parseErrorOf(zip({ 'a.m8': table(3), 'b.m8': `${table(1, 1)}bad\n` }), { sourceName: 'run.zip' });
  expect(error).toMatchObject({ source: 'run.zip/b.m8', line: 2 });
});

test('a workbook is named for what it is', async () => {
  const workbook = zip({ 'xl/workbook.xml': '<workbook/>', '[Content_Types].xml': '<Types/>' });
  for (const bytes of [workbook, workbook.subarray(0, 70)])
    expect((await parseErrorOf(bytes)).reason).toMatch(/workbook.*CSV/);
});

test('the input limit counts all files together', async () => {
  const bytes = zip({ a: table(100), b: table(100) });
  const size = 2 * table(100).length;
  expect(await recordsOf(bytes, { maxInputSize: size })).toHaveLength(200);
  expect((await parseErrorOf(bytes, { maxInputSize: size - 1 })).code).toBe('LIMIT_EXCEEDED');
});

test('a cut fails, as do joined archives, and a changed byte fails or changes nothing', async () => {
  const bytes = zip({ a: table(1), b: table(2) });
  const whole = await convertToText(bytes);
  await parseErrorOf(Buffer.concat([bytes, bytes]));
  for (let at = 4; at < bytes.length; at += stride()) {
    await parseErrorOf(bytes.subarray(0, at));
    const outcome = await convertToText(Buffer.from(bytes).fill(bytes[at] ^ 0x41, at, at + 1)).catch((error) => error);
    if (!(outcome instanceof ParseError)) expect(outcome, `byte ${at}`).toBe(whole);
  }
});

test('under lenient a damaged file is skipped whole, and told of', async () => {
  const bytes = zip({ a: report('first'), b: report('second') }, 0);
  bytes.write('F', bytes.indexOf('first'));
  const warnings = [];
  expect(await namesIn(bytes, { lenient: true, onWarning: (warning) => warnings.push(warning) })).toEqual(['second']);
  expect(warnings).toMatchObject([
    { code: 'DATA_LOST', source: '<bytes>/a', message: expect.stringMatching(/checksum/) },
  ]);
});

test('a long archive from a stream is read too', async () => {
  const bytes = zip({ blank: Buffer.alloc(17 << 20, '\n'), b: report('b') }, 0);
  expect(await namesIn(inChunks(bytes, 1 << 20))).toEqual(['b']);
});
