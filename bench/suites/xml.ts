import { readFileSync } from 'node:fs';
import { bareRead, blastDigest, CLI, digesting, expectSame, peer, program, toTable } from '../contenders.js';
import { type Contender, compareRates, compareTimes, race } from '../measure.js';
import { blastReport, made, repeatedReport, shell } from '../workload.js';

/** BLAST XML to a table, against a C parser that only checks it. */
export function xml(): void {
  const input = repeatedReport(5, 10);
  const figures = race({
    bare: bareRead(input),
    xmlwf: { label: 'xmlwf -r', input, command: `xmlwf -r '${input}'` },
    one: toTable(input, 1, blastDigest(10)),
    two: toTable(input, 2, blastDigest(10)),
  });
  compareRates(figures.one, figures.xmlwf);
  compareRates(figures.two, figures.xmlwf);

  const theirs = readFileSync(blastReport(6), 'utf8').trimEnd().split('\n');
  const ours = readFileSync(
    made('ours.6', () => `${CLI} convert '${blastReport(5)}' --to blast-tab`),
    'utf8',
  ).split('\n');
  shell('rm ours.6');
  const same = theirs.filter((row, index) => row === ours[index]).length;
  console.log(
    `- ${same} of ${theirs.length} rows (${((100 * same) / theirs.length).toFixed(2)}%) are BLAST's own, byte for byte`,
  );
}

/** The library's reader against Biopython's. */
export function library(): void {
  const figures = race({
    biopython: digesting('Biopython NCBIXML', peer('biopython-xml.py'), blastReport(5), blastDigest(1)),
    ours: digesting('readHsps', program('sum-bits'), repeatedReport(5, 10), blastDigest(10)),
  });
  compareRates(figures.ours, figures.biopython);
}

/** Gzipped XML, against only unpacking it. */
export function gzip(): void {
  const input = made('blast-10.5.gz', () => `gzip -c '${repeatedReport(5, 10)}'`);
  const figures = race({
    gzip: { label: 'gzip -dc', input, command: `(gzip -dc '${input}' > /dev/null)` },
    ours: toTable(input, 2, blastDigest(10)),
  });
  compareTimes(figures.ours, figures.gzip);
}

/** The richer outputs against the table, at two sizes to show that memory stays flat. */
export function outputs(): void {
  const to = (format: 'ndjson' | 'parquet', copies: number): Contender => {
    const input = repeatedReport(5, copies);
    const count = {
      ndjson: (output: string) => `grep -o '"evalue":' '${output}' | wc -l`,
      parquet: (output: string) => `${program('duckdb')} 1 "SELECT count(*) FROM read_parquet('${output}')"`,
    }[format];
    const check = (output: string): void => expectSame(shell(count(output)), blastDigest(copies)[0], format);
    return { label: `to ${format}`, input, command: `${CLI} convert '${input}' --to ${format} --threads 1`, check };
  };
  const figures = race({
    table: { ...toTable(repeatedReport(5, 10), 1, blastDigest(10)), label: 'to blast-tab' },
    ndjson: to('ndjson', 10),
    parquet: to('parquet', 10),
  });
  race({ ndjson: to('ndjson', 40), parquet: to('parquet', 40) }, 1);
  compareTimes(figures.ndjson, figures.table);
  compareTimes(figures.parquet, figures.table);
}
