import { expect, test } from 'vitest';
import { lines, rowsOf } from '../../support/alignments.js';
import { fixture, parseErrorOf, recordsOf } from '../../support/library.js';

const REPORT = fixture('meme/written-5.5.meme').toString();

test('the sites of each motif are an alignment, on forward positions', async () => {
  const [first, second] = await recordsOf(REPORT);
  expect(first).toMatchObject({ id: 'TTGACATATAAT', accession: 'MEME-1', alphabet: 'dna' });
  expect(first.sequences).toMatchObject([
    {
      id: 'prom1',
      start: 41,
      end: 52,
      strand: 1,
      sourceLength: 100,
      annotations: [{ tag: 'p-value', value: '5.96e-08' }],
    },
    { id: 'prom2', start: 20, end: 31, strand: -1, sourceLength: 80 },
    { id: 'prom3', start: 1, end: 12, strand: 1 },
  ]);
  // These sites are as long as their flanks, and the first has none on its right.
  expect(second.sequences.map(({ sequence }) => sequence)).toEqual(['GGCCGGAACC', 'GGCCGTAACC']);
});

test.each([
  ['3', 'MOTIF  1\twidth =   4   sites =   1   llr = 8   E-value = 1.2e-002'],
  ['4', 'MOTIF  1 MEME\twidth =   4  sites =   1  llr = 8  E-value = 1.2e-002'],
  ['5', 'MOTIF ACGT MEME-1\twidth =   4  sites =   1  llr = 8  p-value = 4.0e-003  E-value = 1.2e-002'],
])('the header of MEME %s is read by its keys', async (version, header) => {
  const text = lines(
    `MEME version ${version}.0`,
    header,
    '\tMotif 1 sites sorted by position p-value',
    '---',
    'Sequence name  Start  P-value  Site',
    '--- ---',
    'a  3  1e-3  TT ACGT GG',
    '---',
    'CPU: x',
  );
  const [motif] = await recordsOf(text);
  expect(motif.annotations).toContainEqual({ tag: 'E-value', value: '1.2e-002' });
  expect(motif.sequences).toMatchObject([{ id: 'a', start: 3, end: 6, sequence: 'ACGT' }]);
});

test('two sites of one name and place are both kept, as MEME cuts names', async () => {
  const rows = await rowsOf(REPORT.replace(/prom2 +- +20/, 'prom1 + 41'));
  expect(rows.map(({ id, start }) => `${id}:${start}`)).toEqual(['prom1:41', 'prom1:41', 'prom3:1']);
});

test('a missing site or ending is an error', async () => {
  expect((await parseErrorOf(REPORT.replace(/prom2 +-.*\n/, ''))).reason).toContain(
    'has 2 sites, but its header says 3',
  );
  expect((await parseErrorOf(REPORT.slice(0, REPORT.indexOf('Stopped')))).code).toBe('TRUNCATED');
});

test('a file of matrices is named for what it is', async () => {
  expect((await parseErrorOf(lines('MEME version 4', 'MOTIF m', 'letter-probability matrix: w= 1'))).code).toBe(
    'UNSUPPORTED',
  );
});
