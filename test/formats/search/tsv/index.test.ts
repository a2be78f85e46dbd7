import { expect, it } from 'vitest';
import { FIELDS } from '../../../../src/formats/kit/table/fields.js';
import { convertToText, recordsOf, warningsOf } from '../../../support/library.js';
import { sample, tabbed } from '../../kit/table/sample.js';

it('names its columns, and leaves empty what is not known', async () => {
  expect(await convertToText(sample({ hsp: { evalue: undefined } }), { to: 'tsv' })).toBe(
    tabbed(
      'qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore',
      'probe chrA 80.000 10 1 1 3 12 109 101  123',
    ),
  );
});

it('writes tabs and line breaks in text as spaces, with a warning', async () => {
  const input = sample({ hit: { description: 'a\tb\nc' } });
  const options = { to: 'tsv', fields: 'sdescription', header: false };
  expect(await convertToText(input, options)).toBe('a b c\n');
  expect(await warningsOf(input, options)).toMatchObject([{ code: 'ROW_BREAKS' }]);
});

it('quotes only the text that begins with a quote, and reads it back', async () => {
  const input = sample({ result: { query: { name: '#5"' } }, hit: { description: '"long" form' } });
  const table = await convertToText(input, { to: 'tsv', fields: 'qseqid sseqid sdescription' });
  expect(table).toContain('#5"\tchrA\t"""long"" form"\n');
  expect(await recordsOf(table)).toMatchObject([{ query: { name: '#5"' }, hits: [{ description: '"long" form' }] }]);
});

const names = [...FIELDS.keys()].filter((name) => name !== 'hits');

it.each([names.join(' '), ...names.map((name) => `qseqid sseqid score ${name}`), 'sseqid evalue', 'evalue'])(
  'reads back the fields %s',
  async (fields) => {
    const input = sample({ hit: { taxids: [562, 9606], iteration: 2 } });
    const table = await convertToText(input, { to: 'tsv', fields });
    expect(await convertToText(table, { to: 'tsv', fields })).toBe(table);
  },
);

it('reads back a query without a name, two hits of one name, and the strands of proteins', async () => {
  const hit = {
    name: 'twin',
    hsps: [{ bits: 20, query: { start: 1, end: 5, strand: 0 }, hit: { start: 1, end: 5, strand: 0 } }],
  };
  const input = sample({ result: { algorithm: 'PHMMER', query: { name: '' }, hits: [hit, hit] } });
  for (const options of [{ level: 'hit' }, { fields: 'std sstrand' }]) {
    const table = await convertToText(input, options);
    expect(await convertToText(table, options)).toBe(table);
  }
});
