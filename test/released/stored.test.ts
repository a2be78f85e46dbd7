// The files in v1/ were written by release 0.1.0, and that in arrow-v1/ by 0.2.0, from examples/data. They never change.
import { readFileSync } from 'node:fs';
import { tableFromIPC } from 'apache-arrow';
import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { convertToBytes, recordsOf, resultsOf } from '../support/library.js';

const stored = (name) => readFileSync(new URL(`v1/${name}`, import.meta.url));
const example = (name) => readFileSync(new URL(`../../examples/data/${name}`, import.meta.url));
const FIELDS = 'std qlen slen score sdescription qseq sseq';

test.each([
  ['results.ndjson', ['blastp.xml', 'hmmscan.domtblout']],
  ['alignments.ndjson', ['family.sto']],
])('%s reads back whole, and its values are still written under the same keys', async (name, sources) => {
  const records = stored(name)
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(await recordsOf(stored(name), { strict: true })).toMatchObject(records);
  expect(await recordsOf(sources.map(example))).toMatchObject(records);
});

test.each(['tsv', 'csv'])('hsps.%s reads back whole, and is still written the same', async (to) => {
  const bytes = stored(`hsps.${to}`);
  const [{ query, hits }] = await resultsOf(bytes, { strict: true });
  expect([query.name, hits[0].name, hits[0].hsps.map(({ evalue }) => evalue)]).toEqual([
    'pep1',
    'protA',
    [2.3e-55, 7.8e-41],
  ]);
  for (const source of [bytes, example('blastp.xml')])
    expect(`${await convertToBytes(source, { to, fields: FIELDS })}`).toBe(`${bytes}`);
});

test('hsps.parquet has the columns, types and values that are written now', async () => {
  const rowsOf = (bytes) => parquetReadObjects({ file: Uint8Array.from(bytes).buffer });
  const rows = await rowsOf(stored('hsps.parquet'));
  expect(rows[0]).toMatchObject({ qseqid: 'pep1', evalue: 2.30499e-55, qlen: 172n });
  expect(await rowsOf(await convertToBytes(example('blastp.xml'), { to: 'parquet', fields: FIELDS }))).toEqual(rows);
});

test('hsps.arrow has the columns, types and values that are written now', async () => {
  const contentOf = (bytes) => [
    tableFromIPC(bytes).schema.fields.map(String),
    tableFromIPC(bytes)
      .toArray()
      .map((row) => row.toArray()),
  ];
  const [columns, rows] = contentOf(readFileSync(new URL('arrow-v1/hsps.arrow', import.meta.url)));
  expect([columns[0], rows[0][10]]).toEqual(['qseqid: Utf8', 2.30499e-55]);
  expect(contentOf(await convertToBytes(example('blastp.xml'), { to: 'arrow', fields: FIELDS }))).toEqual([
    columns,
    rows,
  ]);
});
