import { expect, it } from 'vitest';
import { convertToText, fixture, recordsOf, warningsOf } from '../../../support/library.js';
import { resultWith, shifted } from '../../kit/features/samples.js';
import { NO_QUERY, report, search, searchOf, withHit } from './documents.js';

const TO_XML = { to: 'blast-xml' };
const written = (input, options) => convertToText(input, { ...TO_XML, ...options });
const codes = async (input) => (await warningsOf(input, TO_XML)).map(({ code }) => code);
const changed = async (change) => {
  const [record] = await recordsOf(report());
  change(record);
  return JSON.stringify(record);
};

it.each(['blastn-2.12', 'blastp-2.12', 'blastx-2.12', 'psiblast-2.12', 'diamond-2.1.3-blastx'])(
  'writes %s so that it reads back the same',
  async (name) => {
    const original = fixture(`blast-xml/${name}.xml`);
    expect(await recordsOf(await written(original), { strict: true })).toEqual(await recordsOf(original));
  },
);

it.each(['blastn-2.12', 'blastx-2.12'])('writes the hits of %s as BLAST did', async (name) => {
  const hits = (text) => text.match(/<Hit>.*?<\/Hit>/gs).map((hit) => hit.replace(/e-0(\d)</, 'e-$1<'));
  const original = fixture(`blast-xml/${name}.xml`).toString();
  expect(hits(await written(original))).toEqual(hits(original));
});

it.each([
  withHit({ id: 'ref|XP_000002.1|', accession: 'XP_000002', def: 'one &gt;gb|AAA00001.1| two' }),
  withHit({ def: 'ref|XP_000002.1| a &lt;b&gt; &amp;amp; é' }),
  report(search(NO_QUERY) + search({ ...NO_QUERY, 'iter-num': 2, message: 'CONVERGED' })),
])('keeps names, aliases and rounds (%#)', async (original) => {
  expect(await recordsOf(await written(original))).toEqual(await recordsOf(original));
});

it('writes several inputs as one document', async () => {
  const text = await written([report(searchOf(1)), report(searchOf(2))]);
  expect(text.match(/<BlastOutput>/g)).toHaveLength(1);
  expect((await recordsOf(text)).map(({ query }) => query.name)).toEqual(['pep1', 'pep2']);
});

it('writes a whole document when no query is left', async () => {
  expect(await recordsOf(await written(report(), { minQueryLength: 1000 }))).toEqual([]);
});

it('refuses two programs, and warns of two databases', async () => {
  await expect(written([report(), report(search(), { program: 'psiblast' })])).rejects.toMatchObject({
    code: 'UNWRITABLE',
  });
  expect(await codes([report(), report(search(), { db: 'other' })])).toEqual(['HEADERS_DIFFER']);
});

it.each([
  ['--program', (record) => delete record.algorithm],
  ['qlen', (record) => delete record.query.length],
  ['slen', (record) => delete record.hits[0].length],
  ['raw score', (record) => delete record.hits[0].hsps[0].score],
  ['sseq', (record) => delete record.hits[0].hsps[0].hit.sequence],
])('names %s when the input lacks the value', async (named, change) => {
  await expect(written(await changed(change))).rejects.toMatchObject({
    code: 'MISSING_VALUE',
    message: expect.stringContaining(named),
  });
});

it('marks settings that are not known, so that they read back as absent', async () => {
  const input = await changed((record) => Object.assign(record, { parameters: {}, algorithmVersion: undefined }));
  expect(await codes(input)).toEqual(['PARAMETERS_NOT_KNOWN', 'VERSION_NOT_KNOWN']);
  expect(await recordsOf(await written(input))).toEqual([JSON.parse(input)]);
});

it('keeps a query that has no name, as those of bl2seq', async () => {
  const input = await changed((record) => Object.assign(record, { query: { name: '', length: 60 } }));
  expect(await recordsOf(await written(input))).toEqual([JSON.parse(input)]);
});

it('replaces characters that XML cannot hold, with a warning', async () => {
  const input = await changed((record) => Object.assign(record.query, { description: 'a\x01b\ud800c\rd' }));
  expect(await codes(input)).toEqual(['CHARACTER_REPLACED']);
  expect((await recordsOf(await written(input)))[0].query.description).toBe('a\ufffdb\ufffdc\rd');
});

it('leaves out a hit that has only a one-line description, with a warning', async () => {
  const input = await changed((record) => record.hits.push({ name: 'protB', bits: 9, hsps: [] }));
  expect(await codes(input)).toEqual(['HITS_LEFT_OUT']);
});

it('takes the program from the first query that tells it, as DIAMOND does only with a hit', async () => {
  const [record] = await recordsOf(report());
  const hitless = (name) => ({ type: 'result', query: { name, length: 9 }, hits: [] });
  const lines = [hitless('first'), record, hitless('last')].map((line) => JSON.stringify(line));
  const read = await recordsOf(await written(lines.join('\n')));
  expect(read.map(({ query }) => query.name)).toEqual(['first', record.query.name, 'last']);
  expect(read[0].algorithm).toBe(record.algorithm);
  await expect(written(lines[0])).rejects.toThrow(/needs the program/);
});

it("gives WU-BLAST's version the three numbers without which Biopython's SearchIO fails", async () => {
  const text = await written(await changed((record) => Object.assign(record, { algorithmVersion: '2.0MP-WashU' })));
  expect(text).toMatch(/<BlastOutput_version>\w+ 2.0MP-WashU .*\d\.\d\.\d/);
  expect((await recordsOf(text))[0].algorithmVersion).toBe('2.0MP-WashU');
});

it('frameshifts count neither in the length nor as gaps', async () => {
  const xml = await convertToText(resultWith([shifted], { algorithm: 'BLASTX' }), { to: 'blast-xml' });
  expect(xml).toMatch(/<Hsp_gaps>0<\/Hsp_gaps>\s*<Hsp_align-len>6</);
});
