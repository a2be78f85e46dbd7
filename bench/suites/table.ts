import { bareRead, digestOfTable, expectSame, program, toTable } from '../contenders.js';
import { type Contender, compareRates, race } from '../measure.js';
import { made, repeatedReport, shell } from '../workload.js';

/** Filtering a table by e-value, against mawk and DuckDB. Our bytes must be mawk's. */
export function table(): void {
  const input = repeatedReport(6, 100);
  const mawk = `mawk '$11 <= 1e-10' '${input}'`;
  const filtered = made('filtered.6', () => mawk);
  const digest = digestOfTable(filtered);
  const ours = (threads: number): Contender => ({
    ...toTable(input, threads, digest, '--max-evalue 1e-10'),
    check: (output) => shell(`cmp '${output}' '${filtered}'`),
  });
  const duckdb = (threads: number): Contender => {
    const rows = `SELECT * FROM read_csv('${input}', delim = '\t', header = false, all_varchar = true) WHERE column10::DOUBLE <= 1e-10`;
    const copy = `COPY (${rows}) TO '/dev/stdout' (DELIMITER '\t', HEADER false, USE_TMP_FILE false)`;
    const label = `DuckDB, ${threads === 1 ? 'one thread' : 'two threads'}`;
    const check = (output: string): void => expectSame(digestOfTable(output), digest, label);
    return { label, input, command: `${program('duckdb')} ${threads} "${copy}"`, check };
  };
  const figures = race({
    bare: bareRead(input),
    mawk: { label: 'mawk', input, command: mawk },
    duckdbOne: duckdb(1),
    duckdbTwo: duckdb(2),
    one: ours(1),
    two: ours(2),
  });
  compareRates(figures.one, figures.mawk);
  compareRates(figures.two, figures.mawk);
  compareRates(figures.one, figures.duckdbOne);
  compareRates(figures.two, figures.duckdbTwo);
}
