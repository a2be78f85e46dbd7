// Comparing every row with every other, 32 columns at a step.

import type { PairCounts } from './identity.js';
import { isKnownResidue, upperCode } from './symbols.js';

const CODE_BITS = 7;
const ASCII = 1 << CODE_BITS;
/** Each 32 columns take one word that marks their known residues, and one for each bit of the residues' codes. */
const WORDS = 1 + CODE_BITS;

/** A row made ready for `comparePair`. */
export function packRow(row: string): Int32Array {
  const words = new Int32Array(Math.ceil(row.length / 32) * WORDS);
  for (let column = 0; column < row.length; column++) {
    const code = upperCode(row.charCodeAt(column));
    if (code >= ASCII || !isKnownResidue(code)) continue;
    const bits = (code << 1) | 1;
    const first = (column >> 5) * WORDS;
    for (let word = 0; word < WORDS; word++) {
      words[first + word] = (words[first + word] ?? 0) | (((bits >> word) & 1) << (column & 31));
    }
  }
  return words;
}

/** Counts the columns where two packed rows both have a known residue, and those where it is the same in any case. */
export function comparePair(a: Int32Array, b: Int32Array): PairCounts {
  let pairs = 0;
  let identicalPairs = 0;
  for (let first = 0; first < a.length; first += WORDS) {
    const paired = (a[first] ?? 0) & (b[first] ?? 0);
    let different = 0;
    for (let at = first + 1; at < first + WORDS; at++) different |= (a[at] ?? 0) ^ (b[at] ?? 0);
    pairs += countBits(paired);
    identicalPairs += countBits(paired & ~different);
  }
  return { pairs, identicalPairs };
}

function countBits(word: number): number {
  const twos = (word - ((word >>> 1) & 0x55555555)) | 0;
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** For each row, whether it is more identical than `fraction` to an earlier row that is not redundant itself. */
export function findRedundant(rows: readonly string[], fraction: number): boolean[] {
  if (!(fraction >= 0 && fraction <= 1))
    throw new RangeError(`the identity is a fraction from 0 to 1, not ${fraction}`);
  const kept: Int32Array[] = [];
  return rows.map((row) => {
    const packed = packRow(row);
    const redundant = kept.some((earlier) => {
      const { pairs, identicalPairs } = comparePair(earlier, packed);
      return pairs > 0 && identicalPairs / pairs > fraction;
    });
    if (!redundant) kept.push(packed);
    return redundant;
  });
}
