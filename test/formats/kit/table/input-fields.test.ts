import { parquetReadObjects } from 'hyparquet';
import { expect, it } from 'vitest';
import { byKernel, byReference } from '../../../support/kernel.js';
import { convertToBytes, convertToText, fixture, recordsOf, warningsOf } from '../../../support/library.js';
import { tabbed } from './sample.js';

const row = (query, hit, bits, more) => `${query} ${hit} 0.900 10 1 0 1 10 1 10 1.000E-05 ${bits} ${more}`;
const ROWS = ['a', 'b', 'c', 'd'].flatMap((query) => [
  row(query, 's', '20', '007 -1'),
  row(query, 't', '30.50', '8 =é,x'),
  row(query, 's', '25', '9 N/A'),
]);
const TABLE = tabbed(...ROWS);

/** The output, on which the kernel and the reader must agree. */
async function copy(input, options) {
  const job = { fields: 'input', to: 'blast-tab', ...options };
  const expected = await byReference(Buffer.from(input), job);
  expect(expected.error).toBeUndefined();
  expect((await byKernel(Buffer.from(input), job)).outcome).toEqual(expected);
  return Buffer.from(expected.output, 'latin1');
}
const text = async (...parameters) => (await copy(...parameters)).toString();

it('copies rows as they stood, in their order, on the path of the kernel', async () => {
  expect(await text(TABLE)).toBe(TABLE);
  expect((await byKernel(Buffer.from(TABLE), { fields: 'input' })).share).toBeGreaterThan(0.5);
});

it.each([
  [{ minBits: 21 }, /30.50|25/],
  [{ best: true }, /30.50/],
  [{ level: 'result' }, /30.50/],
  [{ minCoverage: 50, sizes: { a: 10, b: 10, c: 10, d: 99 }, minBits: 26 }, /^[abc].*30.50/],
])('keeps the rows that pass %j', async (options, kept) => {
  expect(await text(TABLE, options)).toBe(tabbed(...ROWS.filter((each) => kept.test(each))));
});

it('names the columns in a header, also if no row is left, and goes with other fields', async () => {
  expect(await text(TABLE, { to: 'tsv', minBits: 99 })).toMatch(/^qseqid\t.*\tbitscore\tcolumn13\tcolumn14\n$/);
  expect((await text(TABLE, { fields: 'nident input qseqid' })).split('\n')[0]).toBe(tabbed(`9 ${ROWS[0]} a`).trim());
});

it.each([
  ['tsv', fixture('tsv/mmseqs-14-header.tsv').toString()],
  ['csv', '"","Query","Subject","E value","note"\n"1","q1","s1",1e-5,"a, b"\n"2","q2","s1",2e-5,NA\n'],
  ['csv', 'query,target,qcovs,bits\na,s,9,1\nb,s,9,2\nb,t,8,3\nb,s,9,4\nc,s,9,5\n'],
])('gives back a %s with its own header', async (to, input) => {
  expect(await text(input, { to })).toBe(input);
});

it('quotes and defuses text, but not numbers, on the way to csv', async () => {
  const lines = (await text(TABLE, { to: 'csv', header: false })).split('\n');
  expect(lines.slice(3, 5).map((line) => line.split('E-05,')[1])).toEqual(['20,007,-1', `30.50,8,"'=é,x"`]);
  const loose = `qseqid,sseqid,evalue,stitle\n${['a', 'b', 'c'].map((query) => `${query},s,1e-5,one, two\n`).join('')}`;
  expect(await text(loose, { to: 'csv' })).toBe(loose.replaceAll('one, two', '"one, two"'));
});

it('gives a query without hits a row with only its name', async () => {
  const lines = (await text(fixture('blast-tab/blastn-2.12-comments.m9'), { level: 'result' })).split('\n');
  expect(lines[1]).toBe(`contig2${'\t'.repeat(11)}`);
});

it('gives Parquet the values as they are stated, in typed columns', async () => {
  const bytes = await copy(TABLE, { to: 'parquet', inputFields: 'std rank stitle' });
  const rows = await parquetReadObjects({ file: new Uint8Array(bytes).buffer });
  expect(rows[4]).toMatchObject({ qseqid: 'b', pident: 0.9, length: 10n, bitscore: 30.5, rank: '8', stitle: '=é,x' });
});

it('refuses other inputs, and tables whose columns differ', async () => {
  const fields = 'input';
  await expect(convertToBytes(fixture('blast-xml/blastp-2.12.xml'), { fields })).rejects.toThrow(/is blast-xml/);
  await expect(convertToText([TABLE, fixture('blast-tab/blastp-2.12.m8')], { fields })).rejects.toThrow(
    /columns change/,
  );
});

it('follows its rows through --group, and excludes --swap', async () => {
  const mixed = tabbed(...ROWS.slice(1), ROWS[0]);
  expect(await text(mixed, { group: true })).toBe(tabbed(ROWS[1], ROWS[2], ROWS[0], ...ROWS.slice(3)));
  await expect(convertToText(TABLE, { fields: 'input', swap: true })).rejects.toThrow(/excludes --swap/);
});

it('leaves nothing in the records', async () => {
  expect(await recordsOf(TABLE, { fields: 'input' })).toEqual(await recordsOf(TABLE));
});

it('warns that btop shows masked residues as mismatches', async () => {
  const xml = fixture('blast-xml/blastp-2.12.xml').toString();
  const options = { to: 'tsv', fields: 'btop' };
  expect(await warningsOf(xml, options)).toEqual([]);
  expect(await warningsOf(xml.replace(/(<Hsp_qseq>)\w{8}/, '$1XXXXXXXX'), options)).toMatchObject([
    { code: 'MASKED_BTOP' },
  ]);
});
