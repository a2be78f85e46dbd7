import { expect, test } from 'vitest';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

const both = fixture('wise/genewise-2.4.1-both.wise').toString();
const summary = fixture('wise/genewise-2.4.1-summary.wise').toString();

test('the protein is the query, with a hit for each strand', async () => {
  const [result] = await recordsOf(both);
  const scores = [...both.matchAll(/^Score (\S+) bits/gm)].map((match) => Number(match[1]));
  expect(result).toMatchObject({ algorithm: 'GENEWISE', algorithmVersion: '2.4.1', query: { name: 'protein' } });
  expect(result.hits.map(({ name, bits }) => [name, bits])).toEqual(scores.map((bits) => ['worn', bits]));
});

test("an exon's HSP holds its whole codons, and its own ends are kept", async () => {
  const [{ hits }] = await recordsOf(both);
  expect(hits[1].hsps).toHaveLength(5);
  expect(hits[1].hsps[1]).toEqual({
    length: 38,
    gaps: 2,
    query: { start: 35, end: 70, strand: 0 },
    hit: { start: 453, end: 566, strand: -1 },
    blocks: [
      { query: { start: 35, end: 50 }, hit: { start: 519, end: 566 } },
      { query: { start: 51, end: 70 }, hit: { start: 453, end: 512 } },
    ],
    extra: { exonStart: 451, exonEnd: 568, phase: 1, gene: 1 },
  });
});

test('the summary gives the names, and -genes adds no second hit', async () => {
  expect(await recordsOf(summary)).toMatchObject([{ query: { name: 'protein' }, hits: [{ name: 'plus' }] }]);
});

test('names that only the drawing gives may be cut, with a warning', async () => {
  const drawing = both.slice(both.indexOf('genewise output')).replaceAll('worn           ', 'a_very_long_nam');
  expect((await recordsOf(drawing))[0].hits[1].name).toBe('a_very_long_nam');
  expect(await warningsOf(drawing)).toContainEqual(expect.objectContaining({ code: 'CUT_NAME' }));
});

test.each([
  ['without -genesf', summary.replace(/ +Supporting.*\n/g, ''), '-genesf'],
  ['without names', summary.slice(summary.indexOf('Gene 1')), '-para or -sum'],
  ['without its last divider', summary.replace(/\/\/\n$/, ''), 'without its //'],
  ['with stretches that overlap', both.replace(/ +Supporting.*\n/, '$&$&'), 'does not follow'],
  ['with a damaged exon', both.replace('Exon 568', 'Exon x'), 'not part of a gene'],
])('a report %s is refused', async (_, text, reason) => {
  expect((await parseErrorOf(text)).reason).toContain(reason);
});

test('joined drawings keep their own names, also where one begins as the other', async () => {
  const drawing = both.slice(both.indexOf('genewise output'));
  const [{ hits }] = await recordsOf(drawing.replaceAll('worn ', 'worn2') + drawing);
  expect(hits.map(({ name }) => name)).toEqual(['worn2', 'worn2', 'worn', 'worn']);
});
