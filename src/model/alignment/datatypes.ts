import type { ColumnSet } from './records.js';
import type { SimpleAlign } from './simple-align.js';

/** The columns of each kind of data: as stated, or else all of one kind. Digits are the states of discrete characters. */
export function datatypesOf(alignment: SimpleAlign): ColumnSet[] {
  if (alignment.datatypes?.length) return alignment.datatypes;
  const isDiscrete = alignment.sequences.some(({ sequence }) => /\d/.test(sequence));
  const name = isDiscrete ? 'standard' : alignment.detectAlphabet();
  return [{ name, ranges: [{ start: 1, end: alignment.length() }] }];
}
