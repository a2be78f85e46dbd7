import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DNA, reverseComplement, sequenceMaker, toFasta } from '../support/sequences.js';

/** The ends of the exons in the coding sequence, so that there is an intron of each phase. */
const EXON_ENDS = [100, 212, 315, 420];

/**
 * Plants a gene in three genomes: as it is (`plus`), turned round (`minus`), and turned round after a deletion, an
 * insertion, a frameshift and some substitutions (`worn`). Each sequence gets a FASTA file of its name in `folder`.
 */
export function plantGene(folder, seed) {
  const make = sequenceMaker(seed);
  const protein = `M${make.protein(139)}`;
  const cdna = make.encode(protein);
  const exons = EXON_ENDS.map((end, index) => cdna.slice(EXON_ENDS[index - 1] ?? 0, end));
  const intron = () => `GTAAGT${make.dna(60 + make.below(40))}TTTTTCTTTTCCTTTCAG`;
  const genome = (parts) => make.dna(40) + parts.reduce((gene, exon) => gene + intron() + exon) + make.dna(30);
  const plus = genome(exons);
  const worn = genome([
    exons[0].slice(0, 45) + exons[0].slice(51),
    `${exons[1].slice(0, 50)}GCTGCT${exons[1].slice(50)}`,
    exons[2].slice(0, 50) + exons[2].slice(51),
    make.mutate(exons[3], DNA, 6),
  ]);
  const sequences = {
    protein,
    cdna,
    plus,
    minus: reverseComplement(plus),
    worn: reverseComplement(worn),
    antisense: reverseComplement(cdna),
    shifted: `${cdna.slice(0, 60)}A${cdna.slice(60, 200)}${cdna.slice(206, 300)}`,
    patchy: make.dna(7) + cdna.slice(0, 90) + make.dna(70) + cdna.slice(315),
    looped: protein.slice(0, 40) + make.protein(15) + protein.slice(65),
  };
  for (const [name, sequence] of Object.entries(sequences)) {
    writeFileSync(join(folder, name), toFasta({ [`${name} of seed ${seed}`]: sequence }));
  }
  const onPlus = exons.map((exon) => [plus.indexOf(exon) + 1, plus.indexOf(exon) + exon.length]);
  const onMinus = onPlus.map(([start, end]) => [plus.length - end + 1, plus.length - start + 1]);
  const sizes = Object.fromEntries(Object.entries(sequences).map(([name, { length }]) => [name, length]));
  return { sequences, sizes, planted: { plus: onPlus, minus: onMinus } };
}
