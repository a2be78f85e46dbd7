// How the formats spell a row's name and residues.

import type { SequenceRecord } from '../../model/alignment/records.js';

const [DASH, SLASH, ZERO, NINE] = [45, 47, 48, 57];
const MOST_DIGITS = 15;
const SYMBOL_RANGES = '!-=?-~';

/** The pattern of what a row can have in any format: visible ASCII, but for the `>` that begins a FASTA title. */
export const SYMBOL = `[${SYMBOL_RANGES}]`;

/** Finds what no row can have. */
export const NOT_A_SYMBOL = new RegExp(`[^${SYMBOL_RANGES}]`);

/** The row that a name stands for. `id/12-80` gives positions, and `id/80-12` the same on the minus strand. */
export function namedRow(name: string, sequence: string): SequenceRecord {
  const slash = idLength(name);
  if (slash === name.length) return { id: name, sequence };
  return placedRow(
    name.slice(0, slash),
    numberAt(name, slash + 1),
    numberAt(name, positionBefore(name, name.length)),
    sequence,
  );
}

/** A row that runs from one position to another. Positions that descend mean the minus strand. */
export function placedRow(id: string, from: number, to: number, sequence: string): SequenceRecord {
  return { id, start: Math.min(from, to), end: Math.max(from, to), strand: from > to ? -1 : 1, sequence };
}

/** Where the `/start-end` of a name begins, or the name's length if it has none. */
export function idLength(name: string): number {
  const dash = positionBefore(name, name.length) - 1;
  const slash = dash > 0 && name.charCodeAt(dash) === DASH ? positionBefore(name, dash) - 1 : -1;
  return slash > 0 && name.charCodeAt(slash) === SLASH ? slash : name.length;
}

/** Where the position that ends at `end` begins, or -1. A leading zero marks a date, as in `A/duck/Chiba/05-06`. */
function positionBefore(name: string, end: number): number {
  let at = end;
  while (at > 0 && isDigit(name.charCodeAt(at - 1))) at--;
  return at < end && end - at <= MOST_DIGITS && name.charCodeAt(at) !== ZERO ? at : -1;
}

function numberAt(name: string, from: number): number {
  let value = 0;
  for (let at = from; at < name.length && isDigit(name.charCodeAt(at)); at++)
    value = value * 10 + name.charCodeAt(at) - ZERO;
  return value;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}
