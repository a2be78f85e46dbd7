import { describe, expect, test } from 'vitest';
import { splitting } from '../../../../src/formats/search/hmmer/splitting.js';
import { fixture, inChunks, parseErrorOf, recordsOf, resultsOf, warningsOf } from '../../../support/library.js';

const report = (name) => fixture(`hmmer/${name}.txt`).toString();
const search = report('hmmsearch-3.3.2');
const TWICE = 'sp|P12345|TWICE_TEST';

/** A query of hmmscan 3.0 with one domain of four nodes on residues 5 to 8. */
const scan = (block, { name = 'seq', hmm = '1       4', ali = '5       8' } = {}) => `Query:       ${name}  [L=20]
Scores for complete sequence (score includes all domains):
   --- full sequence ---   --- best 1 domain ---    -#dom-
    E-value  score  bias    E-value  score  bias    exp  N  Model    Description
    ------- ------ -----    ------- ------ -----   ---- --  -------- -----------
       0.02    9.5   0.0    1.2e+02   -0.0   0.0    1.0  1  fam


Domain annotation for each model (and alignments):
>> fam
   #    score  bias  c-Evalue  i-Evalue hmmfrom  hmm to    alifrom  ali to    envfrom  env to     acc
 ---   ------ ----- --------- --------- ------- -------    ------- -------    ------- -------    ----
   1 ?   -0.0   0.0      0.01   1.2e+02       ${hmm} [.       ${ali} ..       4       9 .. 0.90

  Alignments for each domain:
  == domain 1    score: -0.0 bits;  conditional E-value: 0.01
${block.join('\n')}

//
`;
const hspOf = async (text) => (await recordsOf(text))[0].hits[0].hsps[0];

describe('hmmsearch', () => {
  test('the model is the query, and the header and statistics describe the search', async () => {
    const results = await recordsOf(search);
    expect(results.map(({ query }) => query.name)).toEqual(['Kin', 'Zip']);
    expect(results[0]).toMatchObject({
      algorithm: 'HMMSEARCH',
      algorithmVersion: '3.3.2',
      query: { accession: 'PF90001.1', description: 'The Kin family', length: 70 },
      database: { name: 'p.fa', entries: 4, letters: 384 },
      parameters: { 'query HMM file': 'f.hmm' },
      statistics: { passedMsv: 4, Z: 4, domZ: 4 },
    });
  });

  test('a hit has the scores of the whole sequence and its uncut description', async () => {
    const [{ hits }] = await recordsOf(search);
    expect(hits[0]).toMatchObject({
      name: TWICE,
      description: 'two copies of the domain, with a description that is long enough to be cut in the list',
      significance: 6.9e-69,
      bits: 216,
      extra: { bias: 13.5, bestEvalue: 3.4e-38, exp: 2.2, domains: 2 },
    });
  });

  test('rows have - for gaps, and annotation lines are kept', async () => {
    expect(await hspOf(search)).toMatchObject({
      length: 72,
      gaps: 5,
      query: { start: 1, end: 70, strand: 0, sequence: expect.stringContaining('dtyndnvk--ihclycr') },
      hit: { start: 41, end: 109, strand: 0, sequence: expect.stringMatching(/^WEHARWIMLVQCECPANEY---GFRR/) },
      extra: {
        CS: expect.stringMatching(/^HHHHHEEEEC.{62}$/),
        RF: `${'x'.repeat(45)}..${'x'.repeat(25)}`,
        PP: expect.stringMatching(/^9\*{16}98\.\.\.6.{47}97$/),
      },
    });
  });

  test('hits and domains below the inclusion threshold are marked', async () => {
    const [{ hits }] = await recordsOf(search);
    expect(hits.map((hit) => hit.extra.included)).toEqual([true, true, true, false]);
    expect(hits.at(-1).hsps[0].extra.included).toBe(false);
  });
});

describe('hmmscan', () => {
  test('the sequence is the query, and the e-value is the independent one', async () => {
    expect(await hspOf(report('hmmscan-3.3.2-notextw'))).toMatchObject({
      evalue: 1.7e-38,
      bits: 117.6,
      query: { start: 41, end: 109 },
      hit: { start: 1, end: 70 },
      extra: { cEvalue: 8.6e-39, envStart: 41, envEnd: 109, acc: 0.98 },
    });
  });

  test("a model's length is known only where a domain reaches its end", async () => {
    const hits = (await recordsOf(report('hmmscan-3.3.2-notextw'))).flatMap((result) => result.hits);
    expect(hits.map(({ name, length }) => [name, length])).toEqual([
      ['Kin', 70],
      ['Kin', 70],
      ['Zip', undefined],
    ]);
  });

  test('a hit without domains and a query without hits are kept', async () => {
    const results = await recordsOf(report('hmmscan-3.3.2-no-domains'));
    expect(results).toMatchObject([{ hits: [{ name: 'PF90001.1', bits: 172.4, hsps: [] }] }, { hits: [] }]);
  });
});

describe('nhmmer and nhmmscan', () => {
  test('each match is a hit, with forward positions and its strand', async () => {
    const [{ hits }] = await recordsOf(report('nhmmer-3.3.2'));
    expect(hits.slice(0, 3)).toMatchObject([
      { name: 'chrB', length: 155, hsps: [{ query: { strand: 1 }, hit: { start: 21, end: 150, strand: -1 } }] },
      { name: 'chrA', length: 549, hsps: [{ hit: { start: 101, end: 229, strand: 1 } }] },
      { name: 'chrA', hsps: [{ hit: { start: 381, end: 509, strand: -1 } }] },
    ]);
  });

  test('in nhmmscan the query has the strand, and only identities are conserved', async () => {
    const [hsp] = (await recordsOf(report('nhmmscan-3.3.2')))[0].hits[2].hsps;
    expect(hsp).toMatchObject({ identical: 17, conserved: 17, query: { start: 301, end: 321, strand: -1 } });
  });
});

describe('jackhmmer', () => {
  const jack = report('jackhmmer-3.3.2-noali');

  test('the rounds of a query make one result', async () => {
    const [found, lonely] = await resultsOf(jack);
    expect(found).toMatchObject({ rounds: 2, converged: true, inclusionThreshold: 0.001 });
    expect(found.iterations.map((round) => [round.newHits.length, round.knownHits.length])).toEqual([
      [3, 0],
      [0, 3],
    ]);
    expect(lonely).toMatchObject({ rounds: 1, hits: [] });
  });

  test('a search that ran out of rounds has not converged', async () => {
    expect((await recordsOf(jack.replace(/@@ CONVERGED.*\n/, '')))[0].converged).toBe(false);
  });
});

describe('rows are told by position', () => {
  test('a blank match line and a row that starts with *', async () => {
    const hsp = await hspOf(scan(['  fam 1 wkly 4', '', '  seq 5 *PGD 8', '        *999 PP']));
    expect(hsp).toMatchObject({ evalue: 120, bits: 0, identical: 0, conserved: 0, midline: '    ' });
    expect(hsp.query.sequence).toBe('*PGD');
  });

  test('a match line that ends like an annotation, under an MM line', async () => {
    const hsp = await hspOf(
      scan(['        .mm. MM', '  fam 1 wkPP 4', '        + PP', '  seq 5 FDPP 8', '        9999 PP']),
    );
    expect(hsp).toMatchObject({ identical: 2, conserved: 3, midline: '+ PP', extra: { MM: '.mm.', PP: '9999' } });
  });

  test('a block of nothing but gaps has no positions', async () => {
    const blocks = [
      '  fam 1 wk 2',
      '        wk',
      '  seq 5 WK 6',
      '        99 PP',
      '',
      '  fam 3 ly 4',
      '',
      '  seq - -- -',
      '        .. PP',
    ];
    const hsp = await hspOf(scan(blocks, { ali: '5       6' }));
    expect(hsp).toMatchObject({ gaps: 2, midline: 'wk  ', query: { sequence: 'WK--' } });
  });

  test('names are padded by bytes', async () => {
    const text = scan(['   fam 1 wkly 4', '          k y', '  séq 5 PKDY 8', '         9999 PP'], { name: 'séq' });
    const [result] = await recordsOf(text);
    expect([result.query.name, result.hits[0].hsps[0].midline]).toEqual(['séq', ' k y']);
  });

  test('a DNA model is told from its row', async () => {
    const hsp = await hspOf(scan(['  fam 1 acgt 4', '        ac+t', '  seq 5 ACAT 8', '        9999 PP']));
    expect(hsp).toMatchObject({ conserved: 3, query: { strand: 1 }, hit: { strand: 1 } });
  });
});

describe('whole files', () => {
  test('joined reports each keep their own header', async () => {
    const results = await recordsOf(search + report('hmmpfam-2.3.2') + report('phmmer-3.3.2'));
    expect([...new Set(results.map((result) => result.algorithm))]).toEqual(['HMMSEARCH', 'HMMPFAM', 'PHMMER']);
  });

  test('comments after // and a path in the banner change nothing', async () => {
    const text = search.replace('# hmmsearch', '# bin/hmmsearch').replaceAll('//\n', '//\n# Alignment saved\n');
    expect(await recordsOf(text)).toEqual(await recordsOf(search));
  });

  test("a tool's warning inside an alignment changes nothing, wherever chunks end", async () => {
    const text = Buffer.from(search.replace(/ RF\n/, '$&Warning: low on memory\n'));
    expect(await recordsOf(inChunks(text, 7))).toEqual(await recordsOf(search));
  });

  test('only from 3.1 on is a missing [ok] a cut', async () => {
    const cut = search.replace('[ok]\n', '');
    expect(await parseErrorOf(cut)).toMatchObject({ code: 'TRUNCATED' });
    expect(await parseErrorOf(cut + search)).toMatchObject({ code: 'TRUNCATED' });
    expect(await recordsOf(cut.replace('HMMER 3.3.2', 'HMMER 3.0'))).toHaveLength(2);
  });

  test('listed hits whose sections were removed are kept, with a warning', async () => {
    const text = search.replace(/>> once.*?(?=Internal)/s, '');
    expect((await recordsOf(text))[0].hits.map((hit) => hit.hsps.length)).toEqual([2, 0, 0, 0]);
    expect(await warningsOf(text)).toMatchObject([{ code: 'MISSING_DOMAINS' }]);
  });

  test('a section that was removed from the middle leaves the later ones with their hits', async () => {
    const text = search.replace(/>> sp.*?(?=>> once)/s, '');
    const [{ hits }] = await recordsOf(text);
    expect(hits.slice(0, 2)).toMatchObject([
      { name: TWICE, hsps: [] },
      { name: 'once', hsps: [{}] },
    ]);
    expect(await warningsOf(text)).toMatchObject([{ code: 'MISSING_DOMAINS' }]);
  });

  test('a header without its rules swallows no query', async () => {
    const results = await recordsOf(search.replace(/^# - - .*\n/gm, '') + search);
    expect(results.map(({ query }) => query.name)).toEqual(['Kin', 'Zip', 'Kin', 'Zip']);
  });

  test('blank lines may stand before a table of domains, and be missing after it', async () => {
    const text = scan([])
      .replace('>> fam\n', '$&\n')
      .replace(/\n {2}Alignments.*(?=\/\/)/s, '');
    expect((await hspOf(text)).query).toMatchObject({ start: 5, end: 8 });
  });

  test("the heading of 3.0's beta releases is read", async () => {
    const text = search.replace('Domain annotation for each', 'Domain and alignment annotation for each');
    expect(await recordsOf(text)).toEqual(await recordsOf(search));
  });

  test.each([
    ['a row that lost a residue', 'PANEY---G', 'PANE----G', /68 residues/],
    ['rows of different lengths', 'PANEY---G', 'PANEY--G', /differ in length/],
    ['a score that is no number', '216.0', '21x.0', /row of the list/],
    ['a negative e-value', ' 6.9e-69', '-6.9e-69', /row of the list/],
    ['a lost domain', / {3}2 ! .*\n/, '', /has 1 domains/],
    ['a hit that is not listed', '>> once', '>> twice', /"twice"/],
    ['a stray line', '>> once', 'stray\n>> once', /"stray"/],
  ])('%s is an error, and lenient reading goes on at the next query', async (_, from, to, reason) => {
    const text = search.replace(from, to);
    expect(await parseErrorOf(text)).toMatchObject({ code: 'MALFORMED', reason: expect.stringMatching(reason) });
    expect((await recordsOf(text, { lenient: true })).at(-1)).toEqual((await recordsOf(search)).at(-1));
  });

  test('a file is cut at queries, and the last header is found', () => {
    const bytes = Buffer.from(search + search);
    const first = search.indexOf('Query:');
    expect(splitting.nextRecord(bytes, first, {})).toBe(first);
    expect(splitting.nextRecord(bytes, first + 1, {})).toBe(search.indexOf('Query:       Zip'));
    expect(splitting.lastHeader(bytes)).toBe(search.length);
  });
});
