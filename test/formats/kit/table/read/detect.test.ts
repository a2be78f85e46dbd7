import { expect, it } from 'vitest';
import { detectTable } from '../../../../../src/formats/kit/table/read/detect.js';
import { tabbed } from '../sample.js';

const detect = (text) => detectTable({ text, lines: text.trimEnd().split('\n'), options: {} });

it.each([
  ['blast-tab', tabbed('q s 90.000 10 1 0 1 10 1 10 1e-5 20.0')],
  ['blast-tab', 'q,s,90.000,10,1,0,1,10,1,10,1e-5,20.0'],
  ['blast-tab', '# TBLASTN 2.12.0+'],
  ['tsv', tabbed('query target fident')],
  ['csv', 'qseqid;evalue'],
])('is sure of %s from the line %j', (format, line) => {
  expect(detect(line)).toEqual([format, 'sure']);
});

it.each(
  Object.entries({
    PSL: tabbed('50 0 0 0 0 0 0 0 + q 50 0 50 t 900 10 60 1 50, 0, 10,'),
    "PSL's header": tabbed(
      'matches misMatches repMatches nCount qNumInsert qBaseInsert tNumInsert tBaseInsert strand qName qSize qStart qEnd tName tSize tStart tEnd',
    ),
    'megablast -D 0': "'chrA'=='+probe' (1 1 50 50) 0",
    'a HMMER table':
      '# target name  accession  query name  accession  E-value  score  bias\nprotA - fn3 - 1e-5 20.1 0.1',
    PHYLIP: '2\t4\nseq1\tACGT\nseq2\tACGA',
    Pfam: tabbed('seq1/1-4 ACGT', 'seq2/1-4 ACGA'),
    FASTA: '>query,subject\nACGT',
  }),
)('is not sure of %s', (_, text) => {
  expect(detect(text)[1]).not.toBe('sure');
});
