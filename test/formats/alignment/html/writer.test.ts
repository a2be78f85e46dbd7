import { expect, test } from 'vitest';
import { convertToText, warningsOf } from '../../../support/library.js';

const fasta = (...rows) => rows.map((row, index) => `>r${index}\n${row}\n`).join('');
const report = (input, options) => convertToText(input, { to: 'html', ...options });
const rowOf = (page, name) => new RegExp(`>${name}</th><td>(.*?)</td>`).exec(page)[1];
const lettersOf = (page, name) => rowOf(page, name).replace(/<.*?>/g, '');
const barsOf = (page) => [...page.matchAll(/h\.8v-(\d+)/g)].map(([, height]) => Number(height));

test('residues of one group share a colour, in either case, and gaps have none', async () => {
  expect(rowOf(await report(fasta('ILv--KRE')), 'r0')).toBe(
    '<i class="h">ILv</i>--<i class="k">KR</i><i class="d">E</i>',
  );
  expect(rowOf(await report(fasta('AACGT')), 'r0')).toMatch(/^<i class="a">AA<\/i><i class="c">C/);
});

test('consensus and conservation sum up each column', async () => {
  const page = await report(fasta('ACG-', 'aCG-', 'AC--', 'AT--'));
  expect(lettersOf(page, 'Consensus')).toBe('ACG?');
  expect(barsOf(page)).toEqual([100, 75, 50, 0]);
});

test('a number of the ruler ends above its column', async () => {
  expect(await report(fasta('A'.repeat(23)))).toContain('<td>        10        20\n....:....|....:....|...</td>');
});

test('rows of unequal length are shown without a consensus', async () => {
  const page = await report(fasta('ACGT', 'AC'));
  expect(page).toContain('The rows differ in length');
  expect(page).not.toContain('>Consensus<');
});

test('names have their positions, unless they are to be flat', async () => {
  expect(await report('>a/5-8\nACGT\n')).toContain('>a/5-8</th>');
  expect(await report('>a/5-8\nACGT\n', { flatNames: true })).toContain('>a</th>');
});

test('every text of the input stays text', async () => {
  const text = `"'><u>&`;
  const named = { id: text, description: text };
  const columnAnnotations = [{ tag: text, value: text }];
  const record = {
    type: 'alignment',
    ...named,
    accession: text,
    columnAnnotations,
    sequences: [{ ...named, sequence: text }],
  };
  const page = await report(`${JSON.stringify(record)}\n`);
  expect(page).not.toMatch(/<u>/i);
  expect(page).toContain('title="&quot;&#39;&gt;&lt;u&gt;&amp;');
});

test('of a large alignment a corner is shown, under the consensus of all rows', async () => {
  const input = fasta(...Array(300).fill('A'.repeat(600)), ...Array(700).fill('C'.repeat(600)));
  const page = await report(input);
  expect(page).toContain('It leaves out 700 rows, 100 columns.');
  expect(lettersOf(page, 'Consensus')).toBe('C'.repeat(500));
  expect(barsOf(page)).toEqual(Array(500).fill(70));
  expect(await warningsOf(input, { to: 'html' })).toMatchObject([{ code: 'PARTIAL_REPORT' }]);
});
