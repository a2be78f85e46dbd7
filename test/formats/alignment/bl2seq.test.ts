import { expect, it } from 'vitest';
import { alignmentsOf, fixture, recordsOf, resultsOf } from '../../support/library.js';

const REPORT = fixture('bl2seq/bl2seq-2.2.txt').toString();

it('gives an alignment of two rows for each HSP', async () => {
  const alignments = await recordsOf(REPORT, { from: 'bl2seq' });
  expect(alignments).toHaveLength(2);
  expect(alignments[0].sequences).toMatchObject([
    { id: 'contig7', start: 37, end: 60, strand: -1, sequence: 'MKWCHEYD' },
    { id: 'pep7', start: 1, end: 8, sequence: 'MKWCHEYD' },
  ]);
});

it('tells from the positions which side of a report without a banner is translated', async () => {
  const [result] = await resultsOf(REPORT);
  expect([result.algorithm, result.hits[0].hsps[1].query.frame]).toEqual(['BLASTX', 2]);
});

it('reads reports that begin with their hit, also when they are joined', async () => {
  const nameless = REPORT.slice(REPORT.indexOf('>'));
  expect(await alignmentsOf(nameless + nameless)).toHaveLength(4);
});
