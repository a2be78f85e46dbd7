// A seeded gene family to align with the real tools.

import { DNA, PROTEIN, sequenceMaker } from './sequences.js';

const NAMES = ['kinase_A', 'kinase_B', 'sp|Q00001|KIN_C', 'kinase_with_a_long_name'];

/** Relatives of one ancestor by name, with substitutions, insertions, deletions and ragged ends. */
export function family(kind, length, seed = 7) {
  const maker = sequenceMaker(seed);
  const ancestor = maker[kind](length);
  return Object.fromEntries(
    NAMES.map((name, index) => {
      const copy = maker.mutate(ancestor, kind === 'dna' ? DNA : PROTEIN, 12);
      const at = 20 + index * 9;
      const middle = index % 2 === 0 ? copy.slice(at + 3) : maker[kind](4) + copy.slice(at);
      return [name, copy.slice(index * 2, at) + middle];
    }),
  );
}
