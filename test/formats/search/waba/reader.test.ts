import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf } from '../../../support/library.js';

const text = fixture('waba/waba-stitched.waba').toString();

test("positions count from 1, and the target's file is parted from its name", async () => {
  const results = await recordsOf(text);
  expect(results.map(({ query }) => query.name)).toEqual(['left', 'other']);
  expect(results[0]).toMatchObject({ database: { name: 'b.fa' }, hits: [{ name: 'right.2' }] });
  expect(results[0].hits[0].hsps).toMatchObject([
    { length: 14, identical: 10, query: { start: 11, end: 22 }, hit: { start: 101, end: 113 } },
    { query: { start: 41, end: 49, strand: -1 }, extra: { contig: 'left.c2', states: '123123123' } },
  ]);
});

test("the older header, without the query's file, reads alike", async () => {
  expect(await recordsOf(text.replaceAll(' a.fa', ''))).toEqual(await recordsOf(text));
});

test('a file cut in the states is truncated', async () => {
  expect((await parseErrorOf(text.slice(0, -3))).code).toBe('TRUNCATED');
});
