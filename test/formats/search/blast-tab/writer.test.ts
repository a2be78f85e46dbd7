import { expect, it } from 'vitest';
import { convertToText, fixture } from '../../../support/library.js';
import { sample, tabbed } from '../../kit/table/sample.js';

const write = (input, options) => convertToText(input, { to: 'blast-tab', ...options });

it('writes the 12 standard columns, with descending positions on the minus strand', async () => {
  expect(await write(sample())).toBe(tabbed('probe chrA 80.000 10 1 1 3 12 109 101 0.001 123'));
});

it('names a standard value that the input lacks', async () => {
  await expect(write(sample({ hsp: { evalue: undefined } }))).rejects.toMatchObject({
    code: 'MISSING_VALUE',
    message: expect.stringMatching(/needs evalue.*query probe and hit chrA.*--fields/),
  });
});

it('has N/A where BLAST has it', async () => {
  expect(await write(sample(), { fields: 'sseqid staxid staxids' })).toBe(tabbed('chrA N/A N/A'));
});

it('writes names in UTF-8', async () => {
  expect(await write(sample({ hit: { name: 'straße' } }))).toMatch(/^probe\tstraße\t80/);
});

it.each([
  ['blastp-2.12.m8', {}],
  ['blastn-2.12-comments.m9', { comments: true }],
  ['psiblast-2.12.m9', { comments: true }],
  [
    'blastx-2.12-custom.m9',
    {
      comments: true,
      fields: `qseqid qlen sseqid sacc slen evalue bitscore score length nident positive gaps ppos qstart qend sstart
        send frames staxids stitle qcovs btop qseq sseq`,
    },
  ],
])("gives BLAST's %s back byte for byte", async (name, options) => {
  const table = fixture(`blast-tab/${name}`);
  expect(await write(table, options)).toBe(table.toString());
});

it('gives back both forms that BLAST has for a score on a border', async () => {
  const scores = ['10.0 99', '10 99.0', '1.00 20.0', '1.0 20.0', '0.100 20.0', '0.10 20.0', '9.00e-04 1.683e+05'];
  const table = tabbed(...scores.map((pair) => `q s 90.000 10 1 0 1 10 1 10 ${pair}`));
  expect(await write(table)).toBe(table);
});

it('reads back its comments on a search by another program, or by an unknown one', async () => {
  for (const algorithm of ['HMMSEARCH', undefined]) {
    const table = await write(sample({ result: { algorithm } }).repeat(2), { comments: true });
    expect(await write(table, { comments: true })).toBe(table);
  }
});
