import { appendFileSync, existsSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { formatsNamed } from '../../src/formats/lookup.js';
import { openIndex } from '../../src/index.js';
import { SeekableText } from '../../src/streams/indexes/seekable-text.js';
import { writeIndex } from '../../src/streams/indexes/write-index.js';
import { SHARING } from '../../src/streams/parse/kernel-feed.js';
import { SIZES } from '../../src/streams/threads/sizes.js';
import { bgzip } from '../support/bgzip.js';
import { sample } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { temporaryFile } from '../support/folders.js';
import { collect, fixture, outcomeOf, recordsOf } from '../support/library.js';
import { useEagerThreads } from '../support/threads.js';

function useSizes(target, sizes) {
  const usual = { ...target };
  Object.assign(target, sizes);
  onTestFinished(() => void Object.assign(target, usual));
}
const useStretchesOf = (size) => useSizes(SIZES, { stretch: size, stretchForKernel: size });

async function indexed(name, content, options = {}) {
  const path = temporaryFile(name, content);
  await writeIndex(path, { threads: 1, ...options });
  return path;
}

const nameOf = (record) => record.query?.name ?? record.id ?? '';
const plain = (value) => JSON.parse(JSON.stringify(value));
const row = (query, subject) => `${query}\t${subject}\t90.000\t100\t10\t0\t1\t100\t1\t100\t1e-30\t200\n`;
const table = (count) =>
  Array.from({ length: count }, (_, query) => row(`q${query}`, `a${query}`) + row(`q${query}`, `b${query}`)).join('');
const family = (number) => `# STOCKHOLM 1.0\n#=GF ID fam${number}\n#=GF AC PF${number}.2\nrow${number} ACDEF\n//\n`;
const families = (from, count) => Array.from({ length: count }, (_, index) => family(from + index)).join('');
const subjectsOf = (result) => result?.hits.map(({ name }) => name);

/** Counts the bytes of text that are read through an index. */
function meter() {
  const spy = vi.spyOn(SeekableText.prototype, 'read');
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.reduce((sum, [, length]) => sum + length, 0);
}

describe('every record is found as a reading of the whole file gives it', () => {
  const splittable = FIXTURES.filter(
    ({ format, bytes }) =>
      formatsNamed(format.replace(/^(?:search|alignment)-/, ''), 'read')[0].reader?.splitting &&
      !/\r[^\r\n]/.test(`${bytes}`),
  );
  const forms = {
    plain: (bytes) => bytes,
    bgzip: (bytes) => bgzip(bytes, 700),
    'with a mark, blank lines and CRLF': (bytes) =>
      Buffer.from(`\xef\xbb\xbf\n\n${bytes.toString('latin1')}`.replace(/\r?\n/g, '\r\n'), 'latin1'),
  };

  test.each(sample(splittable))('$name', async ({ bytes, options: { sourceName, ...options } }) => {
    useStretchesOf(300);
    useSizes(SHARING, { smallInput: 0 });
    for (const [form, save] of Object.entries(forms)) {
      const records = await recordsOf(save(bytes), { ...options, sourceName });
      const codes = [];
      const path = await indexed(sourceName, save(bytes), options);
      const index = await openIndex(path, { ...options, onWarning: ({ code }) => codes.push(code) });
      expect([form, await collect(index.names())]).toEqual([form, records.map(nameOf)]);
      for (const name of [...new Set(records.map(nameOf))].filter(Boolean).slice(-4))
        expect(plain(await index.getAll(name))).toEqual(records.filter((record) => nameOf(record) === name));
      expect(codes).not.toContain('UNUSED_INDEX');
    }
  });
});

test('a lookup reads a small part of the file', async () => {
  useStretchesOf(4000);
  const path = await indexed('run.tsv', table(5000));
  const read = meter();
  const index = await openIndex(path);
  expect([index.count, index.format]).toEqual([5000, 'blast-tab']);
  expect(subjectsOf(await index.get('q4321'))).toEqual(['a4321', 'b4321']);
  expect(await index.get('q5000')).toBeUndefined();
  expect(read()).toBeLessThan(statSync(path).size / 20);
});

test('threads make an index that finds every query', async () => {
  const workers = useEagerThreads();
  useStretchesOf(8000);
  const path = await indexed('run.tsv', table(15_000), { threads: 2 });
  expect(workers).toHaveLength(1);
  const index = await openIndex(path, { strict: true });
  expect(await collect(index.names())).toEqual(Array.from({ length: 15_000 }, (_, query) => `q${query}`));
  for (let query = 0; query < 15_000; query += 499)
    expect(subjectsOf(await index.get(`q${query}`))).toEqual([`a${query}`, `b${query}`]);

  writeFileSync(path, table(15_000).replace(row('q14000', 'a14000'), 'q14000\tbroken\n'));
  await expect(writeIndex(path, { threads: 2 })).rejects.toMatchObject({ code: 'MALFORMED', line: 28_001 });
});

test('a query that returns is found in both places', async () => {
  useStretchesOf(500);
  const path = await indexed('run.tsv', table(100) + row('q3', 'late'));
  const codes = [];
  const index = await openIndex(path, { onWarning: ({ code }) => codes.push(code) });
  expect((await index.getAll('q3')).map(subjectsOf)).toEqual([['a3', 'b3'], ['late']]);
  expect([subjectsOf(await index.get('q3')), codes]).toEqual([['a3', 'b3', 'late'], []]);
  const twice = await openIndex(temporaryFile('a.sto', family(1) + family(1)), { strict: true });
  await expect(twice.get('fam1')).rejects.toThrow('2 records are named fam1');
});

test.each([
  { query: 'q150' },
  { query: 'q199,q0,nothing', to: 'ndjson' },
  { query: 'nothing' },
  { query: 'q3', best: true },
  { query: 'q3,q77', group: true, fields: 'input' },
  { query: 'a3', swap: true },
])('%j gives the same with the index as without', async (options) => {
  useStretchesOf(500);
  const header = 'qseqid\tsseqid\tpident\tlength\tmismatch\tgapopen\tqstart\tqend\tsstart\tsend\tevalue\tbitscore\n';
  const path = temporaryFile('run.tsv', header + table(200) + row('q3', 'late'));
  const whole = await outcomeOf(path, options);
  await writeIndex(path);
  const read = meter();
  const { warnings, ...through } = await outcomeOf(path, options);
  expect({ ...through, warnings: whole.warnings }).toEqual(whole);
  // Only a query that is read can be seen to return.
  const matters = ({ code }) => code !== 'SPLIT_QUERY' || options.query.includes('q3');
  expect(warnings.filter(matters)).toEqual(whole.warnings.filter(matters));
  expect(read() > 0).toBe(!options.swap && options.query !== 'nothing');
});

test('openIndex needs no stored index, writes none, and filters what it gives', async () => {
  const path = temporaryFile('run.tsv', table(10));
  expect(subjectsOf(await (await openIndex(path, { best: true })).get('q7'))).toEqual(['a7']);
  expect(existsSync(`${path}.asi`)).toBe(false);
});

test('an empty file has an index without records', async () => {
  const index = await openIndex(await indexed('run.tsv', ''), { strict: true });
  expect([index.count, await index.get('q1')]).toEqual([0, undefined]);
});

describe('--alignments', () => {
  test.each(['fam150', 'PF7,PF190.2', '120', '3,199-', '260', '410', 'nothing', 'fam5,nothing'])(
    '%s gives the same with the indexes of two inputs as without',
    async (alignments) => {
      useStretchesOf(200);
      const paths = [temporaryFile('a.sto', families(1, 200)), temporaryFile('b.sto', families(201, 200))];
      const whole = await outcomeOf(paths, { alignments, to: 'stockholm' });
      for (const path of paths) await writeIndex(path);
      expect(await outcomeOf(paths, { alignments, to: 'stockholm' })).toEqual(whole);
    },
  );

  test('reads little', async () => {
    useStretchesOf(200);
    const path = await indexed('a.sto', families(1, 200));
    const read = meter();
    expect((await outcomeOf(path, { alignments: 'fam150' })).output).toMatch(/^>row150/);
    expect(read()).toBeGreaterThan(0);
    expect(read()).toBeLessThan(statSync(path).size / 5);
  });
});

describe('an index that does not fit is warned of and not used', () => {
  const rewrite = (path, change) => {
    const { atime, mtime } = statSync(path);
    writeFileSync(path, change(readFileSync(path, 'latin1')), 'latin1');
    utimesSync(path, atime, mtime);
  };
  const swapped = (text) => text.replace(/\bq(10|90)\t/g, (_, number) => `q${100 - number}\t`);
  const flipped = (text, at) => text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ 1) + text.slice(at + 1);

  test.each([
    ['rows were added', (path) => appendFileSync(path, row('new', 'x')), 'new', ['x'], /out of date/],
    ['same size and time, queries moved', (path) => rewrite(path, swapped), 'q10', ['a90', 'b90'], /out of date/],
    [
      'same size and time, a new name',
      (path) => rewrite(path, (text) => text.replaceAll('q55\t', 'new\t')),
      'new',
      ['a55', 'b55'],
      /out of date/,
    ],
    [
      'a bit of the index flipped',
      (path) => rewrite(`${path}.asi`, (text) => flipped(text, 900)),
      'q10',
      ['a10', 'b10'],
      /damaged/,
    ],
    ['the index cut', (path) => rewrite(`${path}.asi`, (text) => text.slice(0, -40)), 'q10', ['a10', 'b10'], /damaged/],
    [
      'the index cut after a page',
      (path) => rewrite(`${path}.asi`, (text) => text.slice(0, 4096)),
      'q10',
      ['a10', 'b10'],
      /damaged/,
    ],
    ['the index empty', (path) => writeFileSync(`${path}.asi`, ''), 'q10', ['a10', 'b10'], /damaged/],
    [
      'a later version',
      (path) => rewrite(`${path}.asi`, (text) => text.replace('index 1', 'index 2')),
      'q10',
      ['a10', 'b10'],
      /version 2/,
    ],
  ])('%s', async (_, spoil, query, subjects, reason) => {
    useStretchesOf(200);
    const path = await indexed('run.tsv', table(100));
    spoil(path);
    const warnings = [];
    const index = await openIndex(path, { onWarning: (warning) => warnings.push(warning) });
    expect(subjectsOf(await index.get(query))).toEqual(subjects);
    expect(warnings).toMatchObject([{ code: 'UNUSED_INDEX', message: expect.stringMatching(reason) }]);
    const converted = await outcomeOf(path, { query, fields: 'sseqid', header: false });
    expect([converted.output.trim().split('\n'), converted.warnings]).toEqual([subjects, warnings]);
  });

  test('the file is read with other flags', async () => {
    const path = await indexed('run.tsv', table(10));
    await expect(openIndex(path, { program: 'blastx', strict: true })).rejects.toThrow(
      /made with --from blast-tab, not/,
    );
  });
});

test.each([
  ['gzip', gzipSync(table(3)), /bgzip/],
  ['UTF-16', Buffer.from(`\ufeff${table(3)}`, 'utf16le'), /iconv/],
  ['CR alone', table(3).replaceAll('\n', '\r'), /CR alone/],
  ['aligned FASTA', '>a\nAC-T\n>b\nACGT\n', /fasta cannot be indexed. These can: .*stockholm/],
  ['a cut report', fixture(FIXTURES.find(({ format }) => format === 'blast-xml').name).subarray(0, -200), /ends/],
])('%s gets no index, and a message', async (_, content, message) => {
  const path = temporaryFile('input', content);
  await expect(writeIndex(path)).rejects.toThrow(message);
  expect(existsSync(`${path}.asi`)).toBe(false);
});
