import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { ParseError } from '../../src/index.js';
import { stride } from '../support/effort.js';
import {
  convertToBytes,
  convertToText,
  inChunks,
  parseErrorOf,
  recordsOf,
  resultsOf,
  warningsOf,
} from '../support/library.js';
import { table } from '../support/reports.js';

const STORED = new URL('../released/v1/hsps.parquet', import.meta.url);
const BYTES = readFileSync(STORED);
const FIELDS = 'std qlen slen score sdescription qseq sseq';
const written = (columns, options) =>
  Buffer.from(
    parquetWriteBuffer({ columnData: Object.entries(columns).map(([name, data]) => ({ name, data })), ...options }),
  );

test('the released sample reads back with every value, under any name', async () => {
  const example = new URL('../../examples/data/blastp.xml', import.meta.url);
  const options = { to: 'parquet', fields: FIELDS, strict: true };
  const expected = await convertToBytes(example, options);
  for (const source of [STORED, BYTES, new Blob([BYTES])]) {
    expect((await convertToBytes(source, { ...options, sourceName: 'report.xml' })).equals(expected)).toBe(true);
  }
  const [{ query, hits }] = await resultsOf(STORED);
  expect([query.name, query.length, hits[0].hsps[0].evalue]).toEqual(['pep1', 172, 2.30499e-55]);
});

test.each(['hsp', 'hit', 'result'])('a table of each %s means what the same tsv does', async (level) => {
  const [parquet, tsv] = await Promise.all(['parquet', 'tsv'].map((to) => convertToBytes(table(5, 3), { to, level })));
  expect(await recordsOf(parquet)).toEqual(await recordsOf(tsv));
});

test('a table without rows has no results', async () => {
  expect(await recordsOf(await convertToBytes('', { to: 'parquet' }))).toEqual([]);
});

test('a query goes on from one row group to the next', async () => {
  const bytes = written({ qseqid: [...'aaabb'], sseqid: [...'vwxyz'] }, { rowGroupSize: 2 });
  expect((await resultsOf(bytes)).map(({ hits }) => hits.length)).toEqual([3, 2]);
});

test('text stays text, but for line breaks', async () => {
  const titles = ['"quoted" so', 'a\tb', ' x ', '# é', 'one\r\ntwo'];
  const bytes = written({ qseqid: titles.map(() => '# q'), sseqid: [...'vwxyz'], sdescription: titles });
  const [{ query, hits }] = await resultsOf(bytes);
  expect([query.name, hits.map(({ description }) => description)]).toEqual([
    '# q',
    [...titles.slice(0, -1), 'one two'],
  ]);
  expect(await warningsOf(bytes)).toMatchObject([{ code: 'CELL_BREAKS' }]);
});

test('an error has the number of its row', async () => {
  const bytes = written({ qseqid: [...'aaa'], sseqid: [...'xyz'], evalue: [1, 1, -5] });
  expect(await parseErrorOf(bytes)).toMatchObject({ format: 'parquet', line: 3 });
});

test('a stream, compressed Parquet and text that is called Parquet are refused', async () => {
  expect((await parseErrorOf(inChunks(BYTES, 99))).reason).toMatch(/not a pipe.*file's name/);
  expect((await parseErrorOf(gzipSync(BYTES))).reason).toMatch(/Unpack it first/);
  expect((await parseErrorOf(table(1), { from: 'parquet' })).reason).toMatch(/not Parquet/);
});

test('a table whose first name begins with PAR1 is a table', async () => {
  const text = table(1).replaceAll('query1', 'PAR1');
  expect(await convertToText(text, { to: 'blast-tab' })).toBe(text);
});

test('a cut fails, and a changed byte gives records or a ParseError', async () => {
  for (let at = 4; at < BYTES.length; at += stride(13)) {
    expect((await parseErrorOf(BYTES.subarray(0, at))).code).toBe('TRUNCATED');
    const outcome = await recordsOf(Buffer.from(BYTES).fill(BYTES[at] ^ 0x15, at, at + 1)).catch((error) => error);
    expect(outcome instanceof ParseError || Array.isArray(outcome), `byte ${at}: ${outcome}`).toBe(true);
  }
});
