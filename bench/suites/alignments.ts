import { statSync } from 'node:fs';
import { CLI, expectSame, peer, program } from '../contenders.js';
import { type Contender, compareRates, compareTimes, race } from '../measure.js';
import { made, repeatedFile, shell } from '../workload.js';

const FAMILIES = '/usr/share/doc/hmmer/examples/tutorial';
const RESIDUES = 'ACDEFGHIKLMNPQRSTVWY-';

/** Stockholm to FASTA against Biopython. */
export function stockholm(): void {
  const once = made(
    'families.sto',
    () => `for name in fn3 Pkinase globins4 MADE1; do gzip -dcf ${FAMILIES}/$name.sto*; done`,
  );
  const copies = Math.round(190e6 / statSync(once).size);
  const input = repeatedFile(once, 'families-many.sto', copies);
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
