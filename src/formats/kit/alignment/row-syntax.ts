// How the formats spell a row's name and residues.

import type { SequenceRecord } from '../../../model/alignment/records.js';

const [DASH, SLASH, ZERO, NINE] = [45, 47, 48, 57];
const MOST_DIGITS = 15;

/** One range and eight characters at a step are several times as fast as a class that leaves out `>`. */
const VISIBLE = new RegExp(`(?:${'[!-~]'.repeat(8)})*[!-~]*`, 'y');

/** The first character that no row can have, if there is one. Rows have visible ASCII, but for the `>` that begins a FASTA title. */
export function strayIn(text: string): string | undefined {
  VISIBLE.lastIndex = 0;
  VISIBLE.test(text);
  const title = text.indexOf('>');
  return text[title < 0 ? VISIBLE.lastIndex : Math.min(title, VISIBLE.lastIndex)];
}

/** The row that a name stands for. `id/12-80` gives positions, and `id/80-12` the same on the minus strand. */
export function namedRow(name: string, sequence: string): SequenceRecord {
  const to = positionBefore(name, name.length, DASH);
  const from = to && positionBefore(name, to.mark, SLASH);
  return from ? placedRow(name.slice(0, from.mark), from.value, to.value, sequence) : { id: name, sequence };
}

/** A row that runs from one position to another. Positions that descend mean the minus strand. */
export function placedRow(id: string, from: number, to: number, sequence: string): SequenceRecord {
  return { id, start: Math.min(from, to), end: Math.max(from, to), strand: from > to ? -1 : 1, sequence };
}

/** Where the `/start-end` of a name begins, or the name's length if it has none. */
export function idLength(name: string): number {
  return namedRow(name, '').id.length;
}

/** The position that ends at `end`, and where its `mark` is. A leading zero shows a date, as in `A/duck/Chiba/05-06`. */
function positionBefore(name: string, end: number, mark: number): { value: number; mark: number } | undefined {
  let value = 0;
  let digit = 0;
  for (let at = end - 1, unit = 1; at > 0 && end - at <= MOST_DIGITS + 1; at--, unit *= 10) {
    const code = name.charCodeAt(at);
    if (code < ZERO || code > NINE) return code === mark && digit > 0 ? { value, mark: at } : undefined;
    digit = code - ZERO;
    value += digit * unit;
  }
  return undefined;
}
