import { deepA3m, easel, GENOMES, genomeAlignment } from '../alignment-workload.js';
import { CLI, expectSame } from '../contenders.js';
import { type Contender, compareRates, race } from '../measure.js';
import { shell } from '../workload.js';

/** The stretches that most genomes lack. */
const GAPPY_COLUMNS = 40 * 9;

/** A digest of the rows of a FASTA file, however they are wrapped. */
const rowsOf = (file: string): string => shell(`grep -v '^>' '${file}' | tr -d '\\n' | cksum`);

/** One alignment of many genomes: to PHYLIP against Easel, a slice against seqkit, and the work by column. */
export function genomes(): void {
  const [input, twice] = [genomeAlignment(), genomeAlignment(2 * GENOMES.rows)];
  const ours = (label: string, command: string, check: Contender['check'], file = input): Contender => ({
    label,
    input: file,
    command: `${CLI} ${command} '${file}' --quiet`,
    check,
  });
  const lastOfBlocks = `mawk 'NR > 1 && NF && ++n % ${GENOMES.rows} == 0 { sub(/^[^ ]*/, ""); print }'`;
  const isWhole = (output: string): void =>
    expectSame(
      shell(`${lastOfBlocks} '${output}' | tr -d ' \\n' | cksum`),
      shell(`seqkit seq -s -w 0 '${input}' | tail -1 | tr -d '\\n' | cksum`),
      'the last row',
    );
  const isSlice = (file: string) => (output: string) =>
    expectSame(
      rowsOf(output),
      shell(`seqkit seq -s -w 0 '${file}' | cut -c 1000-5000 | tr -d '\\n' | cksum`),
      'slices',
    );
  const widthOf = (output: string): number => Number(shell(`seqkit fx2tab -n -l '${output}' | tail -1 | cut -f 2`));
  const isTrimmed = (output: string): void => {
    // About half of the ragged ends goes too.
    const dropped = GENOMES.columns - widthOf(output);
    expectSame(Math.abs(dropped - GAPPY_COLUMNS - 100) < 10, true, `a trim of ${dropped} columns`);
  };
  const figures = race({
    easel: { label: 'Easel to PHYLIP', input, command: `${easel()} phylip '${input}'` },
    phylip: ours('to PHYLIP', 'convert --to phylip', isWhole),
    consensus: ours('consensus', 'consensus', (output) => expectSame(widthOf(output), GENOMES.columns, 'columns')),
    trim: ours('--max-gaps 50', 'convert --max-gaps 50', isTrimmed),
    // From a file, seqkit would keep an index for the next round.
    seqkit: {
      label: 'seqkit subseq',
      input,
      command: `seqkit subseq -j 1 -r 1000:5000 < '${input}'`,
      check: isSlice(input),
    },
    slice: ours('--slice', 'convert --slice 1000-5000', isSlice(input)),
    larger: ours('--slice, twice the rows', 'convert --slice 1000-5000', isSlice(twice), twice),
  });
  for (const each of [figures.phylip, figures.consensus, figures.trim]) compareRates(each, figures.easel);
  compareRates(figures.slice, figures.seqkit);
  console.log(
    `- to PHYLIP: memory of ${(figures.phylip.peak / figures.phylip.megabytes).toFixed(2)} times the file's size`,
  );
}

/** The memory of a deep A3M, as it is and expanded. */
export function a3m(): void {
  const input = deepA3m();
  const rows = (output: string): void => expectSame(shell(`grep -c '^>' '${output}'`), 20_000, 'rows');
  const to = (flags: string, check: Contender['check']): Contender => ({
    label: flags,
    input,
    command: `${CLI} convert '${input}' ${flags} --quiet`,
    check,
  });
  race({
    same: to('--to a3m', (output) => shell(`cmp '${output}' '${input}'`)),
    matches: to('--to fasta --drop-insertions', rows),
    expanded: to('--to a2m', rows),
  });
}
