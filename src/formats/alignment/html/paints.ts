// The colours of residues, for the HTML report and the page alike.
import type { Alphabet } from '../../../model/alignment/records.js';
import { type ResidueGroup, residueGroup } from '../../../model/alignment/residue-groups.js';

/** The style sheet's class for each group. They are short, because there is one for nearly every residue. */
const AMINO_ACIDS = {
  hydrophobic: 'h',
  positive: 'k',
  negative: 'd',
  polar: 'n',
  aromatic: 'y',
  glycine: 'g',
  proline: 'p',
};
const BASES = { adenine: 'a', cytosine: 'c', guanine: 'g', thymine: 't' };
const CLASSES: Record<ResidueGroup, string> = { ...AMINO_ACIDS, ...BASES };

/** Each class with its label, for amino acids and for bases. */
export const AMINO_ACID_KEY = Object.entries(AMINO_ACIDS).map(([group, className]) => [className, group] as const);
export const BASE_KEY = Object.values(BASES).map((base) => [base, base === 't' ? 'T, U' : base.toUpperCase()] as const);

/** A row in runs of one colour. Those without a colour have no class. */
export function paintedRuns(row: string, alphabet: Alphabet): { letters: string; className?: string }[] {
  const runs = [];
  const groupAt = (column: number): ResidueGroup | undefined => residueGroup(row.charAt(column), alphabet);
  for (let start = 0, end = 1; start < row.length; start = end++) {
    const group = groupAt(start);
    while (end < row.length && groupAt(end) === group) end++;
    runs.push({ letters: row.slice(start, end), className: group && CLASSES[group] });
  }
  return runs;
}
