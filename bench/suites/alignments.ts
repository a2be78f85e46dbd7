import { statSync } from 'node:fs';
import { easel, mafBlocks } from '../alignment-workload.js';
import { CLI, expectSame, peer, program } from '../contenders.js';
import { type Contender, compareRates, compareTimes, race } from '../measure.js';
import { made, repeatedFile, shell } from '../workload.js';

const FAMILIES = '/usr/share/doc/hmmer/examples/tutorial';
const RESIDUES = 'ACDEFGHIKLMNPQRSTVWY-';

/** About 190 MB of real families, and the file that they are copies of. */
function families(): { once: string; copies: number; input: string } {
  const once = made(
    'families.sto',
    () => `for name in fn3 Pkinase globins4 MADE1; do gzip -dcf ${FAMILIES}/$name.sto*; done`,
  );
  const copies = Math.round(190e6 / statSync(once).size);
  return { once, copies, input: repeatedFile(once, 'families-many.sto', copies) };
}

/** Stockholm to FASTA against Biopython. */
export function stockholm(): void {
  const { once, copies, input } = families();
  const residues = Number(shell(`grep -v '^#\\|^//' '${once}' | awk '{ printf "%s", $2 }' | tr -cd A-Za-z | wc -c`));
  const sees =
    (expected: number) =>
    (output: string): void =>
      expectSame(shell(`grep -v '^>' '${output}' | tr -cd A-Za-z | wc -c`), expected, 'residues');
  const figures = race({
    biopython: {
      label: 'Biopython AlignIO',
      input,
      command: `${peer('biopython-stockholm.py')} '${input}'`,
      check: sees(residues * copies),
    },
    ours: {
      label: 'alignstream',
      input,
      command: `${CLI} convert '${input}' --to fasta --threads 1 --quiet`,
      check: sees(residues * copies),
    },
  });
  compareRates(figures.ours, figures.biopython);
}

/** Stockholm to Pfam against Easel, and rows of MAF against that same rate, as Easel reads no MAF. */
export function pfam(): void {
  const { once, copies, input } = families();
  const rowBytes = (file: string): string =>
    shell(`mawk '!/^#/ && NF == 2 { n += length($2) } END { print n }' '${file}'`);
  const check = (output: string): void => expectSame(rowBytes(output), Number(rowBytes(once)) * copies, 'cells');
  const toPfam = (threads: number): Contender => ({
    label: `alignstream, ${threads === 1 ? 'one thread' : 'two threads'}`,
    input,
    command: `${CLI} convert '${input}' --to pfam --threads ${threads} --quiet`,
    check,
  });
  const blocks = mafBlocks();
  const kept = shell(`grep -c '^s sp[015][.]' '${blocks}'`);
  const toMaf = (threads: number): Contender => ({
    label: `MAF with --rows, ${threads === 1 ? 'one thread' : 'two threads'}`,
    input: blocks,
    command: `${CLI} convert '${blocks}' --rows sp0.chr1,sp1.chr1,sp5.chr1 --to maf --threads ${threads}`,
    check: (output) => expectSame(shell(`grep -c '^s ' '${output}'`), kept, 'rows'),
  });
  const { reference, ...ours } = race({
    reference: { label: 'Easel on Stockholm', input, command: `${easel()} pfam '${input}'`, check },
    one: toPfam(1),
    two: toPfam(2),
    maf: toMaf(1),
    mafTwo: toMaf(2),
  });
  for (const figures of Object.values(ours)) compareRates(figures, reference);
}

/** Work that must grow in step with the input: many rows, and one long row. Each runs at two sizes. */
export function growth(): void {
  const deep = (rows: number): Contender => {
    const input = made(`deep-${rows}.fasta`, function* () {
      const letters = Array.from({ length: 2000 }, (_, at) => RESIDUES[((at * at) % 1009) % RESIDUES.length]).join('');
      for (let first = 0; first < rows; first += 1000) {
        yield Array.from({ length: 1000 }, (_, row) => `>row${first + row}\n${letters.slice(row, row + 1000)}\n`).join(
          '',
        );
      }
    });
    const check = (output: string): void => expectSame(shell(`cut -d ' ' -f 1 '${output}'`), 1000, 'consensus length');
    return {
      label: `consensus and identity of ${rows} rows`,
      input,
      command: `${program('large-alignment')} '${input}'`,
      check,
    };
  };
  const long = (megabytes: number): Contender => {
    const input = made(`long-${megabytes}.fasta`, () => ['>row\n', 'ACGT'.repeat(megabytes * 250_000), '\n']);
    const command = `${CLI} convert '${input}' --to fasta --line-width 0`;
    return {
      label: `one row of ${megabytes} MB`,
      input,
      command,
      check: (output) => shell(`cmp '${output}' '${input}'`),
    };
  };
  const figures = race({ fewRows: deep(10_000), manyRows: deep(100_000), short: long(10), long: long(100) });
  compareTimes(figures.manyRows, figures.fewRows);
  compareTimes(figures.long, figures.short);
}
