import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { convert, OptionError } from '../../src/index.js';
import { bgzip } from '../support/bgzip.js';
import { longTest, rounds, sample } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { convertToText, memorySink } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';
import { lineOf, table, xml } from '../support/reports.js';

const folder = scratchFolder();
const SPLIT = [
  'blast-text',
  'blast-xml',
  'blast-json',
  'blast-tab',
  'tsv',
  'csv',
  'hmmer',
  'infernal',
  'hhr',
  'paf',
  'sam',
  'stockholm',
  'maf',
  'ndjson',
];

/** Each shard's NDJSON, or its error. */
async function shardsOf(content, count, options) {
  const path = join(folder, 'input');
  writeFileSync(path, content);
  const outcomes = [];
  for (let index = 1; index <= count; index++) {
    const sink = memorySink();
    const done = convert(path, sink, { ...options, to: 'ndjson', threads: 1, shard: `${index}/${count}` });
    outcomes.push(await done.then(sink.text, (error) => error));
  }
  return outcomes;
}

test.each(FIXTURES.filter(({ format }) => SPLIT.includes(format)))(
  'the shards of $name join to the whole',
  async ({ bytes, options }) => {
    const whole = await convertToText(bytes, { ...options, to: 'ndjson' });
    const windows = Buffer.from(`\xef\xbb\xbf\n${bytes.toString('latin1')}`.replaceAll('\n', '\r\n'), 'latin1');
    for (const [content, count] of sample(
      [
        [bytes, 1],
        [bytes, 2],
        [bytes, 9],
        [windows, 4],
        [bgzip(bytes, 700), 3],
      ],
      bytes.length,
    )) {
      expect((await shardsOf(content, count, options)).join('')).toBe(whole);
    }
  },
);

longTest.each([
  ['XML', xml(300)],
  ['a table', table(6000)],
])('a large file of %s is shared evenly', async (_, text) => {
  const whole = await convertToText(text, { to: 'ndjson' });
  for (const content of [text, bgzip(Buffer.from(text))]) {
    const shards = await shardsOf(content, 4);
    expect(shards.join('') === whole).toBe(true);
    for (const shard of shards) expect(shard.length / whole.length).toBeCloseTo(0.25, 1);
  }
});

test('a record is in the shard where it begins', async () => {
  const queries = (await shardsOf(table(4, 1), 4)).map((shard) => shard.match(/query\d/g));
  expect(queries).toEqual([['query1'], ['query2'], ['query3'], ['query4']]);
});

test('more shards than bytes leave most of them empty', async () => {
  const text = table(2, 1);
  expect((await shardsOf(text, 150)).join('')).toBe(await convertToText(text, { to: 'ndjson' }));
});

test('joined reports are read with their own header, or refused where that is out of reach', async () => {
  const small = xml(10, 2, 'first') + xml(10, 2, 'second');
  expect((await shardsOf(small, 5)).join('')).toBe(await convertToText(small, { to: 'ndjson' }));
  const errors = (await shardsOf(xml(100, 10, 'first') + xml(200, 10, 'second'), 4)).filter(
    (shard) => shard instanceof Error,
  );
  expect(errors).toMatchObject([{ reason: expect.stringContaining('different headers') }]);
});

test("an error has the file's line, and a cut file fails in some shard", async () => {
  const damaged = xml(40).replace(/(query35<[\s\S]*?<Hsp_evalue>)1e-30/, '$1oops');
  expect((await shardsOf(damaged, 4))[3].line).toBe(lineOf(damaged, 'oops'));
  for (const cut of [xml(40).slice(0, -40), bgzip(Buffer.from(table(900))).subarray(0, -28)]) {
    expect((await shardsOf(cut, rounds(50))).filter((shard) => shard.code === 'TRUNCATED')).toHaveLength(1);
  }
});

test.each([
  ['plain gzip', gzipSync(table(2)), /compress it with bgzip/],
  ['a format that cannot be split', '>a\nACGT\n', /cannot split fasta/],
  ['UTF-16', Buffer.from(`\ufeff${table(2)}`, 'utf16le'), /UTF-16/],
  ['CR line ends', table(2).replaceAll('\n', '\r'), /CR alone/],
])('%s is refused', async (_, content, message) => {
  expect((await shardsOf(content, 2))[0].message).toMatch(message);
});

test('a stream or a wrong K/N is wrong usage', async () => {
  await expect(convertToText(table(1), { shard: '1/2' })).rejects.toThrow(/not a pipe/);
  for (const shard of ['0/2', '3/2', '2'])
    await expect(convert('x', memorySink(), { shard })).rejects.toThrow(OptionError);
});
