// Small seeded searches with the real BLAST programs: gaps, both strands, several HSPs per hit, a query without hits.

import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTool } from './processes.js';
import { DNA, PROTEIN, reverseComplement, sequenceMaker, toFasta } from './sequences.js';

export const BLAST_PROGRAMS = ['blastn', 'blastp', 'blastx', 'tblastn', 'tblastx'];

/** Per program, the query's file and the database. The database's FASTA file is its name and `.fa`. */
const INPUTS = {
  blastn: ['contigs.fa', 'genomes'],
  blastp: ['peptides.fa', 'proteins'],
  psiblast: ['peptides.fa', 'proteins'],
  blastx: ['contigs.fa', 'proteins'],
  tblastn: ['peptides.fa', 'genomes'],
  tblastx: ['contigs.fa', 'genomes'],
};

function plant() {
  const make = sequenceMaker(2024);
  const [one, two, three] = [90, 70, 80].map(make.protein);
  const [geneOne, geneTwo, geneThree] = [one, two, three].map(make.encode);
  const drift = (protein, percent) => make.mutate(protein, PROTEIN, percent);
  const driftDna = (dna, percent) => make.mutate(dna, DNA, percent);
  /** Drops `size` letters at a third of the length, and puts in as many at two thirds. */
  const gapped = (sequence, size, filler) => {
    const third = 3 * Math.floor(sequence.length / 9);
    return (
      sequence.slice(0, third) + sequence.slice(third + size, 2 * third) + filler(size) + sequence.slice(2 * third)
    );
  };
  return {
    'peptides.fa': {
      'pep1 two domains': one + make.protein(12) + two,
      'pep2 matches nothing': make.protein(50),
      pep3: three,
    },
    'contigs.fa': {
      'contig1 two genes': make.dna(10) + geneOne + make.dna(41) + geneTwo + make.dna(9),
      'contig2 matches nothing': make.dna(150),
      contig3: make.dna(14) + reverseComplement(geneThree) + make.dna(7),
    },
    'proteins.fa': {
      'protA both domains in the other order':
        drift(two, 15) + make.protein(30) + gapped(drift(one, 10), 3, make.protein),
      'protB a distant relative of the first domain, with a title that is long enough to be wrapped over two lines':
        make.protein(8) + drift(one, 35),
      protC: gapped(drift(three, 12), 2, make.protein) + make.protein(15),
      'protD unrelated': make.protein(120),
    },
    'genomes.fa': {
      'chrA a gene on each strand':
        make.dna(31) +
        gapped(driftDna(geneOne, 5), 6, make.dna) +
        make.dna(200) +
        reverseComplement(driftDna(geneTwo, 4)),
      'chrB a copy of the first gene, with a title that is long enough to be wrapped over two lines of the report':
        make.dna(18) + reverseComplement(driftDna(geneOne, 9)) + make.dna(25),
      chrC: make.dna(50) + gapped(driftDna(geneThree, 4), 3, make.dna) + make.dna(12),
      'chrD unrelated': make.dna(400),
    },
  };
}

const FILES = plant();

/** Every query and subject by its name. */
export const SEQUENCES = Object.fromEntries(
  Object.values(FILES).flatMap((file) =>
    Object.entries(file).map(([title, letters]) => [title.split(' ')[0], letters]),
  ),
);

/** Writes `peptides.fa`, `contigs.fa`, `proteins.fa`, `genomes.fa` and the databases `proteins` and `genomes`, once. */
export function prepareBlast(folder) {
  if (existsSync(join(folder, 'genomes.nsq'))) return;
  for (const [name, sequences] of Object.entries(FILES)) writeFileSync(join(folder, name), toFasta(sequences));
  for (const [name, type] of Object.entries({ proteins: 'prot', genomes: 'nucl' })) {
    runTool('makeblastdb', ['-in', `${name}.fa`, '-dbtype', type, '-out', name], { cwd: folder });
  }
}

/**
 * Runs one of `BLAST_PROGRAMS` or `psiblast` in a folder and returns its report. `outfmt` is as for BLAST, such as
 * `5` or `'6 std qcovs'`. With `-db` or `-subject`, `-query` or `-evalue` in `args`, the default for it is left out.
 */
export function runBlast(folder, program, outfmt, args = []) {
  prepareBlast(folder);
  const [query, database] = INPUTS[program];
  const defaults = Object.entries({ '-query': query, '-db': database, '-evalue': '1e-5' }).filter(
    ([flag]) => !args.includes(flag) && !(flag === '-db' && args.includes('-subject')),
  );
  return runTool(program, [...defaults.flat(), '-outfmt', String(outfmt), ...args], { cwd: folder });
}
