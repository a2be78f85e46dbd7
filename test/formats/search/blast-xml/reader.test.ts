import { describe, expect, it } from 'vitest';
import { readHits } from '../../../../src/index.js';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';
import { hit, hsp, NO_QUERY, report, STATISTICS, search, searchOf, withHit, withHsp } from './documents.js';

const firstHit = async (text) => (await recordsOf(text))[0].hits[0];
const firstHsp = async (text) => (await firstHit(text)).hsps[0];
const codes = async (text) => (await warningsOf(text)).map(({ code }) => code);
const names = (records) => records.map(({ query, hits }) => [query.name, hits.length]);
const BASES = { qseq: 'ACGTAC', hseq: 'ACC-AC', midline: '||  ||', identity: 4, positive: 4 };
const LEGACY = { version: 'blastp 2.2.10 [Oct-19-2004]', 'query-ID': 'lcl|QUERY' };

it('reads every value of a report', async () => {
  expect(await recordsOf(report())).toEqual([
    {
      type: 'result',
      algorithm: 'BLASTP',
      algorithmVersion: '2.12.0+',
      query: { name: 'pep1', description: 'first', length: 60, rawId: 'Query_1' },
      database: { name: 'proteins', entries: 4, letters: 510 },
      hits: [
        {
          name: 'protA',
          description: 'a kinase',
          length: 90,
          significance: 2e-5,
          bits: 20.5,
          score: 41,
          rawId: 'gnl|BL_ORD_ID|7',
          hsps: [
            {
              evalue: 2e-5,
              bits: 20.5,
              score: 41,
              length: 6,
              identical: 3,
              conserved: 4,
              gaps: 1,
              query: { start: 3, end: 8, strand: 0, sequence: 'PMKVLW' },
              hit: { start: 11, end: 15, strand: 0, sequence: 'GMR-LW' },
              midline: ' M+ LW',
            },
          ],
        },
      ],
      parameters: { expect: 10, gapOpen: 11, gapExtend: 1 },
      statistics: { lambda: 0.267, kappa: 0.041, entropy: 0.14, effectiveSpace: 9000 },
    },
  ]);
});

it.each([
  ['a whole header', report(search({}, hit() + hit()))],
  ['nothing but a program', report(search({}, hit() + hit()), { version: undefined, db: undefined, param: undefined })],
  ['a query without a length', report(search({ 'query-len': undefined }, hit().repeat(1100)))],
  ['the query in the header alone', report(search(NO_QUERY, hit().repeat(1100)))],
])('with %s, hands over a hit before the rest of its query has arrived', async (_, text) => {
  async function* stalling() {
    yield Buffer.from(text.slice(0, text.lastIndexOf('<Hit>')));
    await new Promise(() => {});
  }
  const { result, hit } = (await readHits(stalling()).next()).value;
  expect([result.query.name, hit.name]).toEqual(['pep1', 'protA']);
});

it('waits for a header that comes after the hits, and warns if only a part of it does', async () => {
  const moved = (header) =>
    report()
      .replace(header, '')
      .replace('</BlastOutput>', `${report().match(header)}$&`);
  expect(await recordsOf(moved(/<BlastOutput_program>.*<\/BlastOutput_param>/s))).toEqual(await recordsOf(report()));
  expect(await codes(moved(/<BlastOutput_db>.*/))).toEqual(['LATE_VALUE']);
});

describe('names', () => {
  it.each(['Query_1', 'lcl|1_0', 'Subject_1', 'lcl|QUERY_2'])('takes the title in place of %s', async (id) => {
    expect(await firstHit(withHit({ id }))).toMatchObject({ name: 'protA', description: 'a kinase', rawId: id });
  });

  it('takes a bare number for a placeholder only in the queries of BLAST+ 2.2', async () => {
    const name = async (version) => (await recordsOf(report(search({ 'query-ID': 1 }), { version })))[0].query.name;
    expect([await name('BLASTP 2.2.22+'), await name('BLASTP 2.12.0+')]).toEqual(['pep1', '1']);
  });

  it('leaves out "No definition line", and an accession that repeats a local name', async () => {
    const found = await firstHit(withHit({ id: 'loc1', def: 'No definition line', accession: 'loc1' }));
    expect([found.name, found.description, found.accession]).toEqual(['loc1', undefined, undefined]);
  });

  it('keeps a parsed id whole, with its accession', async () => {
    const found = await firstHit(withHit({ id: 'gnl|cdd|c17', def: 'a domain', accession: 'c17' }));
    expect(found).toMatchObject({ name: 'gnl|cdd|c17', description: 'a domain', accession: 'c17' });
  });

  it('unwraps the bare accession that BLAST+ shows in its other formats', async () => {
    const values = { id: 'ref|XP_000002.1|', accession: 'XP_000002' };
    expect(await firstHit(withHit(values))).toMatchObject({ name: 'XP_000002.1', rawId: values.id });
    expect((await firstHit(withHit(values, LEGACY))).name).toBe(values.id);
  });

  it('takes the id off the title of a -subject sequence', async () => {
    const found = await firstHit(withHit({ id: 'protA', accession: 'Subject_3' }));
    expect([found.name, found.description, found.accession]).toEqual(['protA', 'a kinase', undefined]);
  });

  it.each([' &gt;', '&lt;&gt;'])('splits titles at "%s" only where an id follows', async (mark) => {
    const found = await firstHit(withHit({ def: `protA size &gt;5 kDa${mark}gi|2|gb|AAA00001.1| its twin` }));
    expect(found.description).toBe('size >5 kDa');
    expect(found.aliases).toEqual([{ name: 'gi|2|gb|AAA00001.1|', description: 'its twin' }]);
  });

  it('keeps two hits of one name', async () => {
    expect(names(await recordsOf(report(search({}, hit() + hit()))))).toEqual([['pep1', 2]]);
  });
});

describe('queries', () => {
  it('reads documents that follow each other, of either kind', async () => {
    const text = report() + fixture('blast-xml/blastp-2.12-xml2.xml') + report(searchOf(9));
    expect((await recordsOf(text)).map(({ query }) => query.name)).toEqual(['pep1', 'pep1', 'pep2', 'pep3', 'pep9']);
  });

  it("skips blastall's iterations without a query or hits, and keeps a real query without hits", async () => {
    const padding = `<Iteration>\n<Iteration_iter-num>1</Iteration_iter-num>\n${STATISTICS}</Iteration>\n`;
    expect(names(await recordsOf(report(padding + searchOf(2, '') + padding + searchOf(3) + padding)))).toEqual([
      ['pep2', 0],
      ['pep3', 1],
    ]);
  });

  it.each([hit(), ''])('takes the query of an old file from its header (%#)', async (hits) => {
    const [result, ...others] = await recordsOf(report(search(NO_QUERY, hits), LEGACY));
    expect([result.query, others]).toEqual([
      { name: 'pep1', description: 'first', length: 60, rawId: 'lcl|QUERY' },
      [],
    ]);
  });

  it("warns of a server's message and keeps it, but not of having no hits", async () => {
    const message = 'Error: CPU usage limit was exceeded';
    expect((await recordsOf(report(search({ message }, ''))))[0].message).toBe(message);
    expect(await codes(report(search({ message }, '')))).toEqual(['SEARCH_MESSAGE']);
    expect(await codes(report(search({ message: 'No hits found' }, '')))).toEqual([]);
  });
});

describe('rounds', () => {
  const roundsOf = async (text) =>
    (await recordsOf(text)).map(({ query, hits }) => [query.name, hits.map(({ iteration }) => iteration)]);

  it('counts the rounds of each query, though psiblast numbers them through the file', async () => {
    const second = (number) => search({ 'iter-num': number, 'query-ID': 'Query_2', 'query-def': 'pep2' });
    const searches = search() + search({ 'iter-num': 2 }) + second(3) + second(4);
    expect(await roundsOf(report(searches, { program: 'psiblast' }))).toEqual([
      ['pep1', [1, 2]],
      ['pep2', [1, 2]],
    ]);
  });

  it("reads blastpgp's rounds, threshold and convergence", async () => {
    const searches = search(NO_QUERY) + search({ ...NO_QUERY, 'iter-num': 2, message: 'CONVERGED' });
    const results = await recordsOf(report(searches, { ...LEGACY, include: 0.005 }));
    expect(results).toMatchObject([{ rounds: 2, converged: true, inclusionThreshold: 0.005 }]);
  });

  it('keeps apart two queries of one name in a search that is not iterated', async () => {
    expect(await recordsOf(report(search() + search({ 'iter-num': 2 })))).toHaveLength(2);
  });
});

describe('strands and frames', () => {
  const sides = async (program, values) => {
    const { query, hit } = await firstHsp(withHsp(values, { program }));
    return [query, hit].map(({ start, end, strand, frame }) => [start, end, strand, frame]);
  };

  it('puts only the query on the minus strand where legacy blastn also gives the hit a frame of -1', async () => {
    expect(
      await sides('blastn', { ...BASES, 'query-from': 8, 'query-to': 3, 'query-frame': 1, 'hit-frame': -1 }),
    ).toEqual([
      [3, 8, -1, undefined],
      [11, 15, 1, undefined],
    ]);
  });

  it('gives a protein no frame, whatever psiblast says', async () => {
    expect((await sides('psiblast', { 'query-frame': 1, 'hit-frame': 1 }))[0]).toEqual([3, 8, 0, undefined]);
  });

  it.each(['blastx', 'blastp'])('reads a translated query under the name %s', async (program) => {
    expect(await sides(program, { 'query-to': 20, 'query-frame': -2 })).toEqual([
      [3, 20, -1, -2],
      [11, 15, 0, undefined],
    ]);
  });

  it('warns of positions that do not fit the row', async () => {
    expect(await codes(withHsp({ 'query-to': 9 }))).toEqual(['ROW_AND_POSITIONS_DIFFER']);
  });
});

describe('quirks', () => {
  it("ignores the web service's CREATE_VIEW, and warns of other stray text and of unknown elements", async () => {
    const between = (text) => report(search({}, `${hit()}${text}\n${hit()}`));
    expect(names(await recordsOf(between('CREATE_VIEW'), { strict: true }))).toEqual([['pep1', 2]]);
    expect(await codes(between('Warning: [blastp] short query\nhello\n<Note><a>1</a></Note>'))).toEqual([
      'TOOL_MESSAGE',
      'STRAY_TEXT',
      'UNKNOWN_ELEMENT',
    ]);
  });

  it('reads past the banner that rpsblast 2.1 prints first', async () => {
    expect(await recordsOf(`RPS-BLAST 2.1.3 [Apr-1-2001]\n${report()}`, { strict: true })).toHaveLength(1);
  });

  it('gives a midline back the blanks that BLAST 2.1 trims', async () => {
    expect((await firstHsp(withHsp({ midline: 'M+ LW' }))).midline).toBe(' M+ LW');
    expect(await codes(withHsp({ midline: 'LM' }))).toEqual(['SHORT_MIDLINE']);
  });

  it("takes DIAMOND's empty ids and lengths as absent", async () => {
    const found = await firstHit(withHit({ id: '', accession: '', len: '' }, { version: 'diamond 0.9.24' }));
    expect([found.name, found.length, found.rawId]).toEqual(['protA', undefined, undefined]);
  });

  it('reads the end tags that DIAMOND writes one query late, with a warning', async () => {
    const ends = '</Hit_hsps>\n</Hit>\n';
    const searches = searchOf(1, hit().replace(ends, '')) + searchOf(2, ends) + searchOf(3);
    const text = report(searches, { version: 'diamond 2.1.3' });
    expect(names(await recordsOf(text)).flat()).toEqual(['pep1', 1, 'pep2', 0, 'pep3', 1]);
    expect(await codes(text)).toContain('MISPLACED_TAG');
    expect((await parseErrorOf(report(searches))).code).toBe('MALFORMED');
  });

  it('keeps where the pattern of PHI-BLAST lies', async () => {
    const text = report(search({}, hit({}, hsp({ 'pattern-from': 4, 'pattern-to': 6, density: 0 }))));
    expect((await firstHsp(text)).extra).toEqual({ patternFrom: 4, patternTo: 6 });
  });
});

describe('XML2', () => {
  const whole = fixture('blast-xml/blastp-2.12-xml2.xml').toString();

  it('reads a file of -outfmt 14, whose root is one report', async () => {
    const one = whole.slice(whole.indexOf('<BlastOutput2>'), whole.indexOf('</BlastOutput2>'));
    expect(names(await recordsOf(`<?xml version="1.0"?>\n${one}</BlastOutput2>`))).toEqual([['pep1', 2]]);
  });

  it('reads taxids and further titles', async () => {
    const twin = '<id>sp|P12345|AB_CD</id><accession>P12345</accession><title>twin</title><taxid>562</taxid>';
    const text = whole.replace('</HitDescr>', `<taxid>9606</taxid></HitDescr><HitDescr>${twin}</HitDescr>`);
    expect(await firstHit(text)).toMatchObject({
      taxids: [9606, 562],
      aliases: [{ name: 'sp|P12345|AB_CD', description: 'twin', accession: 'P12345' }],
    });
  });

  it('names the index of -outfmt 14, and a ZIP archive', async () => {
    const index = '<BlastXML2 xmlns:xi="x">\n<xi:include href="run_1.xml"/>\n</BlastXML2>\n';
    expect(await parseErrorOf(index)).toMatchObject({ code: 'UNSUPPORTED', reason: expect.stringContaining('index') });
    expect((await parseErrorOf('PK\x03\x04run_1.xml')).reason).toContain('ZIP');
  });

  it('fails with the error that BLAST wrote in place of a report', async () => {
    const error =
      '<BlastOutput2><error><Err><code>1</code><message>No such database</message></Err></error></BlastOutput2>';
    expect((await parseErrorOf(error)).reason).toContain('No such database');
  });
});
