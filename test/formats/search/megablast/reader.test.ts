import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf } from '../../../support/library.js';

const text = fixture('megablast/megablast-2.2-one-line.megablast').toString();

test('the subject comes first, and a minus turns the query round', async () => {
  const results = await recordsOf(text);
  expect(results.map(({ query, hits }) => [query.name, hits.map(({ name }) => name)])).toEqual([
    ['read1', ['ctgA', 'gi|7|gb|X1.1|']],
    ['read2', ['ctgA']],
  ]);
  expect(results[0].hits[0].hsps[1]).toEqual({
    query: { start: 121, end: 200, strand: -1 },
    hit: { start: 501, end: 580, strand: 1 },
    extra: { differencesOrScore: 0 },
  });
});

test('an unknown line is refused, and skipped under lenient', async () => {
  const damaged = text.replace("'gi|7", 'gi|7');
  expect(await parseErrorOf(damaged)).toMatchObject({ code: 'MALFORMED', line: 3 });
  expect((await recordsOf(damaged, { lenient: true })).map(({ incomplete }) => incomplete)).toEqual([true, undefined]);
});
