import { expect, it } from 'vitest';
import { sizesIn } from '../../src/streams/options/file-values.js';
import { fixture, recordsOf } from '../support/library.js';

const read = (text) => sizesIn(text.split('\n'), 'sizes');

it.each(
  Object.entries({
    'two columns': 'a 12\nb\t5',
    'a .fai': 'a\t12\t3\t60\t61\nb\t5\t20\t60\t61',
    'CSV with a header': '"name","length"\n"a",12\n"b",5\n,',
    'titles and empty cells': 'a 7 kDa\t\t\t12\nb\t\t\t5',
    FASTA: '>a first\nACGTAC\nGT-ACGT\n\n>b\nMKV L*',
  }),
)('reads sizes from %s', async (_, text) => {
  expect(await read(text)).toEqual({ a: 12, b: 5 });
});

it.each([
  ['a 12\nb', /sizes:2/],
  ['names only', /sizes:1/],
  ['a 12\na 13', /two lengths for a/],
])('refuses %j', (text, message) => expect(read(text)).rejects.toThrow(message));

it("gives HMMER's table of sequences its lengths", async () => {
  const table = fixture('hmmer-tab/hmmsearch-3.3.2.tblout');
  const [{ query, hits }] = await recordsOf(table);
  const [sized] = await recordsOf(table, { sizes: { [query.name]: 80, [hits[0].name]: 300 } });
  expect([sized.query.length, sized.hits[0].length]).toEqual([80, 300]);
});
