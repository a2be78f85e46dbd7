import type { Alphabet, SequenceRecord } from './records.js';
import { upperCode } from './symbols.js';

/** More letters than this would not change the verdict. */
const SAMPLE = 20_000;
/** Masks in either kind of sequence, so they tell nothing. */
const [N, X] = [78, 88];
const [A, Z] = [65, 90];
const AMINO_ACIDS_ONLY = 'EFIJLOPQZ';

/** The kind of residues in some rows, told by their positions' units or else by their letters. */
export function guessAlphabet(rows: readonly SequenceRecord[]): Alphabet {
  if (rows.some((row) => row.translated || row.strand === 0)) return 'protein';
  const { counts, total } = sampleLetters(rows);
  const count = (letters: string): number =>
    [...letters].reduce((sum, letter) => sum + (counts[letter.charCodeAt(0)] ?? 0), 0);
  // Ambiguity codes may be many, but a letter that is no code at all can only be a stray one.
  const neededShare = count(AMINO_ACIDS_ONLY) > 0 ? 0.95 : 0.6;
  if (count('ACGTU') < neededShare * total) return 'protein';
  return count('U') > count('T') ? 'rna' : 'dna';
}

function sampleLetters(rows: readonly SequenceRecord[]): { counts: Uint32Array; total: number } {
  const counts = new Uint32Array(Z + 1);
  let total = 0;
  for (const { sequence } of rows) {
    for (let column = 0; column < sequence.length && total < SAMPLE; column++) {
      const code = upperCode(sequence.charCodeAt(column));
      if (code < A || code > Z || code === N || code === X) continue;
      counts[code] = (counts[code] ?? 0) + 1;
      total++;
    }
  }
  return { counts, total };
}
