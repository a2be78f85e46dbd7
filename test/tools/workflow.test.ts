import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { bgzip } from '../support/bgzip.js';
import { CLI, runCli, runTool, scratchFolder } from '../support/processes.js';
import { xml } from '../support/reports.js';

const cwd = scratchFolder();
mkdirSync(join(cwd, 'reports'));
writeFileSync(join(cwd, 'reports/a run.xml'), xml(30));
writeFileSync(join(cwd, 'reports/b.xml.gz'), bgzip(Buffer.from(xml(1))));

const SNAKEFILE = fileURLToPath(new URL('../../workflow/Snakefile', import.meta.url));
const snakemake = (...config) =>
  runTool(
    'snakemake',
    ['--snakefile', SNAKEFILE, '--cores', '2', '--config', `alignstream=${process.execPath} ${CLI}`, ...config],
    { cwd },
  );

test('the merged table equals a single run', () => {
  snakemake('shards=3', 'format=tsv', "options=--top 2 --fields 'std qlen'");
  const single = runCli(['convert', 'reports/a run.xml', 'reports/b.xml.gz', '--top', '2', '--fields', 'std qlen'], {
    cwd,
  });
  expect(readFileSync(join(cwd, 'results/merged.tsv'), 'utf8')).toBe(single.stdout);
});

test('the Parquet data set has every row once, and parts of other settings are not mixed into it', async () => {
  snakemake('shards=3', 'output=set');
  const connection = await (await DuckDBInstance.create()).connect();
  const answer = await connection.runAndReadAll(
    `SELECT count(*), count(DISTINCT (qseqid, sseqid)) FROM '${cwd}/set/*.parquet'`,
  );
  expect(answer.getRows()).toEqual([[310n, 300n]]);
  expect(() => snakemake('shards=2', 'output=set')).toThrow(/other reports or shards/);
});
