import type { SequenceRecord } from '../../../../model/alignment/records.js';
import { isKnownResidue } from '../../../../model/alignment/symbols.js';

/**
 * What the dots in rows seem to stand for, where a file does not say. A file that copies the first row by dots has none
 * in that row, and never spells out a residue that a dot could stand for. There is no answer if only the first holds.
 */
export function meaningOfDots(rows: readonly SequenceRecord[]): 'gap' | 'copy' | undefined {
  const first = rows[0]?.sequence ?? '';
  const others = rows.slice(1).map(({ sequence }) => sequence);
  if (first.includes('.') || !others.some((row) => row.includes('.'))) return 'gap';
  for (const row of others) {
    for (let index = 0; index < row.length; index++) {
      const code = row.charCodeAt(index);
      if (code === first.charCodeAt(index) && isKnownResidue(code)) return undefined;
    }
  }
  return 'copy';
}
