import { readFileSync, statSync } from 'node:fs';
import {
  bareRead,
  blastDigest,
  CLI,
  type Digest,
  digesting,
  digestOfTable,
  expectSame,
  peer,
  program,
  times,
  toTable,
} from '../contenders.js';
import { type Contender, compareRates, compareTimes, race } from '../measure.js';
import { blastReport, made, proteins, repeatedReport, shell, withQueriesRepeated } from '../workload.js';

/** BLAST XML to a table, against a C parser that only checks it. */
export function xml(): void {
  const input = repeatedReport(5, 10);
  const nucleotides = blastnReport();
  const figures = race({
    bare: bareRead(input),
    xmlwf: { label: 'xmlwf -r', input, command: `xmlwf -r '${input}'` },
    one: toTable(input, 1, blastDigest(10)),
    two: toTable(input, 2, blastDigest(10)),
    ndjson: converting('ndjson', 10),
    blastn: { ...toTable(nucleotides.xml, 1, nucleotides.digest), label: 'blastn XML, one thread' },
  });
  compareRates(figures.one, figures.xmlwf);
  compareRates(figures.two, figures.xmlwf);
  compareRates(figures.ndjson, figures.xmlwf);
  compareRates(figures.blastn, figures.one);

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

/** A real blastn search of the same proteins, each written with one codon for an amino acid, repeated to 500 MB. */
function blastnReport(): { xml: string; digest: Digest } {
  const codons = 'AGCT CTGC DGAT EGAA FTTC GGGT HCAC IATC KAAG LCTG MATG NAAC PCCA QCAG RCGT STCC TACA VGTG WTGG YTAC';
  const encode = `mawk 'BEGIN { split("${codons}", list); for (i in list) codon[substr(list[i], 1, 1)] = substr(list[i], 2) }
    /^>/ { print; next } { for (i = 1; i <= length; i++) printf "%s", codon[substr($0, i, 1)]; print "" }'`;
  const archive = made('blastn.asn', () => {
    shell(`${encode} '${proteins('DB')}' | makeblastdb -title genes -dbtype nucl -out genes`);
    return `${encode} '${proteins('QUERY')}' | blastn -db genes -outfmt 11`;
  });
  const [xml = '', rows = ''] = [5, 6].map((outfmt) =>
    made(`blastn-1.${outfmt}`, () => `blast_formatter -archive '${archive}' -outfmt ${outfmt}`),
  );
  const copies = Math.ceil(5e8 / statSync(xml).size);
  const layout = { first: '<Iteration>', after: '</BlastOutput_iterations>' };
  return {
    xml: made('blastn.5', () => withQueriesRepeated(xml, layout, copies)),
    digest: times(digestOfTable(rows), copies),
  };
}

/** Summing bit scores through `readBatches`. A table cuts less than one bit off each. */
function summing(outfmt: number, copies: number): Contender {
  const input = repeatedReport(outfmt, copies);
  const check = (output: string): void => {
    const [hsps = 0, bits = 0] = readFileSync(output, 'utf8').split(' ').map(Number);
    const expected = copies * Number(shell(`mawk '{ sum += $12 } END { printf "%.1f", sum }' '${blastReport(6)}'`));
    expectSame([hsps, Math.abs(bits - expected) < hsps], [blastDigest(copies)[0], true], 'HSPs and bits');
  };
  return { label: `readBatches on -outfmt ${outfmt}`, input, command: `${program('sum-batches')} '${input}'`, check };
}

/** The library's readers against Biopython's, and against converting. */
export function library(): void {
  const figures = race({
    biopython: digesting('Biopython NCBIXML', peer('biopython-xml.py'), blastReport(5), blastDigest(1)),
    ours: digesting('readHsps', program('sum-bits'), repeatedReport(5, 10), blastDigest(10)),
    batches: summing(5, 10),
    converting: toTable(repeatedReport(5, 10), 1, blastDigest(10)),
    tableBatches: summing(6, 100),
    tableConverting: toTable(repeatedReport(6, 100), 1, blastDigest(100)),
  });
  compareRates(figures.ours, figures.biopython);
  compareRates(figures.batches, figures.converting);
  compareRates(figures.tableBatches, figures.tableConverting);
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

/** The XML to a richer format, on one thread. */
function converting(format: 'ndjson' | 'parquet', copies: number): Contender {
  const input = repeatedReport(5, copies);
  const count = {
    ndjson: (output: string) => `grep -o '"evalue":' '${output}' | wc -l`,
    parquet: (output: string) => `${program('duckdb')} 1 "SELECT count(*) FROM read_parquet('${output}')"`,
  }[format];
  const check = (output: string): void => expectSame(shell(count(output)), blastDigest(copies)[0], format);
  return { label: `to ${format}`, input, command: `${CLI} convert '${input}' --to ${format} --threads 1`, check };
}

/** The richer outputs at two sizes, to show that memory stays flat. */
export function outputs(): void {
  for (const copies of [10, 40])
    race({ ndjson: converting('ndjson', copies), parquet: converting('parquet', copies) }, 1);
}
