import { describe, expect, it } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../../support/library.js';
import { tabbed } from '../sample.js';

const ROW = 'q1 s1 83.193 119 17 1 2 120 2 117 3.36e-74 204';
const hspOf = async (input, options) => (await recordsOf(input, options))[0].hits[0].hsps[0];
const outline = (results) =>
  results.map(({ query, hits }) => [query.name, ...hits.map((hit) => `${hit.name}:${hit.hsps.length}`)]);

describe('a table without a header', () => {
  it('is grouped into queries and hits', async () => {
    expect(outline(await recordsOf(fixture('blast-tab/blastp-2.12.m8')))).toEqual([
      ['kinase', 'sp|Q9ZZ01|KIN_TEST:1', 'fusion:2'],
      ['carrier', 'fusion:1', 'XP_000000017.2:1'],
    ]);
  });

  it('gives the counts that follow from its figures', async () => {
    expect(await hspOf(tabbed(ROW))).toEqual({
      evalue: 3.36e-74,
      bits: 204,
      length: 119,
      identical: 99,
      gaps: 3,
      query: { start: 2, end: 120, strand: 1 },
      hit: { start: 2, end: 117, strand: 1 },
      extra: { pident: 83.193, mismatch: 17, gapopen: 1 },
    });
  });

  it('gives no count that its figures leave open', async () => {
    const hsp = await hspOf(tabbed('q s 83.2 5000'), { inputFields: 'qseqid sseqid pident length' });
    expect([hsp.identical, hsp.gaps]).toEqual([undefined, undefined]);
  });

  it('takes strands and frames from the program that is named', async () => {
    const input = tabbed('q s 92.222 90 7 0 275 6 1 90 9e-60 177 287');
    expect(await hspOf(input, { program: 'blastx', inputFields: 'std qlen' })).toMatchObject({
      identical: 83,
      query: { start: 6, end: 275, strand: -1, frame: -1 },
      hit: { strand: 0 },
    });
    expect((await parseErrorOf(input, { program: 'blastp', inputFields: 'std qlen' })).reason).toMatch(/descending/);
  });

  it.each([
    ['three columns', 'q s 1e-5'],
    ['names alone', 'q1 s1'],
    ['lengths before its scores', 'q s 83.193 119 17 1 2 120 2 117 120 117 3.36e-74 204'],
    ['a coverage before its scores', 'q s 83.193 119 17 1 2 120 2 117 9 3.36e-74 204'],
    ['lengths in place of counts', 'q s 83.193 119 120 117 2 120 2 117 3.36e-74 204'],
    ['lengths in place of positions', 'q s 90.000 100 10 0 350 700 1 100 1e-30 150'],
    ['the scores swapped', 'q s 83.193 119 17 1 2 120 2 117 204 3.36e-74'],
    ['a title', 'q s 83.193 119 17 1 2 120 2 117 3.36e-74 kinase'],
  ])('asks for --input-fields when it has %s', async (_, row) => {
    expect(await parseErrorOf(tabbed(row))).toMatchObject({
      code: 'AMBIGUOUS',
      format: 'blast-tab',
      line: 1,
      reason: expect.stringContaining('--input-fields'),
    });
  });

  it('says so when --input-fields has another width, or a slip', async () => {
    expect((await parseErrorOf(tabbed(ROW), { inputFields: 'std qlen' })).reason).toMatch(/13 columns.*has 12/);
    const [warning] = await warningsOf(tabbed('q s 1e-5'), { inputFields: 'qseqid sseqid evlaue' });
    expect(warning.message).toMatch(/Did you mean evalue/);
  });

  it('keeps # and quotes as text, N/A as absent and taxids as a list', async () => {
    const input = '#q\ts1\t"long" form #2\t562;9606\t1e-5\n#q\ts2\t"all quoted"\tN/A\t1e-5\n';
    const [{ query, hits }] = await recordsOf(input, { inputFields: 'qseqid sseqid stitle staxids evalue' });
    expect(query.name).toBe('#q');
    expect(hits.map((hit) => [hit.description, hit.taxids])).toEqual([
      ['"long" form #2', [562, 9606]],
      ['"all quoted"', undefined],
    ]);
  });

  it('leaves the commas of -outfmt 10 in the title', async () => {
    const [{ hits }] = await recordsOf(fixture('blast-tab/blastp-2.12-titles.csv'), {
      inputFields: 'qseqid sseqid stitle evalue',
    });
    expect(hits[0]).toMatchObject({ description: 'Kinase, subunit #1', significance: 3.36e-74 });
  });

  it('chooses the best hit by score, and warns of a query that returns', async () => {
    const row = (query, hit, bits) => `${query} ${hit} 90.000 10 1 0 1 10 1 10 0.5 ${bits}`;
    const input = tabbed(row('a', 'weak', 20), row('a', 'strong', 30), row('b', 's', 20), row('a', 'late', 25));
    expect((await recordsOf(input, { best: true }))[0].hits[0].name).toBe('strong');
    expect(await warningsOf(input)).toMatchObject([{ line: 4 }]);
  });

  it.each(['', '# BLAST processed 0 queries\n', 'qseqid\tsseqid\n'])('has no results if it is %j', async (input) => {
    expect(await recordsOf(input)).toEqual([]);
  });
});

describe('comments', () => {
  it('give the search, the titles and the queries without hits', async () => {
    const results = await recordsOf(fixture('blast-tab/blastn-2.12-comments.m9'));
    expect(outline(results)).toEqual([['contig1', 'chrA:1', 'chrB:1'], ['contig2'], ['contig3', 'chrB:1']]);
    expect(results[0]).toMatchObject({
      algorithm: 'BLASTN',
      algorithmVersion: '2.12.0+',
      query: { description: 'forward gene' },
      database: { name: 'dn' },
    });
    expect(results[0].hits[1].hsps[0].hit).toEqual({ start: 390, end: 750, strand: -1 });
  });

  it('name custom, repeated and unknown columns', async () => {
    const input = `# Query: q1 first\n# Fields: subject id, evalue, colour, evalue, colour\n${tabbed('s1 1e-5 red 1e-5 7')}`;
    const [{ query, hits }] = await recordsOf(input);
    expect(query).toEqual({ name: 'q1', description: 'first' });
    expect(hits[0].hsps[0]).toMatchObject({ evalue: 1e-5, extra: { colour: 'red', colour_2: 7 } });
  });

  it('have the names on the next line in BLAST 2.2.3', async () => {
    const results = await recordsOf(fixture('blast-tab/blastall-2.2.3.m9'));
    expect(outline(results)).toEqual([['probe1', 'chrA:1', 'chrB:1'], ['probe2']]);
    expect(results[0]).toMatchObject({
      database: { name: 'genomes' },
      hits: [{ bits: 143 }, { significance: 1e-120 }],
    });
  });

  it("join psiblast's rounds into one result", async () => {
    const results = await recordsOf(fixture('blast-tab/psiblast-2.12.m9'));
    expect(results.map(({ rounds, converged }) => [rounds, converged])).toEqual([
      [2, true],
      [1, undefined],
      [2, true],
    ]);
    expect(results[0].hits.map((hit) => hit.iteration)).toEqual([1, 1, 2, 2]);
  });

  it('give the real name for a placeholder', async () => {
    const [{ query }] = await recordsOf(`# Query: probe first\n${tabbed(ROW.replace('q1', 'Query_1'))}`);
    expect(query).toEqual({ name: 'probe', description: 'first', rawId: 'Query_1' });
  });
});

describe('WU-BLAST', () => {
  const table = fixture('blast-tab/wu-blastx-2.0.m9').toString();
  const hsp = { evalue: 2.1e-19, n: 2, bits: 74.25, score: 196, identical: 40, conserved: 44, gaps: 3 };
  const query = { start: 17, end: 160, strand: -1, frame: -2 };

  it('is read with its comments', async () => {
    expect(await recordsOf(table)).toMatchObject([
      { database: { entries: 3, letters: 647 }, hits: [{ hsps: [{ ...hsp, query, extra: { gapopen: 2 } }] }] },
      { query: { name: 'contig2' }, hits: [] },
    ]);
  });

  it('is told without them by its counts adding up', async () => {
    expect(await hspOf(table.replace(/^#.*\n/gm, ''))).toMatchObject({ ...hsp, query });
  });
});

describe('DIAMOND', () => {
  it('has a row of * for a query without hits', async () => {
    const input = tabbed(`q0 *${' -1'.repeat(10)}`, ROW);
    expect(outline(await recordsOf(input))).toEqual([['q0'], ['q1', 's1:1']]);
  });

  it('names its program and columns in a verbose header', async () => {
    const [result] = await recordsOf(fixture('blast-tab/diamond-2.1-verbose.m8'));
    expect(result).toMatchObject({ algorithm: 'BLASTX', algorithmVersion: 'DIAMOND 2.1.3' });
    expect(result.hits[0].hsps[0]).toMatchObject({ identical: 99, query: { start: 14, end: 370, frame: 2 } });
  });

  it('has rows without their gaps, which are no rows of the alignment', async () => {
    const hsp = await hspOf(fixture('tsv/diamond-2.1-header.tsv'));
    expect([hsp.query.sequence.length, hsp.hit.sequence, hsp.extra.sseq.length]).toEqual([119, undefined, 116]);
  });
});

describe('MMseqs2', () => {
  it('gives identity as a fraction, and a capital E', async () => {
    const hsp = await hspOf(tabbed('q s 0.572 250 107 0 1 250 1 250 1.729E-69 212'));
    expect(hsp).toMatchObject({ evalue: 1.729e-69, identical: 143, extra: { pident: 57.2 } });
    expect((await hspOf(tabbed('q s 1.000 50 0 0 1 50 1 50 1.0E-9 90'))).extra.pident).toBe(100);
  });

  it('is not assumed where the other figures show a percentage', async () => {
    expect((await hspOf(tabbed('q s 0.800 12500 0 1 1 100 1 12500 1e-9 90'))).extra.pident).toBe(0.8);
  });

  it('has its own names, in a header or in --input-fields', async () => {
    const hsp = await hspOf(fixture('tsv/mmseqs-14-header.tsv'));
    expect(hsp).toMatchObject({ score: 526, hit: { start: 2, end: 117, sequence: expect.stringContaining('---') } });
    expect(hsp.extra.full_qseq).toHaveLength(120);
    const named = await hspOf(tabbed('q s 0.5 7'), { inputFields: 'query,target,fident,bits' });
    expect(named).toMatchObject({ bits: 7, extra: { pident: 50 } });
  });
});
