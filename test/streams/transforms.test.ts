import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Transform, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import {
  AlignmentBuilder,
  AlignmentTokenizer,
  AlignmentWriter,
  ResultBuilder,
  ResultWriter,
  SearchTokenizer,
} from '../../src/index.js';
import { collect, memorySink } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';
import { table, tableRow, xml } from '../support/reports.js';

const folder = scratchFolder();
const from = (text) => Readable.from([Buffer.from(text)]);
const stages = (options) => [
  new SearchTokenizer(),
  new ResultBuilder(options),
  new ResultWriter({ format: 'blast-tab' }),
];

test('all stages are Transform streams', () => {
  for (const stage of [...stages(), new AlignmentTokenizer(), new AlignmentBuilder(), new AlignmentWriter()])
    expect(stage).toBeInstanceOf(Transform);
});

test('a report goes through tokenizer, builder and writer', async () => {
  const sink = memorySink();
  const best = tableRow({ hit: 'h2', bits: 300 });
  await pipeline(from(gzipSync(tableRow({}) + best)), ...stages({ best: true }), sink);
  expect(sink.text()).toBe(best);
});

test('alignments go through their three stages, from either kind of input', async () => {
  const through = async (text, options) => {
    const sink = memorySink();
    await pipeline(
      from(text),
      new AlignmentTokenizer(),
      new AlignmentBuilder(options),
      new AlignmentWriter({ format: 'fasta' }),
      sink,
    );
    return sink.text();
  };
  expect(await through('>a\nA-cg\n>b\nA-CT\n', { dropGapColumns: true, uppercase: true })).toBe('>a\nACG\n>b\nACT\n');
  expect(await through(xml(1, 1), { slice: '1-3' })).toBe('>query1/1-3\nMKV\n>subject1/11-13\nMKV\n');
});

test('events cross in arrays, and the tokenizer tells the format', async () => {
  const tokenizer = new SearchTokenizer();
  const batches = await collect(from(tableRow({})).pipe(tokenizer));
  expect(batches.flat().map(({ type }) => type)).toEqual(['resultStart', 'hitStart', 'hsp', 'hitEnd', 'resultEnd']);
  expect([Array.isArray(batches[0]), tokenizer.format]).toEqual([true, 'blast-tab']);
});

test('an empty input ends every stage', async () => {
  const sink = memorySink();
  await pipeline(
    Readable.from([]),
    new SearchTokenizer(),
    new ResultBuilder(),
    new ResultWriter({ fields: 'qseqid' }),
    sink,
  );
  expect(sink.text()).toBe('qseqid\n');
});

test('a consumer that stalls stops the source', async () => {
  let pulled = 0;
  function* endless() {
    for (;;) yield table(1, 500).replaceAll('query1', `query${++pulled}`);
  }
  const stalled = new Writable({ write: () => {} });
  const running = pipeline(Readable.from(endless(), { objectMode: false }), ...stages(), stalled);
  let before = 0;
  do {
    before = pulled;
    await setTimeout(100);
  } while (pulled !== before && pulled < 100);
  expect(pulled).toBeLessThan(40);
  stalled.destroy(new Error('enough'));
  await expect(running).rejects.toThrow('enough');
});

test('the whole results before an error reach a slow consumer, and the error names the file', async () => {
  const path = join(folder, 'cut.xml');
  writeFileSync(path, xml(20, 1).slice(0, -200));
  const names = [];
  const consuming = pipeline(createReadStream(path), new SearchTokenizer(), new ResultBuilder(), async (results) => {
    for await (const { query } of results) names.push(await setTimeout(1, query.name));
  });
  await expect(consuming).rejects.toMatchObject({ code: 'TRUNCATED', source: path, format: 'blast-xml' });
  await setTimeout(20);
  expect(names).toHaveLength(19);
});

test.each([1, 40])(
  'under lenient, a pipeline ends although %d chunks follow the end of the gzip data',
  async (count) => {
    const chunks = [gzipSync(table(2, 1)), ...Array(count).fill(Buffer.from('other data'))];
    const [, ...later] = stages();
    const sink = memorySink();
    await pipeline(Readable.from(chunks), new SearchTokenizer({ lenient: true }), ...later, sink);
    expect(sink.text()).toBe(table(2, 1));
  },
);

test.each([
  ['no tokenizer', () => [new ResultBuilder(), new ResultWriter()], /SearchTokenizer/],
  ['the other tokenizer', () => [new SearchTokenizer(), new AlignmentBuilder()], /AlignmentTokenizer/],
  ['no builder', () => [new SearchTokenizer(), new ResultWriter()], /expected a Result/],
])('a pipeline with %s fails rather than give an empty output', async (_, chain, message) => {
  await expect(pipeline(from(table(2, 1)), ...chain(), memorySink())).rejects.toThrow(message);
});
