import type { Alphabet } from './records.js';

/** Amino acids are grouped as Clustal X colours them. */
const AMINO_ACIDS = {
  hydrophobic: 'ACFILMVW',
  positive: 'KR',
  negative: 'DE',
  polar: 'NQST',
  aromatic: 'HY',
  glycine: 'G',
  proline: 'P',
};
const BASES = { adenine: 'A', cytosine: 'C', guanine: 'G', thymine: 'TU' };

/** Residues that are shown in one colour. */
export type ResidueGroup = keyof typeof AMINO_ACIDS | keyof typeof BASES;

const AMINO_ACID_GROUPS = byLetter(AMINO_ACIDS);
const BASE_GROUPS = byLetter(BASES);

function byLetter(groups: Partial<Record<ResidueGroup, string>>): Map<string, ResidueGroup> {
  return new Map(
    Object.entries(groups).flatMap(([group, letters]) =>
      [...letters, ...letters.toLowerCase()].map((letter) => [letter, group as ResidueGroup] as const),
    ),
  );
}

/** The group of a residue in either letter case. Gaps and ambiguity codes have none. */
export function residueGroup(letter: string, alphabet: Alphabet): ResidueGroup | undefined {
  return (alphabet === 'protein' ? AMINO_ACID_GROUPS : BASE_GROUPS).get(letter);
}
