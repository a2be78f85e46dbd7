import type { Alphabet } from '../../../model/alignment/records.js';
import { type ResidueGroup, residueGroup } from '../../../model/alignment/residue-groups.js';
import { legend } from '../../kit/html/document.js';
import { type Content, html } from '../../kit/html/markup.js';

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

/** A row with each run of one colour in an element. */
export function coloured(row: string, alphabet: Alphabet): Content {
  const runs: Content[] = [];
  const groupAt = (column: number): ResidueGroup | undefined => residueGroup(row.charAt(column), alphabet);
  for (let start = 0, end = 1; start < row.length; start = end++) {
    const group = groupAt(start);
    while (end < row.length && groupAt(end) === group) end++;
    const letters = row.slice(start, end);
    runs.push(group ? html`<i class="${CLASSES[group]}">${letters}</i>` : letters);
  }
  return runs;
}

/** The keys to the colours of these alphabets. */
export function residueLegend(alphabets: ReadonlySet<Alphabet>): Content {
  const aminoAcids = Object.entries(AMINO_ACIDS).map(([group, className]) => [className, group] as const);
  const bases = Object.values(BASES).map((base) => [base, base === 't' ? 'T, U' : base.toUpperCase()] as const);
  return [
    alphabets.has('protein') && legend('Residues', aminoAcids),
    (alphabets.has('dna') || alphabets.has('rna')) && legend('Bases', bases),
  ];
}
