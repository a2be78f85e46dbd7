import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { Alignments } from '../../src/service/browse/alignments.js';
import { FileCatalog } from '../../src/service/browse/file-catalog.js';
import { Shelf } from '../../src/service/browse/shelf.js';
import { writeIndex } from '../../src/streams/indexes/write-index.js';
import { bgzip } from '../support/bgzip.js';
import { FIXTURES } from '../support/fixtures.js';
import { temporaryFile } from '../support/folders.js';
import { recordsOf } from '../support/library.js';
import { browseForTest, eventually, REPORT } from './servers.js';

const ALL = { find: '', show: 'all', page: 1 };
const row = (query) =>
  `q${query}\ts${query}\t90.000\t100\t10\t0\t1\t100\t1\t100\t${query % 4 ? '1e-30' : '0.5'}\t200\n`;
const TABLE = Array.from({ length: 24_000 }, (_, index) => row(index + 1)).join('');

/** Opens a file, and waits until all of it is counted. */
async function open(path, { filters = {}, savesIndex = false, ...options } = {}) {
  const shelf = await Shelf.open(path, { threads: 1, ...options }, savesIndex);
  const alignments = new Alignments(shelf);
  onTestFinished(() => shelf.close().then(() => alignments.close()));
  const catalog = new FileCatalog({ path, reading: {}, size: 1, shelf, alignments }, filters);
  let status = await catalog.status(true);
  for (; !status.isSettled; status = await catalog.status(true)) await new Promise(setImmediate);
  return { catalog, status };
}

// bl2seq is a search report, and is shown as one.
const oneOfEach = [...new Map(FIXTURES.map((fixture) => [fixture.format, fixture])).values()].filter(
  ({ format }) => format !== 'bl2seq',
);

test.each(oneOfEach)(
  '$name opens, plain and gzipped, with the records that convert gives',
  async ({ bytes, options }) => {
    const records = await recordsOf(bytes, options);
    const last = records.at(-1);
    for (const content of [bytes, gzipSync(bytes)]) {
      const { catalog, status } = await open(temporaryFile(options.sourceName, content), options);
      expect([status.records, status.trouble]).toEqual([records.length, undefined]);
      const { entries } = await catalog.list(ALL);
      if (last.type === 'alignment') {
        const rows = await catalog.tile(records.length, 0, 0);
        expect(rows.map(({ text }) => text)).toEqual(last.sequences.map(({ sequence }) => sequence.slice(0, 256)));
        continue;
      }
      expect(entries.map(({ name, hits }) => [name, hits])).toEqual(
        records.map(({ query, hits }) => [query.name, hits.length]),
      );
      const number = records.findLastIndex(({ hits }) => hits.length > 0) + 1;
      if (number > 0) expect(await catalog.hit(number, 0)).toEqual(records[number - 1].hits[0]);
    }
  },
);

test.each([
  ['plain', TABLE],
  ['bgzip', bgzip(Buffer.from(TABLE))],
])('the list of a %s file has pages, names and queries that a filter leaves without hits', async (_, content) => {
  const path = temporaryFile('run.tsv', content);
  const { catalog, status } = await open(path, { filters: { maxEvalue: 1e-5 } });
  expect(status.census).toMatchObject({ queries: 24_000, withHits: 18_000, hits: 18_000 });
  const names = async (search) => (await catalog.list({ ...ALL, ...search })).entries.map(({ name }) => name);
  expect((await names({ page: 480 })).at(-1)).toBe('q24000');
  expect(await names({ show: 'without', page: 100 })).toEqual(
    Array.from({ length: 50 }, (_, at) => `q${19_804 + 4 * at}`),
  );
  expect(await names({ find: 'Q2399', show: 'without' })).toEqual(['q23992', 'q23996']);
  expect((await catalog.query(23_999)).hits).toMatchObject([{ name: 's23999', identity: 0.9 }]);
  await expect(catalog.query(24_001)).rejects.toMatchObject({ problem: { status: 404 } });
  expect(readdirSync(dirname(path))).toEqual(['run.tsv']);
});

test('an index is written only when asked for, and one that is out of date is not used', async () => {
  const path = temporaryFile('run.tsv', row(1));
  await open(path, { savesIndex: true });
  await eventually(() => expect(existsSync(`${path}.asi`)).toBe(true));
  expect((await open(path)).status).toMatchObject({ records: 1, warnings: [] });
  appendFileSync(path, row(2) + row(1));
  const { status } = await open(path);
  expect([status.records, status.warnings.map(({ code }) => code)]).toEqual([3, ['UNUSED_INDEX', 'SPLIT_QUERY']]);
});

test('a file that changes meanwhile gives an error, not another record', async () => {
  const path = temporaryFile('run.tsv', row(1) + row(2));
  await writeIndex(path);
  const { catalog } = await open(path);
  writeFileSync(path, row(2) + row(1));
  await expect(catalog.query(1)).rejects.toThrow('the file has changed');
});

test('a cut gzip file shows its whole records, and an empty file none', async () => {
  const packed = gzipSync(TABLE);
  const { catalog, status } = await open(temporaryFile('run.tsv.gz', packed.subarray(0, packed.length >> 1)));
  expect(status.warnings.map(({ message }) => message).join()).toContain('cut short');
  expect((await catalog.query(10_000)).header.query.name).toBe('q10000');
  expect((await open(temporaryFile('empty', ''))).status).toMatchObject({ records: 0, isWhole: true });
});

test('a row of the minus strand counts its positions down', async () => {
  const { catalog } = await open(temporaryFile('a.fa', `>a/5000-1\n--${'A'.repeat(5000)}\n`));
  expect(await catalog.tile(1, 0, 17)).toMatchObject([{ position: 5000 - (17 * 256 - 2), direction: -1 }]);
});

test('the server answers only at its secret address, under its own name, and of its own file', async () => {
  const path = temporaryFile('run.xml', REPORT);
  const url = new URL(await browseForTest(path));
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  const statusOf = async (route, host = url.host) => {
    const [response] = await once(
      get({ host: url.hostname, port: url.port, path: route, headers: { host } }),
      'response',
    );
    return response.resume().statusCode;
  };
  const secret = url.pathname;
  expect(await statusOf(`${secret}file/query?record=1`, 'localhost:9')).toBe(200);
  expect(await statusOf(`${secret}file/query?record=1`, `example.test:${url.port}`)).toBe(403);
  for (const route of [
    '/',
    '/file/status',
    `/${'0'.repeat(32)}/file/status`,
    `${secret}run.xml`,
    `${secret}assets/../cli.js`,
  ])
    expect([route, await statusOf(route)]).toEqual([route, 404]);
  expect(await statusOf(`${secret}file/status?${new URLSearchParams({ where: `qseqid in @${path}` })}`)).toBe(400);
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});

test('a condition on titles fails for a table without them, as it does in convert', async () => {
  for (const content of [row(1), gzipSync(row(1))]) {
    const { status } = await open(temporaryFile('run.tsv', content), { filters: { where: "stitle contains 'x'" } });
    expect(status.trouble.detail).toMatch(/needs stitle/);
  }
});
