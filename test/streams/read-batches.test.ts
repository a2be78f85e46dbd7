import { expect, test } from 'vitest';
import { readBatches } from '../../src/index.js';
import { collect, convertToText, fixture } from '../support/library.js';
import { table, xml } from '../support/reports.js';

test.each([
  ['a table', table(4000)],
  ['XML', xml(50)],
  ['a report that no kernel scans', fixture('hmmer/phmmer-3.3.2.txt').toString()],
])('the batches of %s can be kept, and have the rows of a table', async (_, text) => {
  const options = { fields: 'qseqid sseqid qstart', top: 2 };
  const batches = await collect(readBatches(Buffer.from(text), options));
  const rows = batches.flatMap((batch) =>
    Array.from(
      { length: batch.length },
      (_, row) => `${batch.fields.map((field) => batch.column(field)[row]).join('\t')}\n`,
    ),
  );
  expect(rows.join('')).toBe(await convertToText(text, { ...options, header: false }));
  expect(batches[0].column('qstart')).toBeInstanceOf(Float64Array);
});

test('a value that is not known is NaN, and a field that was not asked for is an error', async () => {
  const [batch] = await collect(readBatches(Buffer.from(table(1, 1)), { fields: ['slen', 'sdescription'] }));
  expect([batch.column('slen')[0], batch.column('sdescription')]).toEqual([Number.NaN, [undefined]]);
  expect(() => batch.column('evalue')).toThrow(/no column evalue/);
});
