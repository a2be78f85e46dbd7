import { blastDigest, CLI, digestOfTable, expectSame, program, toTable } from '../contenders.js';
import { type Contender, compareTimes, race } from '../measure.js';
import { made, repeatedReport } from '../workload.js';

const COPIES = 10;

/** Reading xz, zstd and ZIP ourselves, against a pipe from the real program. */
export function containers(): void {
  const report = repeatedReport(5, COPIES);
  const digest = blastDigest(COPIES);
  for (const [suffix, pack, unpack] of [
    ['xz', 'xz -1 -c', 'xz -dc'],
    ['zst', 'zstd -c', 'zstd -dc'],
    ['zip', 'zip -qj -', 'unzip -p'],
  ]) {
    const input = made(`blast-${COPIES}.5.${suffix}`, () => `${pack} '${report}'`);
    const ours = toTable(input, 1, digest);
    const command = `${unpack} '${input}' | ${CLI} convert --to blast-tab --threads 1`;
    const figures = race({ piped: { ...ours, label: `${unpack} | alignstream`, command }, ours });
    compareTimes(figures.ours, figures.piped);
  }
}

/** Parquet to a table, against DuckDB, and at three sizes to show that the memory levels off. */
export function parquetInput(): void {
  const ours = (copies: number): Contender => {
    const input = made(`blast-${copies}.parquet`, () => `${CLI} convert '${repeatedReport(6, copies)}' --to parquet`);
    return { ...toTable(input, 1, blastDigest(copies)), label: `alignstream, ${copies} copies` };
  };
  const small = ours(COPIES);
  const copy = `COPY (FROM '${small.input}') TO '/dev/stdout' (DELIMITER '\t', HEADER false, USE_TMP_FILE false)`;
  const duckdb: Contender = {
    label: 'DuckDB, one thread',
    input: small.input,
    command: `${program('duckdb')} 1 "${copy}"`,
    check: (output) => expectSame(digestOfTable(output), blastDigest(COPIES), 'DuckDB'),
  };
  const figures = race({ duckdb, small });
  compareTimes(figures.small, figures.duckdb);
  race({ large: ours(10 * COPIES), largest: ours(30 * COPIES) }, 1);
}
