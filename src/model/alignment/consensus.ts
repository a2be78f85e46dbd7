// Lines that sum up each column of an alignment.

import { type Block, type Column, mapColumns } from './columns.js';
import { basesOf, codeOf } from './nucleotides.js';
import type { Alphabet } from './records.js';
import { MISSING } from './symbols.js';

/** The marks of a match line. */
export interface MatchLineMarks {
  /** For one residue in all rows. Default `*`. */
  match?: string;
  /** For amino acids of one strong group. Default `:`. */
  strong?: string;
  /** For amino acids of one weak group. Default `.`. */
  weak?: string;
}

/** The groups of amino acids behind Clustal's conservation line. */
const STRONG_GROUPS = ['STA', 'NEQK', 'NHQK', 'NDEQ', 'QHRK', 'MILV', 'MILF', 'HY', 'FYW'];
const WEAK_GROUPS = ['CSA', 'ATV', 'SAG', 'STNK', 'STPA', 'SGND', 'SNDEQK', 'NDEQHK', 'NEQHRK', 'FVLIM', 'HFY'];

/** The commonest residue of each column, or `?` where it is in less than `threshold` percent of the rows. */
export function majorityConsensus(rows: Block, threshold: number): string {
  if (!(threshold >= 0 && threshold <= 100)) {
    throw new RangeError(`the threshold is a percentage from 0 to 100, not ${threshold}`);
  }
  return mapColumns(rows, (column) => {
    const residue = commonestResidue(column);
    if (residue === undefined) return MISSING;
    const count = column.count(residue);
    if ((count * 100) / column.rows < threshold) return MISSING;
    const letter = String.fromCharCode(residue);
    return column.countLowerCase(residue) * 2 > count ? letter.toLowerCase() : letter;
  });
}

/** A tie goes to the first in the alphabet, so that the order of the rows does not matter. */
function commonestResidue(column: Column): number | undefined {
  let best: number | undefined;
  for (const residue of column.residues) {
    if (best === undefined || (column.count(residue) - column.count(best) || best - residue) > 0) best = residue;
  }
  return best;
}

/** The IUPAC code for all bases of each column, in lower case where it has a gap. */
export function iupacConsensus(rows: readonly string[], alphabet: Alphabet): string {
  return mapColumns(rows, (column) => {
    let bases = column.known + column.gaps < column.rows ? basesOf(MISSING) : 0;
    for (const residue of column.residues) bases |= basesOf(String.fromCharCode(residue));
    const code = codeOf(bases, alphabet);
    return column.gaps > 0 ? code.toLowerCase() : code;
  });
}

/** Clustal's conservation line. */
export function conservationLine(rows: readonly string[], alphabet: Alphabet, marks: MatchLineMarks): string {
  const { match = '*', strong = ':', weak = '.' } = marks;
  return mapColumns(rows, (column) => {
    if (column.isIdentical()) return match;
    if (column.known < column.rows || alphabet !== 'protein') return ' ';
    const holdsAll = (group: string): boolean =>
      column.residues.every((residue) => group.includes(String.fromCharCode(residue)));
    if (STRONG_GROUPS.some(holdsAll)) return strong;
    return WEAK_GROUPS.some(holdsAll) ? weak : ' ';
  });
}
