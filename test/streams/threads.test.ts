import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { convert } from '../../src/index.js';
import { startSpareWorker } from '../../src/streams/threads/start-worker.js';
import { inChunks, memorySink, outcomeOf } from '../support/library.js';
import { lineOf, table, xml } from '../support/reports.js';
import { sameOnAnyThreads, useEagerThreads } from '../support/threads.js';

const XML = xml(80);
const TABLE = table(1900);

test('XML gives the same rows', async () => {
  expect((await sameOnAnyThreads(XML, { top: 2 })).output.split('\n')).toHaveLength(162);
});

test('a table gives the same rows, and the same warning of a query that returns', async () => {
  const text = TABLE + table(1) + TABLE.replaceAll('query', 'other');
  const { output, warnings } = await sameOnAnyThreads(text, { to: 'blast-tab' });
  expect([output === text, warnings]).toMatchObject([true, [{ code: 'SPLIT_QUERY', line: 19_001 }]]);
});

test('reports with different headers, joined, keep their own', async () => {
  const text = xml(60, 10, 'first') + xml(20, 10, 'second');
  const { output } = await sameOnAnyThreads(text, { to: 'ndjson', best: true });
  expect([output.match(/"first"/g).length, output.match(/"second"/g).length]).toEqual([60, 20]);
});

test('a record larger than any piece, and a false start in a comment, change nothing', async () => {
  const falseStart = '<!--\n<Iteration>\n<Iteration_query-ID>x</Iteration_query-ID>\n--><Hit>';
  const text = XML + XML.replaceAll('<Hit>', falseStart) + xml(2, 300) + xml(20);
  expect((await sameOnAnyThreads(text)).output.split('\n')).toHaveLength(2402);
});

const DAMAGED = XML.replace(/(query73<[\s\S]*?<Hsp_evalue>)1e-30/, '$1oops');

test('an error has the same line and the same output before it', async () => {
  expect((await sameOnAnyThreads(DAMAGED)).error.line).toBe(lineOf(DAMAGED, 'oops'));
});

test('lenient skips the same record, and a cut is found at the same line', async () => {
  const { warnings } = await sameOnAnyThreads(DAMAGED.slice(0, -300), { lenient: true });
  expect(warnings.map(({ code }) => code)).toEqual(['DAMAGED_RECORD', 'DAMAGED_RECORD', 'DAMAGE_COUNT']);
});

test('threads share what is unpacked', async () => {
  const workers = useEagerThreads();
  const { output } = await outcomeOf(gzipSync(TABLE), { to: 'blast-tab', threads: 3 });
  expect([output === TABLE, workers.length]).toEqual([true, 2]);
});

test('a small input starts no thread', async () => {
  const workers = useEagerThreads();
  await outcomeOf(inChunks(Buffer.from(xml(2)), 9000), { threads: 4 });
  expect(workers).toHaveLength(0);
});

test('results come out while a large pipe stalls, and a signal then ends the threads', async () => {
  const workers = useEagerThreads();
  const [pipe, sink, controller] = [new PassThrough(), memorySink(), new AbortController()];
  const running = convert(pipe, sink, { threads: 2, fields: 'qseqid', best: true, signal: controller.signal });
  pipe.write(XML.slice(0, -300));
  await vi.waitFor(() => expect(sink.text()).toContain('query79\n'), 60_000);
  controller.abort();
  await expect(running).rejects.toMatchObject({ name: 'AbortError' });
  expect(workers.map(({ threadId }) => threadId)).toEqual([-1]);
});

test('a worker that dies is an error', async () => {
  const workers = useEagerThreads();
  async function* killingMidway() {
    for await (const chunk of inChunks(Buffer.from(XML), 9000)) {
      await workers[0]?.terminate();
      yield chunk;
    }
  }
  expect((await outcomeOf(killingMidway(), { threads: 2 })).error.code).toBe('WORKER_DIED');
});

test('a spare worker serves the next job', async () => {
  const workers = useEagerThreads();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  startSpareWorker();
  vi.useRealTimers();
  const { output } = await outcomeOf(inChunks(Buffer.from(TABLE), 9000), { to: 'blast-tab', threads: 2 });
  expect([output === TABLE, workers.map(({ pieces }) => pieces > 0)]).toEqual([true, [true]]);
});

test('a spare worker that nothing asks for ends, and a later job starts its own', async () => {
  const workers = useEagerThreads();
  startSpareWorker();
  await vi.waitFor(() => expect(workers[0].threadId).toBe(-1), 60_000);
  const { output } = await outcomeOf(inChunks(Buffer.from(TABLE), 9000), { to: 'blast-tab', threads: 2 });
  expect([output === TABLE, workers.map(({ pieces }) => pieces > 0)]).toEqual([true, [false, true]]);
});

test('a job that cannot be sent to its worker leaves no thread behind', async () => {
  const workers = useEagerThreads();
  const options = { threads: 2, fields: new Proxy(['qseqid'], {}) };
  const { error } = await outcomeOf(inChunks(Buffer.from(TABLE), 9000), options);
  expect(error.message).toContain('could not be cloned');
  await vi.waitFor(() => expect(workers.map(({ threadId }) => threadId)).toEqual([-1]), 60_000);
});
