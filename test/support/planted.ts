// Proteins and DNA with gapped copies planted in a library, and the check of a search's rows against them.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { DNA, expectedRow, PROTEIN, reverseComplement, sequenceMaker, toFasta } from './sequences.js';

/** Writes protein.fa, proteins.fa, gene.fa and genome.fa, and returns all their sequences by name. */
export function plantCopies(folder) {
  const make = sequenceMaker(20);
  const gapped = (sequence, insert) => sequence.slice(0, 42) + sequence.slice(48, 90) + insert + sequence.slice(90);
  const protein = make.protein(130);
  const gene = make.encode(protein);
  const proteinCopy = () => gapped(make.mutate(protein, PROTEIN, 15), make.protein(3));
  const geneCopy = () => gapped(make.mutate(gene, DNA, 3), 'GCAGCAGCA');
  const files = {
    protein: { protein },
    proteins: {
      twice: make.protein(45) + proteinCopy() + make.protein(30) + proteinCopy(),
      once: proteinCopy() + make.protein(12),
      none: make.protein(100),
    },
    gene: { gene },
    genome: {
      plus: make.dna(101) + geneCopy() + make.dna(60),
      minus: make.dna(70) + reverseComplement(geneCopy()) + make.dna(44),
    },
  };
  for (const [name, sequences] of Object.entries(files)) writeFileSync(join(folder, `${name}.fa`), toFasta(sequences));
  return Object.assign({}, ...Object.values(files));
}

/** Checks each row of the given sides against its sequence, and returns the HSPs that it checked. */
export function checkRows(results, sequences, sides = ['query', 'hit']) {
  const found = results.flatMap(({ query, hits }) =>
    hits.flatMap((hit) => hit.hsps.map((hsp) => ({ query, hit, hsp }))),
  );
  for (const { hsp, ...named } of found) {
    for (const side of sides) {
      const sequence = sequences[named[side].name];
      const row = hsp[side].sequence.replaceAll('-', '').toUpperCase();
      expect(row).toBe(expectedRow(sequence, hsp[side]));
      expect(hsp.seqInds(side, 'identical')).toHaveLength(hsp.identical * (hsp.isTranslated(side) ? 3 : 1));
    }
    expect(hsp.getAln().length()).toBe(hsp.query.sequence.length);
  }
  return found.map(({ hsp }) => hsp);
}
