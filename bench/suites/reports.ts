import { bareRead, blastDigest, digesting, digestOfTable, peer, program, times, toTable } from '../contenders.js';
import { compareRates, race } from '../measure.js';
import { blastReport, made, proteins, repeatedReport, shell, withQueriesRepeated } from '../workload.js';

/** BLAST's pairwise text against BioPerl. */
export function text(): void {
  const input = repeatedReport(0, 10);
  const digest = blastDigest(1, 0);
  const figures = race({
    bare: bareRead(input),
    bioperl: digesting('BioPerl', peer('bioperl-text.pl'), blastReport(0), digest),
    one: toTable(input, 1, times(digest, 10), '--quiet'),
    two: toTable(input, 2, times(digest, 10), '--quiet'),
  });
  compareRates(figures.one, figures.bioperl);
  compareRates(figures.two, figures.bioperl);
}

/** BLAST JSON against a plain stream-json pipeline, and XML2. */
export function json(): void {
  const run = (name: string, outfmt: number, threads: number): ReturnType<typeof toTable> => {
    const contender = toTable(repeatedReport(outfmt, 10), threads, blastDigest(10));
    return { ...contender, label: `${name}: ${contender.label}` };
  };
  const figures = race({
    plain: digesting('stream-json', program('plain-stream-json'), blastReport(15), blastDigest(1)),
    one: run('JSON', 15, 1),
    two: run('JSON', 15, 2),
    xml2One: run('XML2', 16, 1),
    xml2Two: run('XML2', 16, 2),
  });
  compareRates(figures.one, figures.plain);
  compareRates(figures.two, figures.plain);
}

/** HMMER 3 text against Biopython. Both must agree with HMMER's own table of domains. */
export function hmmer(): void {
  const small = made(
    'phmmer-1.txt',
    () =>
      `awk '/^>/ && ++n > 100 { exit } 1' '${proteins('QUERY')}' | phmmer --domtblout phmmer.dom - '${proteins('DB')}'`,
  );
  shell(`awk '!/^#/ { print "\\t\\t\\t\\t\\t\\t" $16 "\\t" $17 "\\t" $18 "\\t" $19 }' phmmer.dom > phmmer.positions`);
  const digest = digestOfTable('phmmer.positions');
  const repeated = (copies: number): string =>
    made(`phmmer-${copies}.txt`, () => withQueriesRepeated(small, { first: 'Query: ', after: '[ok]' }, copies));
  const input = repeated(40);
  const figures = race({
    biopython: digesting('Biopython SearchIO', peer('biopython-hmmer.py'), repeated(4), times(digest, 4)),
    one: toTable(input, 1, times(digest, 40)),
    two: toTable(input, 2, times(digest, 40)),
  });
  compareRates(figures.one, figures.biopython);
}
