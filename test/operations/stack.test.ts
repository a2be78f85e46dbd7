import { expect, test } from 'vitest';
import { writeResults } from '../../src/index.js';
import { alignmentsOf, convertToText, fixture, memorySink, resultsOf, warningsOf } from '../support/library.js';

/** A result whose hits each have an HSP: the query's start, the two rows, and what else there is to say of each side. */
function resultOf(algorithm, ...pairs) {
  const [step, strand] = [algorithm === 'BLASTX' ? 3 : 1, algorithm === 'BLASTP' ? 0 : 1];
  const size = (row) => row.replaceAll('-', '').length;
  const hits = pairs.map(([start, query, hit, more], at) => ({
    name: `h${at + 1}`,
    hsps: [
      {
        query: { start, end: start + step * size(query) - 1, strand, sequence: query, ...more },
        hit: { start: 1, end: size(hit), strand: algorithm === 'BLASTN' ? 1 : 0, sequence: hit },
      },
    ],
  }));
  return `${JSON.stringify({ type: 'result', algorithm, query: { name: 'q', length: 99 }, hits })}\n`;
}

const proteins = resultOf('BLASTP', [3, 'MK--VLA', 'MKEEV-A'], [4, 'K-Xl', 'RDVl'], [10, 'WY', 'WF']);
const rowsOf = async (input) =>
  (await alignmentsOf(input, { stack: true }))[0].sequences.map(({ sequence }) => sequence);

test("the query's residues are the match columns, with X where no HSP shows them", async () => {
  expect(await rowsOf(proteins)).toEqual(['MK..VLAXXWY', 'MKeeV-A----', '-Rd.VL-----', '--..-----WF']);
});

test('A3M has the rows without dots, and Stockholm marks the match columns, neither with a warning', async () => {
  const options = { stack: true, strict: true };
  expect(await convertToText(proteins, { ...options, to: 'a3m' })).toBe(
    '>q/3-11\nMKVLAXXWY\n>h1/1-6\nMKeeV-A----\n>h2/1-4\n-RdVL-----\n>h3/1-2\n-------WF\n',
  );
  expect(await convertToText(proteins, { ...options, to: 'stockholm' })).toMatch(
    /#=GF ID +q\n.*#=GC RF +xx\.\.x{7}\n/s,
  );
});

test('an HSP on the minus strand of the query is turned round, and unknown bases are N', async () => {
  const input = resultOf('BLASTN', [1, 'AC', 'AC'], [4, 'CC-T', 'CAGT', { strand: -1 }]);
  expect(await rowsOf(input)).toEqual(['ACNA.GG', 'AC--.--', '---AcTG']);
  expect((await alignmentsOf(input, { stack: true }))[0].sequences[2].strand).toBe(-1);
});

test('a translated query is stacked in its one frame, and several frames are an error', async () => {
  const minus = { strand: -1, frame: -1 };
  expect(await rowsOf(resultOf('BLASTX', [1, 'WY', 'WF', minus], [10, 'MK', 'MR', minus]))).toEqual([
    'MKXWY',
    '---WF',
    'MR---',
  ]);
  await expect(rowsOf(resultOf('BLASTX', [1, 'WY', 'WF'], [11, 'MK', 'MR']))).rejects.toThrow('several frames');
});

test('each query with HSPs gets one alignment, also from writeResults', async () => {
  const sink = memorySink();
  await writeResults(await resultsOf(proteins + resultOf('BLASTP') + proteins), sink, { to: 'stockholm', stack: true });
  expect(sink.text().match(/^\/\/$/gm)).toHaveLength(2);
});

test('without it, a format that cannot hold several pairs warns, and names the flag', async () => {
  expect(await warningsOf(proteins, { to: 'a3m' })).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('--stack') }),
  );
  expect(await warningsOf(proteins, { to: 'stockholm' })).toEqual([]);
});

test.each([
  ['a table as the output', proteins, { to: 'tsv' }, '--to a3m'],
  ['an alignment as the input', '>a\nAC\n>b\nAC\n', { to: 'a3m' }, 'the input is an alignment'],
  ['an input without rows', fixture('paf/minimap2-2.24-chains.paf'), { to: 'a3m' }, 'no aligned query sequence'],
  [
    'more cells than a record may have',
    resultOf('BLASTP', [1, 'M', 'M'], [90_000, 'K', 'K']),
    { to: 'a3m', maxRecordSize: 9999 },
    '--max-record-size',
  ],
])('%s is an error', async (_, input, options, message) => {
  await expect(convertToText(input, { stack: true, ...options })).rejects.toThrow(message);
});
