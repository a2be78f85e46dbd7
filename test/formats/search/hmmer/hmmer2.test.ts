import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

const pfam = fixture('hmmer/hmmpfam-2.3.2.txt').toString();
const search = fixture('hmmer/hmmsearch-2.3.2.txt').toString();

const query = ({
  hits,
  domains,
  alignments = [],
  title = 'Query sequence: seq',
}) => `${pfam.slice(0, pfam.indexOf('Query'))}${title}

Scores for sequence family classification (score includes all domains):
Model    Description                                    Score    E-value  N
-------- -----------                                    -----    ------- ---
${hits.join('\n')}

Parsed for domains:
Model    Domain  seq-f seq-t    hmm-f hmm-t      score  E-value
-------- ------- ----- -----    ----- -----      -----  -------
${domains.join('\n')}

Alignments of top-scoring domains:
${alignments.join('\n')}
//
`;
const ONE = { hits: ['fam   5.0   0.1   1'], domains: ['fam  1/1  3  6 ..  1  4 []  5.0  0.1'] };

test('in hmmpfam the sequence is the query, and the markers are not part of the rows', async () => {
  const [{ algorithm, database, hits }] = await recordsOf(pfam);
  expect([algorithm, database.name]).toEqual(['HMMPFAM', 'k2.hmm']);
  expect(hits).toMatchObject([{ name: 'Kin', description: 'The Kin family', length: 70, bits: 209.9 }]);
  expect(hits[0].hsps[0]).toMatchObject({
    evalue: 1.8e-35,
    bits: 116.4,
    query: { start: 41, end: 109, sequence: expect.stringMatching(/^WEHAR.{40}ww.{20}PKEAG$/) },
    hit: { start: 1, end: 70, sequence: expect.stringMatching(/^eehar.{40}--.{20}pdeag$/) },
    extra: { RF: `${'x'.repeat(45)}  ${'x'.repeat(25)}` },
  });
});

test('in hmmsearch the model is the query, and domains listed by score go to their hits', async () => {
  const [result] = await recordsOf(search);
  expect(result).toMatchObject({
    query: { name: 'Kin', accession: 'PF90001.1', length: 70 },
    database: { entries: 4 },
  });
  expect(result.hits.map(({ hsps }) => hsps.map(({ hit }) => hit.start))).toEqual([[41, 130], [1]]);
});

test('an end marker that is split across blocks and a blank match line are read', async () => {
  const alignments = [
    'fam: domain 1 of 1, from 3 to 6: score 5.0, E = 0.1',
    '                   *->wkly<-',
    '',
    '         seq     3    PGDP   6',
    '',
    '                   *',
    '',
    '         seq     -   -',
    '',
  ];
  const [{ hits }] = await recordsOf(query({ ...ONE, alignments }));
  expect(hits[0].hsps).toMatchObject([{ query: { sequence: 'PGDP' }, hit: { sequence: 'wkly' }, midline: '    ' }]);
});

test('a domain whose alignment was cut off has no rows', async () => {
  const [{ hits }] = await recordsOf(query({ ...ONE, alignments: ['\t[output cut off at A = 0 top alignments]'] }));
  expect(hits[0].hsps[0].query).toEqual({ start: 3, end: 6, strand: 0 });
});

test('two hits of one name each get their own domain', async () => {
  const text = query({
    hits: ['fam   9.0   0.01   1', 'fam   5.0   0.1   1'],
    domains: ['fam  1/1  13  16 ..  1  4 []  9.0  0.01', ...ONE.domains],
  });
  expect((await recordsOf(text))[0].hits).toMatchObject([{ hsps: [{ bits: 9 }] }, { hsps: [{ bits: 5 }] }]);
});

test.each([
  ['Query:  gi|1|x  a protein', { name: 'gi|1|x', description: 'a protein' }],
  ['Query HMM: fam|PF1|a family', { name: 'fam', accession: 'PF1', description: 'a family' }],
])('the title %j of version 2.1 is taken apart', async (title, expected) => {
  expect((await recordsOf(query({ ...ONE, title })))[0].query).toMatchObject(expected);
});

test('a report of hmmsearch without its last lines is cut short', async () => {
  expect(await parseErrorOf(search.slice(0, search.indexOf('Domain top hits')))).toMatchObject({ code: 'TRUNCATED' });
});

test('a report that ends after its header is cut short', async () => {
  expect(await parseErrorOf(pfam + pfam.slice(0, pfam.indexOf('Query')))).toMatchObject({ code: 'TRUNCATED' });
});

test('a domain of a hit that is not listed is an error', async () => {
  const error = await parseErrorOf(query({ ...ONE, hits: ['\t[no hits above thresholds]'] }));
  expect(error.reason).toMatch(/not in the list of hits/);
});

test('alignments find their domains in any order', async () => {
  const alignment = (number, from, row) => [
    `fam: domain ${number} of 2, from ${from} to ${from + 3}: score 5.0, E = 0.1`,
    '                   *->wkly<-*',
    '',
    `         seq    ${from}    ${row}    ${from + 3}`,
    '',
  ];
  const text = query({
    hits: ['fam   9.0   0.01   2'],
    domains: ['fam  1/2  13  16 ..  1  4 []  5.0  0.1', 'fam  2/2  23  26 ..  1  4 []  5.0  0.1'],
    alignments: [...alignment(2, 23, 'DDDD'), ...alignment(1, 13, 'PPPP')],
  });
  expect((await recordsOf(text))[0].hits[0].hsps.map((hsp) => hsp.query.sequence)).toEqual(['PPPP', 'DDDD']);
  expect((await parseErrorOf(text.replace('from 13', 'from 14'))).reason).toMatch(/no row in the table/);
});

test('a line of progress after each query is skipped with a warning', async () => {
  const text = pfam.replace(/^\/\/$/gm, '//\ndone with one');
  expect(await recordsOf(text)).toEqual(await recordsOf(pfam));
  expect(await warningsOf(text)).toContainEqual(expect.objectContaining({ code: 'STRAY_TEXT' }));
});

test.each(['Que\n', 'uery sequence: next\nAccession: [none]\n'])('%j after a query is damage', async (rest) => {
  expect((await parseErrorOf(pfam + rest)).reason).toMatch(/expected a query/);
});

test('a negative e-value is an error', async () => {
  expect((await parseErrorOf(query(ONE).replace('5.0  0.1', '5.0  -0.1'))).reason).toMatch(/a domain's row/);
});
