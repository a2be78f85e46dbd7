import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf } from '../../../support/library.js';

const report = fixture('infernal/cmsearch-1.1.4.txt').toString();
const hspOn = async (name) =>
  (await recordsOf(report)).flatMap(({ hits }) => hits).find((hit) => hit.name === name).hsps[0];

test("cmsearch's query is the model", async () => {
  const [first] = await recordsOf(report);
  expect(first).toMatchObject({
    algorithm: 'CMSEARCH',
    algorithmVersion: '1.1.4',
    query: { name: 'one', accession: 'RX00001', description: 'Two hairpins', length: 81 },
    database: { name: 'some.fa', entries: 4 },
  });
  expect(await hspOn('gapped')).toMatchObject({
    bits: 88.2,
    gaps: 5,
    extra: { mdl: 'cm', trunc: 'no', gc: 0.65, acc: 0.96, included: true },
  });
});

test('the part of the model that a truncated sequence lacks is not in the rows', async () => {
  const { query, hit, extra } = await hspOn('cutEnd');
  expect([query.start, query.end, query.sequence.length, extra.trunc]).toEqual([1, 62, 62, "3'"]);
  expect(hit).toMatchObject({ start: 1, end: 62, strand: -1, sequence: expect.stringMatching(/^GGGC[ACGU]{54}AAAU$/) });
});

test('the residues of a local end, which the report only counts, are n across from gaps', async () => {
  const { query, hit, midline, extra } = await hspOn('localEnd');
  expect(query.sequence).toMatch(/GCaGn{24}-{45}CuGCgaCG$/);
  expect(hit.sequence).toMatch(/GCAG-{24}n{45}CUGCGAUG$/);
  expect([midline, extra.CS, extra.PP].map(({ length }) => length)).toEqual([126, 126, 126]);
});

test('under --noali only the sequence has positions, and a query may have no hits', async () => {
  const records = await recordsOf(fixture('infernal/cmscan-1.1.4-noali.txt'));
  expect(records.map(({ hits }) => hits.length)).toEqual([4, 2, 0]);
  expect(records[0].hits[1].hsps[0]).toMatchObject({ query: { start: 182, end: 262, strand: -1 } });
  expect(records[0].hits[1].hsps[0].hit).toEqual({ strand: 1 });
});

test.each([
  ['a lost alignment', report.replace(/>> gapped.*?(?=>> cutStart)/s, ''), 'the hit list has gapped 21-102 here'],
  ['a wrong count', report.replace('*[45]*', '*[44]*'), 'does not fit 31-132'],
  ['a lost end', report.replace('[ok]\n', '') + report, '"[ok]"'],
])('%s is an error', async (_, text, reason) => {
  expect((await parseErrorOf(text)).reason).toContain(reason);
});
