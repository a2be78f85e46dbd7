import { describe, expect, it } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

describe("the text of NCBI's site", () => {
  const text = fixture('blast-text/blastn-web.txt').toString();
  const hit = { name: 'ZZ000001.1', length: 12345, hsps: [{ score: 12, hit: { start: 301, end: 312, strand: -1 } }] };

  it.each([
    ['Job Title', 'read5'],
    ['Query #1', 'read5'],
    ['>first', ''],
  ])('is read from "%s" on', async (start, name) => {
    const [first] = await recordsOf(text.slice(text.indexOf(start)));
    expect(first).toMatchObject({ algorithm: 'BLASTN', query: { name }, hits: [hit] });
  });

  it('keeps the hits that are only listed', async () => {
    const listed = `${'second scaffold'.padEnd(66)}20.1   31.0  25%   0.5   91.00  777        ZZ000003.1`;
    const [{ hits }] = await recordsOf(text.replace('ZZ000001.1\n', `ZZ000001.1\n${listed}\n`));
    expect(hits).toMatchObject([
      hit,
      { name: 'ZZ000003.1', description: 'second scaffold', bits: 20.1, significance: 0.5, hsps: [] },
    ]);
  });

  it('is read inside the HTML of the URL API', async () => {
    const plain = fixture('blast-text/blastp-2.12.txt').toString();
    expect(
      await recordsOf(`<HTML><p><!--\nQBlastInfoBegin\n\tStatus=READY\nQBlastInfoEnd\n--><p>\n<PRE>\n${plain}</PRE>\n`),
    ).toEqual(await recordsOf(plain));
  });
});

describe('legacy BLAST', () => {
  const failed = `BLASTN 2.2.3 [May-13-2002]

Query= tiny
         (4 letters)

Database: genes
           3 sequences; 900 total letters

Searching[blastall] WARNING:  [000.000]  tiny: SetUpBlastSearch failed.
[blastall] ERROR:  [000.000]  tiny: Blast: Query must be at least wordsize
done

 ***** No hits found ******

  Database: genes
  Number of letters in database: 900
  Number of sequences in database:  3

Lambda     K      H
    1.37    0.711     1.31

Gapped
Lambda     K      H
    1.37    0.711     1.31
`;

  it('ends a search that failed after its tables of Karlin-Altschul values', async () => {
    const message = expect.stringContaining('at least wordsize');
    expect(await recordsOf(failed)).toMatchObject([{ query: { name: 'tiny' }, hits: [], message }]);
    expect(await warningsOf(failed)).toMatchObject([{ code: 'SEARCH_MESSAGE' }]);
    expect((await parseErrorOf(failed.slice(0, failed.indexOf('Lambda')))).code).toBe('TRUNCATED');
  });

  it('repeats its threshold with one decimal', async () => {
    const footer = `\nMatrix: BLOSUM62\nNumber of sequences better than 1.0e-03: 0\nNumber of HSP's better than  0.0 without gapping: 0\n`;
    expect((await recordsOf(failed + footer))[0].parameters.expect).toBe(0.001);
  });
});
