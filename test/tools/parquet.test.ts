import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { convertToText, parseErrorOf, resultsOf } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';
import { table } from '../support/reports.js';

const folder = scratchFolder();
const TSV = await convertToText(table(2000, 3));
writeFileSync(join(folder, 'hits.tsv'), TSV);
const HITS = `read_csv('${join(folder, 'hits.tsv')}')`;

async function written(query, options = 'COMPRESSION snappy') {
  const path = join(folder, 'out.parquet');
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`COPY (${query}) TO '${path}' (FORMAT parquet, ${options})`);
  return pathToFileURL(path);
}

test.each([
  ...['snappy', 'zstd', 'gzip', 'brotli', 'uncompressed'].map((codec) => `COMPRESSION ${codec}`),
  'ROW_GROUP_SIZE 2048',
  'PARQUET_VERSION v2',
])('what DuckDB writes with %s is the table that it read', async (options) => {
  expect((await convertToText(await written(`FROM ${HITS}`, options))) === TSV).toBe(true);
});

test('other types of columns keep their values', async () => {
  const columns = `'q' AS query, 's' AS target, 97.3::FLOAT AS pident, 55.1::DECIMAL(6, 1) AS bitscore, 7::SMALLINT AS length,
    [9606, 562] AS staxids, DATE '2020-01-02' AS day, NULL AS evalue`;
  const [{ hits }] = await resultsOf(await written(`SELECT ${columns}`));
  expect(hits).toMatchObject([
    {
      name: 's',
      taxids: [9606, 562],
      hsps: [{ bits: 55.1, length: 7, extra: { pident: 97.3, day: expect.stringContaining('2020-01-02') } }],
    },
  ]);
});

test('a compression that is not read is named', async () => {
  expect((await parseErrorOf(await written(`FROM ${HITS}`, 'COMPRESSION lz4'))).reason).toMatch(/compressed with LZ4/);
});
