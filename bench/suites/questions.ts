import { rmSync } from 'node:fs';
import { CLI, digestOfTable, expectSame, program, times } from '../contenders.js';
import { type Contender, compareRates, compareTimes, race } from '../measure.js';
import { blastReport, dataPath, made, repeatedReport, shell } from '../workload.js';
import { againstMawk, duckdbTable } from './table.js';

function shuffled(copies: number): string {
  return made(`shuffled-${copies}.6`, () => `shuf --random-source <(yes) '${repeatedReport(6, copies)}'`);
}

/** Three conditions, against mawk. */
export function where(): void {
  const flags = `--where 'qseqid != sseqid and evalue < 1e-10 and pident >= 40'`;
  againstMawk('--where', repeatedReport(6, 100), flags, `'$1 != $2 && $11 < 1e-10 && $3 >= 40'`);
}

/** The best hits of shuffled rows, against sort and DuckDB. They break ties each in its own way, so the scores are compared. */
export function group(): void {
  const input = shuffled(100);
  const scores = (path: string): string =>
    shell(
      `mawk -F '\\t' '$12 > best[$1] { best[$1] = $12 + 0 } END { for (query in best) { count++; sum += best[query] * 10 }; printf "%d %.0f", count, sum }' '${path}'`,
    );
  const check = (output: string): void => expectSame(scores(output), scores(input), 'best scores');
  const best = `SELECT DISTINCT ON (qseqid) qseqid, sseqid FROM hits ORDER BY qseqid, bitscore DESC`;
  const rows = `WITH hits AS (FROM ${duckdbTable(input)}) SELECT hits.* FROM hits JOIN (${best}) USING (qseqid, sseqid)`;
  const figures = race(
    {
      sort: {
        label: 'sort | mawk',
        input,
        command: `LC_ALL=C sort --parallel 2 -k1,1 -k12,12gr '${input}' | mawk '$1 != query { query = $1; hit = $2 } $2 == hit'`,
        check,
      },
      duckdb: {
        label: 'DuckDB, two threads',
        input,
        command: `${program('duckdb')} 2 "COPY (${rows}) TO '/dev/stdout' (DELIMITER '\t', HEADER false, USE_TMP_FILE false)"`,
        check,
      },
      ours: {
        label: '--group --best',
        input,
        command: `${CLI} convert '${input}' --to blast-tab --group --best --threads 2`,
        check,
      },
    },
    3,
  );
  compareRates(figures.ours, figures.sort);
  compareTimes(figures.ours, figures.duckdb);
}

/** Grouping all rows, at one size, at ten times that, and at thirty, where the buckets are dealt out again. It needs 20 GB of disk. */
export function groupScale(): void {
  const grouping = (copies: number, inputs = 1): Contender => ({
    label: `--group, ${inputs} x ${copies} copies`,
    input: shuffled(copies),
    command: `${CLI} convert ${`'${shuffled(copies)}' `.repeat(inputs)} --to blast-tab --group`,
    check(output: string): void {
      expectSame(digestOfTable(output), times(digestOfTable(blastReport(6)), inputs * copies), 'rows');
      const queries = (path: string): number => Number(shell(`cut -f 1 '${path}' | uniq | wc -l`));
      expectSame(queries(output), copies * queries(blastReport(6)), 'queries');
    },
  });
  const figures = race({ tenth: grouping(100), whole: grouping(1000), thrice: grouping(1000, 3) });
  compareTimes(figures.whole, figures.tenth);
  compareTimes(figures.thrice, figures.whole);
  for (const path of [shuffled(1000), dataPath('blast-1000.6')]) rmSync(path, { force: true });
}
