// Seeded alignments of the kinds that get large, and the peer that converts them.
import { chmodSync } from 'node:fs';
import { made } from './workload.js';

export const GENOMES = { rows: 6000, columns: 30_000 };

/** Whole numbers from 0 to below a limit, the same in each run. */
function seeded(): (limit: number) => number {
  let state = 1;
  return (limit) => {
    state = (Math.imul(state, 1_103_515_245) + 12_345) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

function sequence(letters: string, length: number, below: (limit: number) => number): Buffer {
  return Buffer.from(Array.from({ length }, () => letters.charCodeAt(below(letters.length))));
}

/** The command of Easel's esl-reformat, which Debian's hmmer-examples has gzipped. */
export function easel(): string {
  const path = made('esl-reformat', () => 'gzip -dc /usr/share/doc/hmmer/examples/easel/miniapps/esl-reformat.gz');
  chmodSync(path, 0o755);
  return `'${path}'`;
}

/** Close relatives, as wrapped FASTA. They have ragged ends, and four in five lack each of 40 stretches of 9 columns. */
export function genomeAlignment(rows = GENOMES.rows): string {
  return made(`genomes-${rows}.fasta`, function* () {
    const below = seeded();
    const ancestor = sequence('ACGT', GENOMES.columns, below);
    for (let index = 0; index < rows; index++) {
      const row = Buffer.from(ancestor);
      for (let change = 0; change < 60; change++) row[below(row.length)] = 'ACGTN'.charCodeAt(below(5));
      row.fill('-', 0, below(100)).fill('-', row.length - below(100));
      for (let stretch = 0; stretch < 40; stretch++)
        if (below(5) > 0) row.fill('-', 700 * stretch + 300, 700 * stretch + 309);
      yield `>genome_${index}\n${row.toString('latin1').replace(/.{60}/g, '$&\n')}`;
    }
  });
}

/** 200 MB of blocks with up to twelve species, most of them short. */
export function mafBlocks(): string {
  return made('blocks.maf', function* () {
    const below = seeded();
    const genome = sequence('ACGT', 30_000, below);
    yield '##maf version=1\n';
    for (let size = 0, position = 1e6; size < 200e6; ) {
      let text = '';
      while (text.length < 1e6) {
        const [from, width] = [below(29_000), 20 + below(below(400))];
        text += `a score=${below(100_000)}.0\n`;
        for (let species = 0; species < 12; species++) {
          if (species > 0 && below(4) === 0) continue;
          const [gaps, at] = [species > 0 ? 4 * below(2) : 0, below(width - 6)];
          const row = Buffer.from(genome.subarray(from, from + width)).fill('-', at, at + gaps);
          text += `s ${`sp${species}.chr1`.padEnd(20)} ${position} ${String(width - gaps).padStart(4)} + 248956422 ${row}\n`;
        }
        text += '\n';
        position += width;
      }
      size += text.length;
      yield text;
    }
  });
}

/** 20,000 hits to a protein of 300 residues, each with insertions of its own. */
export function deepA3m(): string {
  return made('deep.a3m', function* () {
    const below = seeded();
    for (let index = 0; index < 20_000; index++) {
      const matches = sequence('ACDEFGHIKLMNPQRSTVWY--', 300, below).toString();
      const at = below(300);
      yield `>hit${index}\t${below(500)}\n${matches.slice(0, at)}${sequence('acdefg', below(1 + below(30)), below)}${matches.slice(at)}\n`;
    }
  });
}
