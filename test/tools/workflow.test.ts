import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { bgzip } from '../support/bgzip.js';
import { CLI, runCli, runTool, scratchFolder } from '../support/processes.js';
import { xml } from '../support/reports.js';
import { sequenceMaker } from '../support/sequences.js';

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

const { below } = sequenceMaker(5);
/** Few scores make many ties. */
const row = (query, subject) => {
  const [start, bits] = [1 + below(500), 50 + below(3)];
  return `q${query}\t${subject}\t90.000\t50\t5\t0\t${start}\t${start + 49}\t1\t50\t1.00e-${10 + below(9)}\t${bits}.5\n`;
};
const rows = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('');
for (const file of [1, 2]) {
  writeFileSync(
    join(cwd, `shuffled${file}.m8`),
    rows(400, () => row(below(30), `s${below(8)}`)),
  );
  writeFileSync(
    join(cwd, `chunk${file}.m8`),
    rows(360, (at) => row(Math.floor(at / 12), `s${file}.${Math.floor(at / 2) % 6}`)),
  );
}

test.each([
  { name: 'shuffled', options: '--group --best --max-evalue 1e-14 --from blast-tab', prune: false },
  { name: 'shuffled', options: '--swap --top 2 --ties --level hit', prune: false },
  { name: 'chunk', options: '--group --top=2', prune: true },
])('$options over $name tables gives the answer of a single run', ({ name, options, prune }) => {
  const output = options.replace(/\W/g, '');
  snakemake(
    `reports=${name}*.m8`,
    'shards=3',
    'format=tsv',
    `output=${output}`,
    `options=${options}`,
    `prune=${prune}`,
  );
  const single = runCli(['convert', `${name}1.m8`, `${name}2.m8`, ...options.split(' ')], { cwd });
  expect(single.stdout.split('\n').length).toBeGreaterThan(16);
  expect(readFileSync(join(cwd, output, 'merged.tsv'), 'utf8')).toBe(single.stdout);
});

test('grouped reports give the Parquet file of a single run', () => {
  snakemake('shards=2', 'output=grouped', 'options=--group --best');
  runCli(['convert', 'reports/a run.xml', 'reports/b.xml.gz', '--group', '--best', '-o', 'single.parquet'], { cwd });
  expect(readFileSync(join(cwd, 'grouped/merged.parquet'))).toEqual(readFileSync(join(cwd, 'single.parquet')));
});

test('pruning is refused where a filter could drop the hit that won in a shard', () => {
  expect(() => snakemake('prune=true', 'output=refused', 'options=--group --best --min-identity 50')).toThrow(
    /prune cannot be used with --min-identity/,
  );
});
