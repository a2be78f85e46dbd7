import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

const table = fixture('infernal-tab/cmsearch-1.1.4.tblout').toString();
const row = (accessions, rest = '-') =>
  `a ${accessions[0]} b ${accessions[1]} cm 3 70 90 21 - no 1 0.50 0.0 40.1 1e-9 ! ${rest}\n`;
const queryStart = async (text, options) => (await recordsOf(text, options))[0].hits[0].hsps[0].query.start;

test('the table says nothing that the report of the same search does not', async () => {
  const hitsOf = async (text) => (await recordsOf(text)).flatMap(({ hits }) => hits);
  const rows = await hitsOf(table);
  for (const { hsps } of rows) delete hsps[0].extra.pass;
  expect(await hitsOf(fixture('infernal/cmsearch-1.1.4.txt'))).toMatchObject(rows);
});

test('--fmt 2 is from cmscan, and has the overlaps', async () => {
  const [{ algorithm, hits }] = await recordsOf(
    fixture('infernal-tab/cmscan-1.1.4-fmt2.tblout')
      .toString()
      .replace(/^#.*\n/gm, ''),
  );
  expect([algorithm, hits[0].name, hits[0].accession, hits[0].description]).toEqual([
    'CMSCAN',
    'one',
    'RX00001',
    'Two hairpins',
  ]);
  expect(hits[0].hsps[0]).toMatchObject({
    query: { start: 41, end: 121 },
    hit: { start: 1, end: 81 },
    extra: { olp: '*', idx: 1 },
  });
});

test("the footer, an accession of Rfam or --program tells whose positions are the model's", async () => {
  expect(await queryStart(`${row('--')}# Program: cmscan\n# [ok]\n`)).toBe(21);
  expect(await queryStart(row(['RF00005', '-']))).toBe(21);
  expect(await queryStart(row(['-', 'RF00005']))).toBe(3);
  expect(await queryStart(row('--'), { program: 'cmsearch' })).toBe(3);
  expect(await parseErrorOf(row('--'))).toMatchObject({
    code: 'AMBIGUOUS',
    reason: expect.stringContaining('--program'),
  });
  expect((await parseErrorOf(table, { program: 'cmscan' })).reason).toContain('Check --program');
});

test('the lengths of later versions are not taken for the description, nor the other way round', async () => {
  const [record] = await recordsOf(row('--', '71 500 a tRNA'), { program: 'cmsearch' });
  expect(record).toMatchObject({ query: { length: 71 }, hits: [{ length: 500, description: 'a tRNA' }] });
  const [{ hits }] = await recordsOf(table.replace(/! {3}-$/m, '! 100 200 clones'));
  expect([hits[0].length, hits[0].description]).toEqual([undefined, '100 200 clones']);
});

test('a table with its header but no "# [ok]" is read with a warning', async () => {
  expect(await warningsOf(table.replace('# [ok]\n', ''))).toMatchObject([{ code: 'NO_FOOTER' }]);
  expect(await warningsOf(table)).toEqual([]);
});
