import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

const report = fixture('hhr/hhsearch-3.3.0.hhr').toString();

test('a hit has the exact scores of its alignment, the P-value of the list, and its probability in extra', async () => {
  const [record] = await recordsOf(report);
  expect(record).toMatchObject({
    algorithm: 'HHSEARCH',
    query: { name: 'query', description: 'an invented protein', length: 130 },
  });
  expect(record.hits[1]).toMatchObject({
    name: 'gapped',
    length: 121,
    significance: 3.8e-47,
    extra: { probability: 100 },
  });
  expect(record.hits[1].hsps).toMatchObject([
    {
      score: 261.22,
      pvalue: 7.6e-48,
      length: 126,
      gaps: 11,
      query: { start: 6, end: 125 },
      extra: { probability: 100, alignedCols: 115 },
    },
  ]);
});

test('hits that are only listed have positions but no rows, and a name that may be cut gets a warning', async () => {
  const [{ hits }] = await recordsOf(report);
  expect(hits.map(({ name }) => name.slice(0, 6))).toEqual([
    'near',
    'gapped',
    'a_long',
    'twice',
    'twice',
    'twice',
    'near',
  ]);
  expect(hits[4].hsps[0].hit).toEqual({ start: 91, end: 139, strand: 0 });
  expect(await warningsOf(report)).toMatchObject([{ code: 'CUT_NAME' }]);
});

test('alignments that are missing though no option limited them get a warning', async () => {
  expect((await warningsOf(report.replace(' -b 2 -B 2', '')))[0]).toMatchObject({ code: 'FEWER_ALIGNMENTS' });
});

test('the further sequences of -seq, and the columns that they insert, are left out', async () => {
  const [{ hits }] = await recordsOf(fixture('hhr/hhalign-3.3.0-seq.hhr'));
  expect(hits[0].hsps[0].hit.sequence).toBe('NRDCPFFHNWSSCMQMFCWGVKNNPQRCDD');
});

const WRITTEN = `Query         q
Match_columns 9

 No Hit                             Prob E-value P-value  Score    SS Cols Query HMM  Template HMM
  1 1abc_A 2 chains; 1.5 A          80.1 1.2E+02   0.003   20.0   1.5    5    2-6    1201-1206(1300)

No 1  
>1abc_A 2 chains; 1.5 A
Probab=80.12  E-value=1.2e+02  Score=20.04  Aligned_cols=5  Identities=60%  Similarity=0.9  Sum_probs=3.1

Q ss_pred             CCH-HH
Q q                 2 MK--LA    5 (8)
Q Consensus         2 m~v-l~    6 (9)
                      |.+ |.
T Consensus      1201 m~vel~ 1206 (1300)
T 1abc_A         1201 MRVELA 1206 (1300)
T ss_dssp             CC-HHH

Done!
`;

test('positions are match states, and one that the first sequence lacks is an X', async () => {
  const [{ hits }] = await recordsOf(WRITTEN);
  expect(hits[0].hsps[0]).toMatchObject({
    evalue: 120,
    query: { start: 2, end: 6, sequence: 'MKX-LA' },
    hit: { end: 1206, sequence: 'MRVELA' },
  });
});

test('reports that end in a NUL, as in an .ffdata file, are all read', async () => {
  expect(await recordsOf(`${WRITTEN}\0${WRITTEN}\0`)).toHaveLength(2);
});

test('an alignment that lacks a block is an error', async () => {
  const cut = report.slice(0, report.indexOf('Q query            81'));
  expect(await parseErrorOf(cut)).toMatchObject({
    code: 'TRUNCATED',
    reason: expect.stringContaining('does not fill 1-130'),
  });
});

const UNDRAWN = `No 2
>weak
Probab=0.17  E-value=1.1  Score=17.84  Aligned_cols=1  Identities=0%  Similarity=0.000  Sum_probs=0.0

`;
const LISTED = '  2 weak                             0.2     1.1    0.35   17.8   0.0    1    8-8     167-167 (308)\n';

test.each(['', 'Done!\n'])(
  'an alignment of one column that is not drawn has its listed place, before %j',
  async (end) => {
    const text = WRITTEN.replace('\nNo 1', `${LISTED}\nNo 1`).replace('Done!\n', UNDRAWN + end);
    const [{ hits }] = await recordsOf(text);
    expect(hits[1]).toMatchObject({ name: 'weak', length: 308, score: 17.84 });
    expect(hits[1].hsps.map(({ query, hit }) => [query, hit])).toEqual([
      [
        { start: 8, end: 8, strand: 0 },
        { start: 167, end: 167, strand: 0 },
      ],
    ]);
  },
);

test('one that is not listed either is a hit without HSPs, but a longer one without rows is an error', async () => {
  const text = WRITTEN.replace('Done!\n', UNDRAWN);
  expect((await recordsOf(text))[0].hits[1]).toMatchObject({ name: 'weak', significance: 1.1, hsps: [] });
  expect(await parseErrorOf(text.replace('Aligned_cols=1 ', 'Aligned_cols=2 '))).toMatchObject({ code: 'TRUNCATED' });
});
