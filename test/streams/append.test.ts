import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { convert } from '../../src/index.js';
import { convertToText } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';
import { table } from '../support/reports.js';

const scratch = scratchFolder();
const TABLE = Buffer.from(table(2, 1));

function place(name, content) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  const path = join(folder, name);
  const gzip = name.endsWith('.gz');
  if (content !== undefined) writeFileSync(path, gzip ? gzipSync(content) : content);
  return { folder, path, text: () => `${gzip ? gunzipSync(readFileSync(path)) : readFileSync(path)}` };
}

describe.each([
  ['', false],
  ['.gz', false],
  ['', true],
  ['.gz', true],
])('to a file named *%s, with flush %s', (suffix, flush) => {
  const append = (path, options, input = TABLE) => convert(input, path, { append: true, flush, ...options });

  test('runs at once give one header and all rows whole', async () => {
    const { folder, path, text } = place(`out.tsv${suffix}`);
    const input = Buffer.from(table(300));
    const [header, ...rows] = (await convertToText(input)).split(/^/m);
    await Promise.all([1, 2, 3, 4].map(() => append(path, {}, input)));
    expect(text() === header + rows.join('').repeat(4)).toBe(true);
    expect(readdirSync(folder)).toHaveLength(1);
  });

  test('a last line without an end gets one', async () => {
    const { path, text } = place(`out.m8${suffix}`, TABLE.subarray(0, -1));
    await append(path);
    expect(text()).toBe(`${TABLE}${TABLE}`);
  });

  test('an empty file gets the header', async () => {
    const { path, text } = place(`out.tsv${suffix}`, '');
    await append(path, { fields: 'qseqid' });
    expect(text()).toBe('qseqid\nquery1\nquery2\n');
  });

  test.each([
    ['other names', 'qseqid\tsseqid\na\tb\n', { fields: 'sseqid qseqid' }, /its columns are qseqid sseqid/],
    ['other names, unheaded', 'qseqid\tsseqid\n', { fields: 'sseqid qseqid', header: false }, /its columns are/],
    ['a # Fields: line', '# Fields: query id, evalue\n', { to: 'blast-tab' }, /its columns are qseqid evalue/],
    ['another width', 'a\tb\t1\n', { to: 'blast-tab' }, /it has 3 columns, and the new rows have 12/],
    ['the standard columns', TABLE, { fields: 'qseqid sseqid '.repeat(6) }, /the standard columns/],
    ['commas', 'qseqid,sseqid\n', { fields: 'qseqid sseqid' }, /parted by ","/],
    ['a table, for NDJSON', TABLE, { to: 'ndjson' }, /it is a table/],
    ['FASTA, for a table', '>a\nACGT\n', {}, /it is no table/],
    ['UTF-16', Buffer.from('\ufeffqseqid\n', 'utf16le'), { fields: 'qseqid' }, /UTF-8/],
  ])('a file with %s is refused and left as it was', async (_, earlier, options, message) => {
    const { path, text } = place(`out.tsv${suffix}`, earlier);
    await expect(append(path, options)).rejects.toThrow(message);
    expect(text()).toBe(`${earlier}`);
  });
});

test.each([{ to: 'blast-tab', comments: true }, { to: 'csv', level: 'hit' }, { to: 'bed' }, { to: 'ndjson' }])(
  'an output with %o can be appended to itself',
  async (options) => {
    const { path, text } = place('out');
    for (const _ of [1, 2]) await convert(TABLE, path, { append: true, ...options });
    expect(text().match(/subject1/g)).toHaveLength(2 * (await convertToText(TABLE, options)).match(/subject1/g).length);
  },
);

test('of two runs at once in a format of one document, one fails', async () => {
  const { path, text } = place('out.html');
  const runs = await Promise.allSettled([1, 2].map(() => convert(TABLE, path, { append: true })));
  expect(runs.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(text().match(/<html/g)).toHaveLength(1);
});

test('gzip and plain text are not mixed, and cut gzip is not added to', async () => {
  const { path } = place('out.m8', TABLE);
  await expect(convert(TABLE, path, { append: true, gzip: true })).rejects.toThrow(/not compressed with gzip/);
  writeFileSync(path, gzipSync(TABLE).subarray(0, -4));
  await expect(convert(TABLE, path, { append: true })).rejects.toThrow(/Give --gzip/);
  await expect(convert(TABLE, path, { append: true, gzip: true })).rejects.toThrow(/cut short/);
});

test('a run waits for the lock of another', async () => {
  const { folder, path, text } = place('out.m8');
  const lock = join(folder, '.out.m8.lock');
  writeFileSync(lock, '');
  await expect(convert(TABLE, path, { append: true, signal: AbortSignal.timeout(100) })).rejects.toThrow(/abort/);
  expect([existsSync(path), existsSync(lock)]).toEqual([false, true]);
  setTimeout(() => rmSync(lock), 50);
  await convert(TABLE, path, { append: true });
  expect(text()).toBe(`${TABLE}`);
});

test('the lock of a run that was killed is an error that names it', async () => {
  const { folder, path } = place('out.m8', TABLE);
  writeFileSync(join(folder, '.out.m8.lock'), '');
  let now = Date.now();
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 10_000));
  await expect(convert(TABLE, path, { append: true })).rejects.toThrow(/remove .*\.out\.m8\.lock/);
  clock.mockRestore();
});
