// The `MD` tag: the letters of the reference where a read does not have them. `12A3^CT5` is twelve identical columns,
// an A in the reference, three identical ones, a CT that the read lacks, and five more.

import { lengthOf, type Operation } from '../../../model/search/cigar.js';

const STEP = /(\d+)|[A-Za-z*]/g;
const TAG = /^[\dA-Za-z*^]+$/;

/** The identical columns that a tag counts, or nothing if it does not describe this alignment. */
export function identicalIn(md: string, operations: readonly Operation[]): number | undefined {
  let [identical, letters] = [0, 0];
  for (const [, run] of md.matchAll(STEP)) {
    if (run === undefined) letters++;
    else identical += Number(run);
  }
  const fits = identical + letters === lengthOf(operations, 'MD') && identical <= lengthOf(operations, 'M');
  return fits && TAG.test(md) ? identical : undefined;
}

/** The letters of the reference in an alignment, from those of the read. */
export function referenceLetters(md: string, operations: readonly Operation[], read: string): string {
  let facing = '';
  let at = 0;
  for (const { code, length } of operations) {
    if (code === 'M') facing += read.slice(at, at + length);
    else if (code === 'D') facing += 'N'.repeat(length);
    if (code === 'M' || code === 'I') at += length;
  }
  let letters = '';
  for (const [letter, run] of md.matchAll(STEP)) {
    letters += run === undefined ? letter : facing.slice(letters.length, letters.length + Number(run));
  }
  return letters;
}

/** The tags `NM` and `MD` of two rows in upper case. As for samtools, N differs from every letter, itself included. */
export function describeMismatches(read: string, reference: string): { distance: number; md: string } {
  let [distance, md, run, deleting] = [0, '', 0, false];
  for (let column = 0; column < read.length; column++) {
    const [own, letter] = [read.charAt(column), reference.charAt(column)];
    if (own === letter && own !== 'N') run++;
    else {
      distance++;
      if (letter !== '-') {
        md += own !== '-' ? run + letter : deleting ? letter : `${run}^${letter}`;
        run = 0;
      }
    }
    deleting = own === '-';
  }
  return { distance, md: md + run };
}
