import { expect, it } from 'vitest';
import { convertToText, fixture, recordsOf } from '../../../support/library.js';

const hspsOf = async (input) => (await recordsOf(input)).flatMap(({ hits }) => hits.flatMap(({ hsps }) => hsps));

it("counts no column for a frameshift, as DIAMOND's align-len does not", async () => {
  const text = fixture('blast-text/diamond-2.1-frameshift.txt');
  const xml = await convertToText(text, { to: 'blast-xml' });
  const [hsp] = await hspsOf(xml);
  expect(hsp.query.sequence).toMatch(/[/\\]/);
  expect(hsp.length).toBe(hsp.query.sequence.replace(/[/\\]/g, '').length);
  expect(await convertToText(xml, { to: 'blast-tab' })).toBe(await convertToText(text, { to: 'blast-tab' }));
});

it('keeps the scores of an HSP with positions of 0 and empty rows, as psiblast 2.15 writes them', async () => {
  const whole = fixture('blast-xml/blastp-2.12-xml2.xml').toString();
  const input = whole
    .replace(/(<(?:query|hit)-(?:from|to)>)\d+/g, (_, tag) => `${tag}0`)
    .replace(/(<[qh]seq>)[^<]+/g, '$1')
    .replace(/<(midline|align-len|gaps|positive)>.*\n/g, '');
  const [{ evalue, bits, score, identical }] = await hspsOf(whole);
  expect((await hspsOf(input))[0]).toEqual({
    evalue,
    bits,
    score,
    identical,
    query: { strand: 0 },
    hit: { strand: 0 },
  });
  await expect(convertToText(input, { to: 'gff3' })).rejects.toMatchObject({ code: 'MISSING_VALUE' });
});
