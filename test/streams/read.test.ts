import { spawnSync } from 'node:child_process';
import { createReadStream, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readAlignments, readHits, readHsps, readResults } from '../../src/index.js';
import { collect } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';
import { table, xml } from '../support/reports.js';

const folder = scratchFolder();
const TEXT = table(3, 2);
const path = join(folder, 'small.m8');
writeFileSync(path, TEXT);

test.each([
  ['a path', () => path],
  ['a file URL', () => pathToFileURL(path)],
  ['bytes', () => new TextEncoder().encode(TEXT)],
  ['a Node stream', () => createReadStream(path)],
  ['a web stream', () => new Blob([TEXT]).stream()],
  ['an async iterable of strings', () => Readable.from(TEXT.split(/(?<=\t)/))],
])('%s is a source', async (_, source) => {
  expect((await collect(readResults(source()))).map(({ query }) => query.name)).toEqual(['query1', 'query2', 'query3']);
});

test('the reader tells the format and counts its results', async () => {
  const results = readResults(path, { format: 'BLASTTABLE' });
  await results.next();
  expect([results.format, results.count]).toEqual(['blast-tab', 1]);
  await results.return();
});

test('readHits and readHsps give their parents without children', async () => {
  const [{ result, hit }] = await collect(readHits(path));
  expect([result.hits.length, hit.hsps.length]).toEqual([0, 1]);
  const rows = await collect(readHsps(path));
  expect(rows.map((row) => [row.result.hits.length, row.hit.hsps.length, row.hsp.rank])).toEqual(
    Array(6).fill([0, 0, 1]),
  );
});

test('a search report gives an alignment for each HSP, but an alignment gives no results', async () => {
  expect(await collect(readAlignments(Buffer.from(xml(2, 3))))).toHaveLength(6);
  await expect(collect(readResults(Buffer.from('>a\nACGT\n')))).rejects.toThrow(/is an alignment \(fasta\)/);
});

test.each([
  ['XML', xml(3, 1)],
  ['a table', TEXT],
])('results of %s come while the input is still arriving, and leaving closes it', async (_, text) => {
  const pipe = new PassThrough();
  pipe.write(text.slice(0, -40));
  for await (const result of readResults(pipe)) {
    expect(result.query.name).toBe('query1');
    break;
  }
  expect(pipe.destroyed).toBe(true);
});

test('nothing is read before it is asked for', async () => {
  let pulled = 0;
  async function* endless() {
    for (;;) yield table(1, 100).replaceAll('query1', `query${++pulled}`);
  }
  const results = readResults(endless());
  await new Promise(setImmediate);
  expect(pulled).toBe(0);
  await results.next();
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(pulled).toBe(2);
  await results.return();
});

test('a signal stops a read that is waiting for input', async () => {
  const pipe = new PassThrough();
  const controller = new AbortController();
  const reading = collect(readResults(pipe, { signal: controller.signal }));
  pipe.write(TEXT);
  setImmediate(() => controller.abort());
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
  expect(pipe.destroyed).toBe(true);
});

test.runIf(process.platform === 'linux')('files are closed after leaving early and after an error', async () => {
  writeFileSync(join(folder, 'large.gz'), gzipSync(table(5000)));
  writeFileSync(join(folder, 'bad.xml'), xml(2).slice(0, -50));
  // Tests share a process, so only these two files count.
  const files = ['large.gz', 'bad.xml'].map((name) => statSync(join(folder, name)));
  const open = () =>
    readdirSync('/proc/self/fd')
      .map((name) => statSync(`/proc/self/fd/${name}`, { throwIfNoEntry: false }))
      .filter((held) => files.some(({ dev, ino }) => held?.dev === dev && held.ino === ino)).length;
  for await (const _ of readResults(join(folder, 'large.gz'))) {
    expect(open()).toBe(1);
    break;
  }
  await expect(collect(readResults(join(folder, 'bad.xml')))).rejects.toThrow('bad.xml');
  expect(open()).toBe(0);
});

test('a hit that is kept does not keep the block that it came from', () => {
  writeFileSync(join(folder, 'large.xml'), xml(1000));
  const program = `
    import { readHits } from 'alignstream';
    const kept = [];
    let seen = 0;
    for await (const item of readHits(process.argv[1])) if (seen++ % 50 === 0) kept.push(item);
    const live = () => (gc(), process.memoryUsage().heapUsed);
    const [count, before] = [kept.length, live()];
    kept.length = 0;
    console.log((before - live()) / count);`;
  const run = spawnSync(
    process.execPath,
    ['--expose-gc', '--input-type=module', '-e', program, join(folder, 'large.xml')],
    { encoding: 'utf8' },
  );
  expect(Number(run.stdout)).toBeGreaterThan(900);
  expect(Number(run.stdout)).toBeLessThan(8000);
});

test('warnings go to the logger', async () => {
  const logged = [];
  const logger = { debug: () => {}, warn: (fields) => logged.push(fields) };
  await collect(readResults(Buffer.from(TEXT + TEXT), { logger }));
  expect(logged[0]).toMatchObject({ code: 'SPLIT_QUERY', line: 7 });
});

test('a stream that fails before it is read fails the reading, not the process', async () => {
  const stream = createReadStream(join(folder, 'missing'));
  const results = readResults(stream);
  await new Promise((closed) => stream.on('close', closed));
  await expect(collect(results)).rejects.toMatchObject({ code: 'ENOENT' });
});

test.each([
  ['text', [Buffer.from('other data')]],
  ['padding and then text', [Buffer.alloc(9), Buffer.from('other data')]],
  ['padding and then a member', [Buffer.alloc(1), gzipSync(TEXT)]],
])('gzip that is followed by %s in chunks of their own is an error', async (_, after) => {
  await expect(collect(readResults(Readable.from([gzipSync(TEXT), ...after])))).rejects.toThrow(/other data follows/);
});
