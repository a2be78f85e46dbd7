// Workers exist only in the bundle, so these tests use it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { convert } from '../../dist/index.js';
import { memorySink } from '../support/library.js';
import { runCli, scratchFolder } from '../support/processes.js';
import { lineOf, table, xml } from '../support/reports.js';

const folder = scratchFolder();
const XML = xml(1500);
const TABLE = table(25_000);

const workers = [];
const noteWorker = (worker) => workers.push(worker);
process.on('worker', noteWorker);
afterEach(() => {
  workers.length = 0;
});

/** Gives the threads time to start, as a real multi-gigabyte input would. */
async function* unhurried(text) {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += 1 << 18)
    yield await setTimeout(at > 8 << 20 ? 8 : 0, bytes.subarray(at, at + (1 << 18)));
}

async function outcome(source, options) {
  const sink = memorySink();
  const warnings = [];
  const error = await convert(source, sink, {
    to: 'tsv',
    ...options,
    onWarning: (warning) => warnings.push(warning),
  }).catch((thrown) => thrown);
  return {
    output: sink.text(),
    warnings,
    error: error && { code: error.code, line: error.line, reason: error.reason },
  };
}

async function sameOnAnyThreads(text, options) {
  const alone = await outcome(unhurried(text), { ...options, threads: 1 });
  expect(workers).toHaveLength(0);
  const shared = await outcome(unhurried(text), { ...options, threads: 3 });
  expect(workers).toHaveLength(2);
  expect({ ...shared, output: shared.output === alone.output }).toEqual({ ...alone, output: true });
  return alone;
}

test('XML gives the same rows', async () => {
  expect((await sameOnAnyThreads(XML, { top: 2 })).output.split('\n')).toHaveLength(3002);
});

test('a table gives the same rows, and the same warning of a query that returns', async () => {
  const { output, warnings } = await sameOnAnyThreads(
    TABLE +
      table(1) +
      TABLE.replaceAll('query', 'other')
        .slice(0, 2e6)
        .replace(/[^\n]*$/, ''),
    { to: 'blast-tab' },
  );
  expect([output.startsWith(TABLE), warnings]).toMatchObject([true, [{ code: 'SPLIT_QUERY', line: 250_001 }]]);
});

test('reports with different headers, joined, keep their own', async () => {
  const { output } = await sameOnAnyThreads(xml(900, 10, 'first') + xml(600, 10, 'second'), {
    to: 'ndjson',
    best: true,
  });
  expect([output.match(/"first"/g).length, output.match(/"second"/g).length]).toEqual([900, 600]);
});

test('a record larger than any piece, and a false start in a comment, change nothing', async () => {
  const text =
    XML.replaceAll('<Hit>', '<!--\n<Iteration>\n<Iteration_query-ID>x</Iteration_query-ID>\n--><Hit>') +
    xml(2, 12_000) +
    xml(200);
  expect((await sameOnAnyThreads(text)).output.split('\n')).toHaveLength(41_002);
});

const DAMAGED = XML.replace(/(query1300<[\s\S]*?<Hsp_evalue>)1e-30/, '$1oops');

test('an error has the same line and the same output before it', async () => {
  expect((await sameOnAnyThreads(DAMAGED)).error.line).toBe(lineOf(DAMAGED, 'oops'));
});

test('lenient skips the same record, and a cut is found at the same line', async () => {
  const { warnings } = await sameOnAnyThreads(DAMAGED.slice(0, -300), { lenient: true });
  expect(warnings.map(({ code }) => code)).toEqual(['DAMAGED_RECORD', 'DAMAGED_RECORD', 'DAMAGE_COUNT']);
});

test('a small input starts no thread', async () => {
  await outcome(unhurried(xml(100)), { threads: 4 });
  expect(workers).toHaveLength(0);
});

test('results come out while a large pipe stalls, and a signal then ends the threads', async () => {
  const [pipe, sink, controller] = [new PassThrough(), memorySink(), new AbortController()];
  const running = convert(pipe, sink, { threads: 2, fields: 'qseqid', best: true, signal: controller.signal });
  pipe.write(XML.slice(0, -300));
  await vi.waitFor(() => expect(sink.text()).toContain('query1499\n'), 60_000);
  controller.abort();
  await expect(running).rejects.toMatchObject({ name: 'AbortError' });
  expect(workers.map(({ threadId }) => threadId)).toEqual([-1]);
});

test('a worker that dies is an error', async () => {
  async function* killingMidway() {
    for await (const chunk of unhurried(XML)) {
      await workers[0]?.terminate();
      yield chunk;
    }
  }
  expect((await outcome(killingMidway(), { threads: 2 })).error.code).toBe('WORKER_DIED');
});

test('the command line gives the same bytes for a file, a pipe and gzip', () => {
  writeFileSync(join(folder, 'large.m8'), TABLE);
  const args = ['convert', '--to', 'blast-tab', '--threads', '2'];
  const runs = [
    runCli([...args, join(folder, 'large.m8')]),
    runCli(args, { input: TABLE }),
    runCli(args, { input: gzipSync(TABLE) }),
  ];
  expect(runs.map(({ status, stdout }) => [status, stdout === TABLE])).toEqual(Array(3).fill([0, true]));
});
