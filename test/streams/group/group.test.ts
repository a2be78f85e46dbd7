import fs, { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { ResultBuilder } from '../../../src/index.js';
import { ROOM } from '../../../src/streams/group/store.js';
import { sample } from '../../support/effort.js';
import { replaceInFs } from '../../support/file-system.js';
import { byKernel } from '../../support/kernel.js';
import { convertToText, fixture, outcomeOf, recordsOf, resultsOf } from '../../support/library.js';
import { scratchFolder } from '../../support/processes.js';
import { table, tableRow, xml } from '../../support/reports.js';
import { sequenceMaker } from '../../support/sequences.js';

const tempDir = scratchFolder();
const USUAL_ROOM = { ...ROOM };
const LITTLE_ROOM = { block: 512, inMemory: 2000, sorted: 1500, step: 2000 };
afterEach(() => void Object.assign(ROOM, USUAL_ROOM));

const DISK_FULL = Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });

/** One query is larger than any tape, and some rows are ones that the kernel leaves to the reader. */
function shuffledRows(count) {
  const { below } = sequenceMaker(count);
  return Array.from({ length: count }, (_, start) => {
    const query = below(9) === 0 ? 'frequent' : `q${below(300)}`;
    const row = tableRow({ query, hit: `h${below(6)}`, start: start + 1, bits: 100 + below(40) });
    return below(200) === 0 ? row.replace('\t100\t', '\t 100\t') : row;
  });
}

const byQuery = (rows) =>
  [
    ...rows
      .reduce((groups, row) => {
        const query = row.split('\t')[0];
        return groups.set(query, (groups.get(query) ?? '') + row);
      }, new Map())
      .values(),
  ].join('');

test.each(
  sample([
    { to: 'blast-tab' },
    { to: 'ndjson' },
    { best: true, ties: true },
    { level: 'hit', fields: 'qseqid sseqid hsps totalbits' },
  ]),
)('grouping gives what the table in the order of first rows gives, in any memory: %j', async (job) => {
  const rows = shuffledRows(2500);
  const expected = await outcomeOf(Buffer.from(byQuery(rows)), job);
  expect(expected).toMatchObject({ error: undefined, warnings: [] });
  const files = [rows.slice(0, 1200), rows.slice(1200, 1210), rows.slice(1210)].map((part) =>
    Buffer.from(part.join('')),
  );
  for (const room of [USUAL_ROOM, LITTLE_ROOM]) {
    Object.assign(ROOM, room);
    expect(await outcomeOf(files, { ...job, group: true, tempDir })).toEqual(expected);
    expect((await byKernel(Buffer.concat(files), { ...job, group: true }, { chunkSize: 7001 })).outcome).toEqual(
      expected,
    );
  }
  expect(readdirSync(tempDir)).toEqual([]);
});

test.each([
  { best: true },
  { best: true, ties: true, fields: 'qseqid sseqid hsps totalbits qstart' },
  { best: true, level: 'result', fields: 'qseqid hits sseqid' },
  { best: true, where: 'bitscore < 125' },
])('dropping the rows that cannot win changes nothing: %j', async (job) => {
  const { below } = sequenceMaker(7);
  const rows = Array.from({ length: 1500 }, (_, start) =>
    tableRow({ query: `q${below(12)}`, hit: `h${below(50)}`, start: start + 1, bits: 100 + below(60) }),
  );
  const expected = await outcomeOf(Buffer.from(byQuery(rows)), job);
  expect(expected).toMatchObject({ error: undefined, warnings: [] });
  for (const room of [USUAL_ROOM, { ...LITTLE_ROOM, sorted: 15_000 }]) {
    Object.assign(ROOM, room);
    expect((await byKernel(Buffer.from(rows.join('')), { ...job, group: true })).outcome).toEqual(expected);
  }
});

test('tables with different columns, and reports, are grouped together', async () => {
  const turned = `sseqid\tqseqid\tbitscore\n${Array.from({ length: 4000 }, (_, at) => `other\tquery${at}\t${at === 2 ? 999 : 1}\n`).join('')}`;
  const options = {
    group: true,
    best: true,
    query: 'query1,query2',
    fields: 'qseqid qlen sseqid bitscore',
    header: false,
  };
  expect(await convertToText([table(100), turned, xml(2, 30)], { ...options, level: 'hit' })).toBe(
    'query1\t300\tsubject30\t130\nquery2\t300\tother\t999\n',
  );
});

test.each([
  'blast-xml/blastx-2.12.xml',
  'blast-text/psiblast-2.12.txt',
  'hmmer/phmmer-3.3.2.txt',
  'blast-tab/blastn-2.12-comments.m9',
])('grouping %s, whose queries are whole already, changes nothing', async (name) => {
  for (const job of [{ to: 'ndjson' }, { fields: 'std sacc stitle qcovs' }])
    expect(await convertToText(fixture(name), { ...job, group: true })).toBe(await convertToText(fixture(name), job));
});

test('the searches of two databases are one of both, and a subject in both is one hit', async () => {
  const [result] = await recordsOf([xml(1, 2, 'first'), xml(1, 3, 'second')], { group: true });
  expect([result.database, result.hits.map(({ hsps }) => hsps.length)]).toEqual([{ name: 'first second' }, [2, 2, 1]]);
});

test('names and rows of any length are grouped', async () => {
  const lengths = [1, 254, 255, 256, 70_000];
  const rows = Array.from({ length: 300 }, (_, at) =>
    tableRow({
      query: 'q'.repeat(lengths[at % 5]),
      hit: at % 49 === 48 ? 'h'.repeat(66_000) : `h${at}`,
      start: at + 1,
    }),
  );
  const { outcome } = await byKernel(Buffer.from(rows.join('')), { to: 'blast-tab', group: true });
  const expected = await convertToText(byQuery(rows), { to: 'blast-tab' });
  expect([outcome.error, outcome.output === expected]).toEqual([undefined, true]);
});

test('what a write in the background leaves undone is written afterwards', async () => {
  Object.assign(ROOM, LITTLE_ROOM);
  const { write } = fs;
  const halving = replaceInFs('write', (descriptor, bytes, at, length, ...rest) =>
    write(descriptor, bytes, at, length >> 1, ...rest),
  );
  const rows = shuffledRows(1000);
  expect(await convertToText(rows.join(''), { to: 'blast-tab', group: true })).toBe(
    await convertToText(byQuery(rows), { to: 'blast-tab' }),
  );
  expect(halving).toHaveBeenCalled();
});

test.each([1e6, 11_000])(
  'the temporary file shrinks while the output grows, with %i bytes to sort in',
  async (sorted) => {
    Object.assign(ROOM, { ...LITTLE_ROOM, block: 2048, inMemory: 400_000, sorted });
    const { ftruncateSync } = fs;
    const shares = [];
    const wholes = new Map();
    replaceInFs('ftruncateSync', (descriptor, size) => {
      if (!wholes.has(descriptor)) wholes.set(descriptor, fs.fstatSync(descriptor).size);
      shares.push(size / wholes.get(descriptor));
      ftruncateSync(descriptor, size);
    });
    const rows = Array.from({ length: 80_000 }, (_, start) =>
      tableRow({ query: `q${start % 20_000}`, start: start + 1 }),
    );
    expect((await convertToText(rows.join(''), { to: 'blast-tab', group: true })) === byQuery(rows)).toBe(true);
    expect(shares.filter((share) => share > 0.1 && share < 0.9).length).toBeGreaterThan(1);
  },
);

test('a full disk is an error that names the folder, and leaves nothing there', async () => {
  Object.assign(ROOM, LITTLE_ROOM);
  replaceInFs('write', (...given) => given.at(-1)(DISK_FULL));
  replaceInFs('writeSync', () => {
    throw DISK_FULL;
  });
  const { error, output } = await outcomeOf(Buffer.from(table(300)), { group: true, tempDir });
  expect([error.message, output, readdirSync(tempDir)]).toEqual([
    `cannot write a temporary file in ${tempDir}: no space left on device. --temp-dir names another folder`,
    '',
    [],
  ]);
});

test('what waits on disk has no name, so that no ending can leave it behind', async () => {
  Object.assign(ROOM, LITTLE_ROOM);
  const folder = join(tempDir, 'watched');
  mkdirSync(folder);
  const [before, seen] = [fs.statSync(folder).mtimeMs, []];
  await new Promise((resolve) => setTimeout(resolve, 20));
  await resultsOf(table(50), { group: true, tempDir: folder, onEvent: () => seen.push(...readdirSync(folder)) });
  expect([fs.statSync(folder).mtimeMs > before, seen]).toEqual([true, []]);
  fs.rmdirSync(folder);
});

test('an error in an input keeps its line, and nothing is written', async () => {
  const { error, output } = await outcomeOf(Buffer.from(`${table(2)}broken\trow\n${table(1)}`), { group: true });
  expect([error.line, output]).toEqual([21, '']);
});

test('what cannot be grouped is refused', async () => {
  await expect(convertToText('>a\nAC\n>b\nAC\n', { group: true })).rejects.toThrow(/--group needs a search report/);
  await expect(convertToText(table(1), { group: true, tempDir: join(tempDir, 'none') })).rejects.toThrow(/--temp-dir/);
  expect(() => new ResultBuilder({ swap: true })).toThrow(/cannot group or swap/);
});

test.each([
  [
    'cmscan',
    (query, from, bits) => `m RF00005 ${query} - cm 1 73 ${from} ${from + 72} + no 1 0.5 0.0 ${bits} 1e-9 ! -\n`,
  ],
  [
    'nhmmer',
    (query, from, bits) =>
      `s - ${query} - 1 73 ${from} ${from + 72} ${from} ${from + 72} 900000 + 1e-9 ${bits} 0.0 -\n`,
  ],
])('each match of %s stays a hit of its own, wherever its row stands', async (_, row) => {
  const rows = row('a', 101, 50.5) + row('a', 301, 40.5) + row('b', 101, 30.5) + row('a', 501, 60.5);
  const options = { group: true, best: true, to: 'blast-tab', fields: 'qseqid bitscore' };
  expect(await convertToText(rows, options)).toBe('a\t60.5\nb\t30.5\n');
});
