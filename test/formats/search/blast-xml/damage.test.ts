import { expect, it } from 'vitest';
import { readHits } from '../../../../src/index.js';
import { stride } from '../../../support/effort.js';
import { inChunks, parseErrorOf, recordsOf } from '../../../support/library.js';
import { hit, hsp, lineOf, report, search, searchOf, withHit, withHsp } from './documents.js';

const LENIENT = { lenient: true };
const outline = (records) => records.map(({ query, hits, incomplete }) => [query.name, hits.length, incomplete]);

it.each([
  ['a mismatched tag', report().replace('</Hsp_score>', '</Hsp_scare>'), 'Hsp_scare', /where <\/Hsp_score> is due/],
  ['a broken tag', report().replace('<Hit_len>', '<Hit_len 90'), '<Hit_len', /is not a tag/],
  ['a bad number', withHsp({ evalue: '1e-5x' }), '1e-5x', /<Hsp_evalue> is not a number/],
  ['a number out of range', withHsp({ evalue: '1e+999' }), '1e+999', /is not a number/],
  ['a fraction as a position', withHsp({ 'hit-to': 1.5 }), '>1.5<', /not a whole number/],
  ['a fraction as a size', report().replace(/(?<=db-len>)\d+/, '1.5'), '>1.5<', /not a whole number/],
  ['a missing value', withHsp({ 'query-to': undefined }), '<Hsp>', /has no query-to/],
  ['a repeated value', withHsp({ score: '41</Hsp_score><Hsp_score>5' }), '<Hsp_score', /comes twice/],
  ['rows of unequal length', withHsp({ hseq: 'GMRLW' }), '<Hsp>', /6 columns and the hit's 5/],
  ['a length that the rows do not have', withHsp({ 'align-len': 7 }), '<Hsp>', /align-len is 7/],
  ['more identities than columns', withHsp({ identity: 7 }), '<Hsp>', /counts more/],
  ['a hit without a name', withHit({ id: '', def: '' }), '<Hit>', /neither an id nor a title/],
  ['a hit outside its list', report(search() + hit({ def: 'x' }).replace('<Hit>', '<Hit >')), '<Hit >', /not belong/],
  ['other text after the document', `${report()}pep1\tprotA\n`, 'pep1\t', /outside the XML/],
])('fails on %s, with its line', async (_, text, part, reason) => {
  for (const size of [1, 1 << 16]) {
    const error = await parseErrorOf(inChunks(Buffer.from(text), size));
    expect([error.code, error.line]).toEqual(['MALFORMED', lineOf(text, part)]);
    expect(error.reason).toMatch(reason);
  }
});

it('counts the lines of hits that it reads whole, with and without their optional elements', async () => {
  const hits = hit({}, hsp() + hsp({ gaps: undefined, 'hit-frame': undefined })).repeat(3);
  const text = report(search({}, hits + hit({ len: 'many' })));
  expect((await parseErrorOf(text)).line).toBe(lineOf(text, 'many'));
});

it('fails wherever a document is cut', async () => {
  const text = report().trimEnd();
  for (let end = 1; end < text.length; end += stride(3)) {
    expect((await parseErrorOf(text.slice(0, end), { from: 'blast-xml' })).code).toBe('TRUNCATED');
  }
});

it('does not hand over a hit that was cut short', async () => {
  const text = report(search({}, hit() + hit({ def: 'protB' }, hsp() + hsp())));
  const seen = [];
  const reading = async () => {
    for await (const { hit } of readHits(Buffer.from(text.slice(0, text.lastIndexOf('<Hsp>'))))) seen.push(hit.name);
  };
  await expect(reading()).rejects.toMatchObject({ code: 'TRUNCATED' });
  expect(seen).toEqual(['protA']);
});

it('says that other XML is not a report', async () => {
  expect((await parseErrorOf('<?xml version="1.0"?>\n<eSearchResult/>')).reason).toContain('<eSearchResult>');
});

it('obeys the limit on nesting', async () => {
  expect((await parseErrorOf(report(search({}, '<a>'.repeat(200))))).code).toBe('LIMIT_EXCEEDED');
  expect((await parseErrorOf(report(), { maxDepth: 7 })).code).toBe('LIMIT_EXCEEDED');
  expect(await recordsOf(report(), { maxDepth: 8 })).toHaveLength(1);
});

it('under lenient, keeps the whole hits of a damaged query and goes on with the next', async () => {
  const damaged = searchOf(2, hit() + hit({ len: 'x' }) + hit());
  const text = Buffer.from(report(searchOf(1) + damaged + searchOf(3)));
  for (const size of [1, 1 << 16]) {
    expect(outline(await recordsOf(inChunks(text, size), LENIENT))).toEqual([
      ['pep1', 1, undefined],
      ['pep2', 1, true],
      ['pep3', 1, undefined],
    ]);
  }
});

it('under lenient, reads a document that follows a cut one', async () => {
  const cut = report(searchOf(1, hit({}, hsp() + hsp())));
  const records = await recordsOf(cut.slice(0, cut.lastIndexOf('seq>')) + report(searchOf(2)), LENIENT);
  expect(outline(records).flat()).toEqual(['pep1', 1, true, 'pep2', 1, undefined]);
});

it('under lenient, does not pass off the later rounds of a damaged query as its first', async () => {
  const rounds = search({}, hit() + hit({ len: 'x' })) + search({ 'iter-num': 2 }) + searchOf(3);
  const records = await recordsOf(report(rounds, { program: 'psiblast' }), LENIENT);
  expect(outline(records).flat()).toEqual(['pep1', 1, true, 'pep3', 1, undefined]);
});

it('refuses XML2 from which BLAST left out every report', async () => {
  expect((await parseErrorOf('<?xml version="1.0"?>\n<BlastXML2>\n</BlastXML2>\n')).reason).toMatch(/is empty/);
});
