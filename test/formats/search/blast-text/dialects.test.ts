import { describe, expect, it } from 'vitest';
import { parseErrorOf, recordsOf, resultsOf, warningsOf } from '../../../support/library.js';
import { around, HSP, hit, query, report, TABLE, whole } from './reports.js';

const names = (hits) => hits.map(({ name }) => name);

describe('BLAST+', () => {
  it('gives every query its statistics, and the last one the parameters of the footer', async () => {
    const results = await recordsOf(report('blastn-2.12'));
    expect(results.map((result) => [result.query.name, names(result.hits)])).toEqual([
      ['contig1', ['chrB', 'chrA']],
      ['contig2', []],
      ['contig3', ['chrC']],
    ]);
    expect(results[0]).toMatchObject({
      algorithm: 'BLASTN',
      algorithmVersion: '2.12.0+',
      query: { description: 'two genes', length: 540 },
      database: { name: 'genomes.fa', entries: 4, letters: 1726 },
      statistics: { lambda: 1.28, kappa: 0.46, entropy: 0.85, ungappedLambda: 1.33 },
    });
    expect(results[2].parameters).toEqual({ match: 1, mismatch: -2, gapOpen: 0, gapExtend: 2.5 });
  });

  it('makes hits without HSPs of descriptions without alignments', async () => {
    const [{ hits }] = await recordsOf(report('blastp-2.12-descriptions'));
    expect(hits[0]).toEqual({
      name: 'protA',
      description: 'both domains in the other order',
      bits: 161,
      significance: 2e-55,
      hsps: [],
    });
  });

  it('gives the rounds of psiblast as one result per query', async () => {
    const [none, found] = await resultsOf(report('psiblast-2.12'));
    expect([none.rounds, none.converged, none.hits]).toEqual([1, undefined, []]);
    expect([found.rounds, found.converged]).toEqual([2, true]);
    expect(found.iterations.map(({ newHits, knownHits }) => [names(newHits), names(knownHits)])).toEqual([
      [['protC'], []],
      [[], ['protC']],
    ]);
  });

  it('numbers the only round of psiblast, which the report does not announce', async () => {
    expect(await recordsOf(around(HSP, 'PSIBLAST 2.12.0+'))).toMatchObject([{ rounds: 1, hits: [{ iteration: 1 }] }]);
  });

  it('takes a subject of the old -subject layout for a hit only if it has an HSP', async () => {
    const subject = (title, body) => query('pep', `\nSubject= ${title}\n\nLength=40\n\n${body}`);
    const results = await recordsOf(whole(subject('one', HSP) + subject('two', '***** No hits found *****')));
    expect(results.map(({ hits }) => names(hits))).toEqual([['one'], []]);
  });

  it('passes over the features that the web service lists before an HSP', async () => {
    const [{ hits }] = await recordsOf(around(` Features in this part of subject sequence:\n   a kinase\n\n${HSP}`));
    expect(hits[0].hsps).toHaveLength(1);
  });

  it('reads the table that -sorthits widens', async () => {
    const table = 'Sequences producing significant alignments:  (Bits)   Score  cover   Value  Ident\n\n';
    const [{ hits }] = await recordsOf(whole(query('pep', `${table}prot 7    161      300    96%    2e-55  87%   \n`)));
    expect(hits).toEqual([{ name: 'prot', description: '7', bits: 161, significance: 2e-55, hsps: [] }]);
  });

  it('reads that table with the column N of tblastx', async () => {
    const table = 'Sequences producing significant alignments:  (Bits)   Score  cover   Value  NIdent\n\n';
    const [{ hits }] = await recordsOf(whole(query('pep', `${table}prot 7    161   300    96%    2e-55  2  87%  \n`)));
    expect(hits).toEqual([{ name: 'prot', description: '7', bits: 161, significance: 2e-55, hsps: [] }]);
  });
});

describe('legacy NCBI BLAST', () => {
  it('reads a banner for each query, with one footer at the end', async () => {
    const [first, last] = await recordsOf(report('blastall-2.2'));
    expect(first.database).toEqual({ name: 'scaffolds', entries: 1200, letters: 3456789 });
    expect(first.hits[0]).toMatchObject({
      length: 12345,
      bits: 38.1,
      aliases: [{ name: 'emb|ZZ000002.1|', description: 'the same sequence again' }],
    });
    expect(first.hits[0].hsps[0]).toMatchObject({ evalue: 1e-100, n: 2, hit: { start: 1212, end: 1250, frame: -2 } });
    expect(first.hits[1]).toMatchObject({ name: 'scaffold9', bits: 21, significance: 4.5, hsps: [] });
    expect(last.parameters).toMatchObject({ matrix: 'BLOSUM62', gapOpen: 11, gapExtend: 1, expect: 10, x1: 15 });
    expect(last.statistics).toMatchObject({ lambda: 0.267, ungappedLambda: 0.331, effectiveSpace: 27654312 });
  });

  it('works out the frame that early versions do not print', async () => {
    const [{ hits }] = await recordsOf(report('blastall-2.2').replaceAll(' Frame = -2\n', ''));
    expect(hits[0].hsps[0].hit).toMatchObject({ strand: -1, frame: -2 });
  });

  it('leaves out a number of letters that overflowed', async () => {
    const [{ database }] = await recordsOf(report('blastall-2.2').replace('; 3,456,789', '; -3,456,789'));
    expect(database).toEqual({ name: 'scaffolds', entries: 1200 });
  });

  it('matches the two groups of a round to their alignments, whatever their order', async () => {
    const [result] = await resultsOf(report('blastpgp-2.2'));
    expect(result.iterations.map(({ hits }) => names(hits))).toEqual([['old1'], ['new1', 'old1', 'new2']]);
    expect(result.converged).toBe(true);
  });

  it('reads on, with a warning, where the length leaves out the gaps of the query', async () => {
    const rows = (from, row, to) => `Query: ${from} ${row} ${to}\n\nSbjct: `;
    const hsp =
      ' Score = 25.0 bits (53), Expect = 1e-04\n Identities = 60/60 (100%)\n\n' +
      `${rows('1 ', `${'W'.repeat(58)}--`, 58)}1  ${'W'.repeat(60)} 60\n\n${rows(59, 'WW', 60)}61 WW 62\n`;
    const text = around(hsp, 'BLASTP 2.0.4 [Feb-24-1998]');
    expect((await recordsOf(text))[0].hits[0].hsps[0]).toMatchObject({ gaps: 2, hit: { end: 62 } });
    expect(await warningsOf(text)).toMatchObject([{ code: 'HSP_LENGTH', line: 11 }]);
  });

  it('reads the list that GCG makes of the table', async () => {
    const table = `${TABLE}DB:A1  Begin: 1 End: 9 \n!listed only     21  4.5\n\\\\End of List\n`;
    const [{ hits }] = await recordsOf(`!!SEQUENCE_LIST 1.0\n${whole(query('pep', table), 'BLASTP 2.2.1')}`);
    expect(hits).toMatchObject([{ name: 'DB:A1', description: 'listed only', bits: 21 }]);
  });

  it.each([
    ['RPS-BLAST 2.2.18 [Mar-02-2008]', 'RPSBLAST'],
    ['PHIBLASTP 2.12.0+', 'PHIBLAST'],
    ['DELTABLAST 2.12.0+', 'DELTABLAST'],
    ['BLASTP 1.4.11 [24-Nov-97]', 'BLASTP'],
  ])('names the program of %s', async (banner, algorithm) => {
    expect((await recordsOf(around(HSP, banner)))[0].algorithm).toBe(algorithm);
  });
});

describe('WU-BLAST', () => {
  it('reads P-values, sets of HSPs, notices and its own footer', async () => {
    const [{ hits, parameters, statistics }] = await recordsOf(report('wublastn-2.0'));
    expect(hits).toMatchObject([
      { name: 'scaffold1', score: 80, significance: 0.0012 },
      { name: 'scaffold9', score: 45, significance: 0.9997, hsps: [] },
    ]);
    expect(hits[0].hsps[0]).toMatchObject({
      evalue: 0.0013,
      pvalue: 0.0012,
      n: 2,
      bits: 18.1,
      query: { start: 23, end: 40, strand: -1 },
      extra: { group: 1, links: '(1)-2' },
    });
    expect(parameters).toMatchObject({ expect: 10, match: 5, mismatch: -4, gapOpen: 10, gapExtend: 10 });
    expect(statistics).toMatchObject({ lambda: 0.104, ungappedLambda: 0.192 });
  });

  it('reads the ranges that noseqs prints in place of rows', async () => {
    const text = report('wublastn-2.0').replace(/Query: +40.*\n.*\n.*\n/, 'Query: 40 - 23\nSbjct: 101 - 119\n');
    const [hsp] = (await recordsOf(text))[0].hits[0].hsps;
    expect([hsp.gaps, hsp.query]).toEqual([1, { start: 23, end: 40, strand: -1 }]);
  });

  it('takes neither the echoed query nor the histogram for a hit', async () => {
    const extras = '>Unfiltered+1\nACGT\n\n>>>>>>>>>>>>>>>>>>>>>  Expect = 10.0, Observed = 5  <<<<<<<<<\n';
    const [{ hits }] = await recordsOf(report('wublastn-2.0').replace('record 1)\n', `$&${extras}`));
    expect(names(hits)).toEqual(['scaffold1', 'scaffold9']);
  });

  it('passes on the error of a search that could not run', async () => {
    const text = 'BLASTN 2.0MP-WashU\n\nQuery=  ns\n  (9 letters)\n\nFATAL:  No valid contexts.\n\nEXIT CODE 23\n';
    expect((await recordsOf(text))[0].message).toBe('FATAL:  No valid contexts.');
    expect(await warningsOf(text)).toMatchObject([{ code: 'SEARCH_MESSAGE' }]);
  });
});

describe('DIAMOND', () => {
  it('infers blastx from the frames, keeps frameshifts in the rows and needs no footer', async () => {
    const [lost, , gained] = await recordsOf(report('diamond-2.1-frameshift'));
    expect(lost.algorithm).toBe('BLASTX');
    expect(lost.hits[0].hsps[0]).toMatchObject({ length: 93, gaps: 6, query: { start: 11, end: 279, frame: 2 } });
    expect(lost.hits[0].hsps[0].query.sequence).toContain('WHY/HAP');
    expect(gained.hits[0].hsps[0].query).toMatchObject({ start: 15, end: 255, strand: -1, frame: -2 });
    expect(await warningsOf(report('diamond-2.1-frameshift'))).toEqual([]);
  });

  it('finds nothing in a banner alone', async () => {
    expect(await recordsOf('BLASTP 2.3.0+\n\n\n')).toEqual([]);
  });

  it('is not confused with the real BLASTP 2.3.0+, which needs its footer', async () => {
    const text = `BLASTP 2.3.0+\n\nDatabase: db\n  1 sequences; 40 total letters\n\n${query('pep', hit('prot'))}`;
    expect((await parseErrorOf(text)).code).toBe('TRUNCATED');
  });
});

describe("NCBI's web site", () => {
  it('reads the text download, which has the names below the descriptions', async () => {
    const [first, second] = await recordsOf(report('blastn-web'));
    expect(first.query).toEqual({ name: 'read5', description: 'a short read', length: 40, rawId: 'lcl|Query_101' });
    expect(first.hits).toMatchObject([{ name: 'ZZ000001.1', length: 12345, aliases: [{ name: 'ZZ000002.1' }] }]);
    expect(first.hits[0].hsps[0]).toMatchObject({ bits: 24.3, evalue: 0.002, hit: { start: 301, strand: -1 } });
    expect([second.query.name, second.hits]).toEqual(['read6', []]);
  });

  it('reads a report between the comment and the PRE element of the URL interface', async () => {
    const text = `<p><!--\nQBlastInfoBegin\n\tStatus=READY\nQBlastInfoEnd\n--><p>\n<PRE>\n${around(HSP)}</PRE>\n`;
    expect(await recordsOf(text)).toEqual(await recordsOf(around(HSP)));
  });
});

it('reads reports of all dialects joined with cat', async () => {
  const parts = [
    'blastn-2.12',
    'wublastn-2.0',
    'diamond-2.1-frameshift',
    'blastn-web',
    'psiblast-2.12',
    'blastall-2.2',
  ];
  const apart = await Promise.all(parts.map((name) => recordsOf(report(name))));
  expect(await recordsOf(parts.map(report).join('\uFEFF'))).toEqual(apart.flat());
});
