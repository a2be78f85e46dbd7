// In A2M and A3M, upper case and `-` are match columns, and lower case and `.` are insertions between them.

import { isInsertion } from '../../../model/alignment/match-columns.js';
import type { SequenceRecord } from '../../../model/alignment/records.js';
import { OFF_HEAP_SIZE } from '../../kit/alignment/off-heap.js';

const DOT = 46;

function isInserted(row: string, index: number): boolean {
  return isInsertion(row.charCodeAt(index));
}

/** Whether all rows have their insertions in the same columns. */
export function insertionsAreAligned(rows: readonly string[]): boolean {
  const [first = ''] = rows;
  return rows.every((row) => {
    if (row.length !== first.length) return false;
    for (let index = 0; index < row.length; index++) {
      if (isInserted(row, index) !== isInserted(first, index)) return false;
    }
    return true;
  });
}

/** The columns that it takes to hold the insertions of some rows. */
export class InsertColumns {
  /** The match columns and those of the insertions. */
  readonly width: number;
  /** Where each match column comes to lie. */
  readonly #places: Int32Array;

  constructor(rows: readonly string[], matchColumns: number) {
    const longest = new Int32Array(matchColumns + 1);
    for (const row of rows) {
      for (let index = 0, match = 0, run = 0; index < row.length; index++) {
        if (isInserted(row, index)) longest[match] = Math.max(longest[match] as number, ++run);
        else {
          match++;
          run = 0;
        }
      }
    }
    let inserted = 0;
    this.#places = longest.map((length, match) => {
      inserted += length;
      return match + inserted;
    });
    this.width = matchColumns + inserted;
  }

  /** Gives the rows their columns, with each insertion at the left of its own and `.` in the rest. */
  expand(rows: readonly SequenceRecord[]): void {
    const { width } = this;
    const height = Math.ceil(OFF_HEAP_SIZE / Math.max(1, width));
    const bytes = Buffer.allocUnsafe(Math.min(height, rows.length) * width);
    for (let first = 0; first < rows.length; first += height) {
      const batch = rows.slice(first, first + height);
      bytes.fill(DOT);
      for (const [index, { sequence }] of batch.entries()) this.#place(sequence, bytes, index * width);
      const text = bytes.toString('latin1');
      for (const [index, row] of batch.entries()) row.sequence = text.slice(index * width, (index + 1) * width);
    }
  }

  #place(row: string, bytes: Buffer, start: number): void {
    for (let index = 0, match = 0, at = start; index < row.length; index++) {
      if (!isInserted(row, index)) at = start + (this.#places[match++] as number);
      bytes[at++] = row.charCodeAt(index);
    }
  }

  /** An annotation of the match columns, with `.` for the others. */
  spread(track: string): string {
    const symbols = new Array<string>(this.width).fill('.');
    for (let match = 0; match < track.length; match++) symbols[this.#places[match] as number] = track.charAt(match);
    return symbols.join('');
  }
}
