import { expect, it } from 'vitest';
import { readResults } from '../../../../../src/index.js';
import { stride } from '../../../../support/effort.js';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../../support/library.js';
import { tabbed } from '../sample.js';

const row = (query, hit, evalue = '1e-5') => `${query} ${hit} 90.000 10 1 0 1 10 1 10 ${evalue} 20.0`;
const linesOf = (name) => fixture(`blast-tab/${name}`).toString().split(/^/m);

it.each(['blastn-2.12-comments.m9', 'psiblast-2.12.m9'])('fails on %s cut at any line', async (name) => {
  const lines = linesOf(name);
  for (let count = 1; count < lines.length; count += stride()) {
    expect((await parseErrorOf(lines.slice(0, count).join(''))).code, `after line ${count}`).toBe('TRUNCATED');
  }
});

it('fails on a block that lost rows', async () => {
  const error = await parseErrorOf(linesOf('blastn-2.12-comments.m9').toSpliced(5, 1).join(''));
  expect(error.reason).toMatch(/1 of the hits found for contig1/);
});

it("needs no ending from NCBI's web service", async () => {
  const input = `# blastn\n# Iteration: 0\n# Query: q\n# RID: ABC123\n# 1 hits found\n${tabbed(row('q', 's'))}`;
  expect(await recordsOf(input)).toMatchObject([{ algorithm: 'BLASTN', hits: [{ name: 's' }] }]);
});

it('delivers the queries before a cut row', async () => {
  const names = [];
  const read = async () => {
    for await (const { query } of readResults(Buffer.from(`${tabbed(row('a', 's'))}b\ts\t90.0`)))
      names.push(query.name);
  };
  await expect(read()).rejects.toMatchObject({ code: 'TRUNCATED', line: 2 });
  expect(names).toEqual(['a']);
});

it.each([
  [row('a', 't', 'small'), /evalue is not a number/],
  [row('a', 't', '1e999'), /evalue is not a number/],
  [`${row('a', 't')} 7`, /13 columns, not 12/],
  ['a t 90.000 10 11 0 1 10 1 10 1e-5 20.0', /more columns than its length/],
  ['a t 90.000 10 1 0 0 9 1 10 1e-5 20.0', /position 0/],
  [row('a', ''), /does not name its hit/],
  [row('', 't'), /does not name its query/],
  ['Killed', /1 column, not 12/],
])('fails on the row %j', async (bad, reason) => {
  expect(await parseErrorOf(tabbed(row('a', 's'), bad, row('a', 'u')))).toMatchObject({
    code: 'MALFORMED',
    line: 2,
    reason: expect.stringMatching(reason),
  });
});

it('loses only the damaged rows under lenient', async () => {
  const input = tabbed(
    row('a', 's'),
    row('a', 't', '?'),
    row('a', 'u'),
    row('b', 's'),
    row('c', 's', '?'),
    row('c', 't'),
  );
  const results = await recordsOf(input, { lenient: true });
  expect(results.map(({ query, hits, incomplete }) => [query.name, hits.map((hit) => hit.name), incomplete])).toEqual([
    ['a', ['s', 'u'], true],
    ['b', ['s'], undefined],
    ['c', ['t'], true],
  ]);
  expect((await warningsOf(input, { lenient: true })).map(({ line }) => line)).toEqual([2, 5, undefined]);
});

it("skips a tool's warning and a byte-order mark between rows", async () => {
  const input = `${tabbed(row('a', 's'))}Warning: [blastp] Query_2: too short\n\ufeff${tabbed(row('a', 't'))}`;
  expect(await recordsOf(input)).toMatchObject([{ hits: [{ name: 's' }, { name: 't' }] }]);
});

it('never takes a query whose rows are lost for one without hits', async () => {
  const lines = linesOf('blastn-2.12-comments.m9');
  for (const damaged of [lines.toSpliced(-2, 1), lines.with(-2, 'contig3\tchrB\n')]) {
    const results = await recordsOf(damaged.join(''), { lenient: true });
    expect(results.map(({ query }) => query.name)).toEqual(['contig1', 'contig2']);
  }
});

it('tells how to read twelve standard columns whose values disagree', async () => {
  const row = 'pep\tprot\t95\t100\t50\t0\t1\t100\t1\t100\t1e-50\t300\n';
  expect((await parseErrorOf(row)).reason).toMatch(/--input-fields std$/);
  expect(await recordsOf(row, { inputFields: 'std' })).toHaveLength(1);
});

it.each(['blastn-2.12-comments.m9', 'blastall-2.2.3.m9'])('fails on %s cut in a later banner', async (name) => {
  const text = linesOf(name).join('');
  const start = text.indexOf('\n# BLASTN') + 1;
  for (let end = start + 1; end <= text.indexOf('# Query:', start); end++) {
    expect((await parseErrorOf(text.slice(0, end))).code, JSON.stringify(text.slice(start, end))).toBe('TRUNCATED');
  }
});

it('fails on NUL bytes anywhere, and makes no row of what stands around them', async () => {
  const bytes = fixture('blast-tab/blastn-2.12-comments.m9');
  for (let at = 20; at < bytes.length - 30; at += stride(13)) {
    expect((await parseErrorOf(Buffer.from(bytes).fill(0, at, at + 30))).reason, `at ${at}`).toMatch(/NUL/);
  }
  const spliced = tabbed(row('a', 's'), row('b\0\0\0\0\0c', 's'), row('d', 's'));
  expect((await recordsOf(spliced, { lenient: true })).map(({ query }) => query.name)).toEqual(['a', 'd']);
});
