// How the formats spell a row's name and residues.

import type { SequenceRecord } from '../../model/alignment/records.js';

/** Leading zeros mark a date or a serial number, as in the strain `A/duck/Chiba/05-06`. */
const POSITIONS = /\/([1-9]\d{0,14})-([1-9]\d{0,14})$/;

/** Finds what cannot be in a row of any format. */
export const NOT_A_SYMBOL = strayFinder('');

/** Finds all but visible ASCII, the `>` that begins a FASTA title, and the contents of a character class. */
export function strayFinder(forbidden: string): RegExp {
  return new RegExp(`[\\0- \\x7f-\\uffff>${forbidden}]`);
}

/** The row that a name stands for. `id/12-80` gives positions, and `id/80-12` the same on the minus strand. */
export function namedRow(name: string, sequence: string): SequenceRecord {
  const found = POSITIONS.exec(name);
  if (!found || found.index === 0) return { id: name, sequence };
  return placedRow(name.slice(0, found.index), Number(found[1]), Number(found[2]), sequence);
}

/** A row that runs from one position to another. Positions that descend mean the minus strand. */
export function placedRow(id: string, from: number, to: number, sequence: string): SequenceRecord {
  return { id, start: Math.min(from, to), end: Math.max(from, to), strand: from > to ? -1 : 1, sequence };
}

/** Where the `/start-end` of a name begins, or the name's length if it has none. */
export function idLength(name: string): number {
  return POSITIONS.exec(name)?.index || name.length;
}
