// A table states other figures of an HSP than its record has, so those are taken from what its reader makes of each row.

import { arena } from '../../../model/batch/arena.js';
import * as keys from '../../../model/batch/keys.js';
import type { Rows } from '../../../model/batch/rows.js';
import type { Scan } from '../../../model/batch/scan.js';
import { settle } from '../../../model/batch/settle.js';
import type { Extra, HspSideRecord, Side } from '../../../model/search/records.js';

/** The keys that are ASCII and need no escapes, as the printer's prefixes must be. */
const PLAIN_KEY = /^[a-z]\w*$/i;

/**
 * Gives some rows the columns of their HSPs, and returns those of `extra`. Returns nothing unless every HSP has an
 * e-value and positions, and is all numbers.
 */
export function addFigures(scan: Scan, rows: Rows): ExtraFigures | undefined {
  const column = (): Float64Array => arena.numbers(rows.length);
  const [length, identical, conserved, gaps, n] = [column(), column(), column(), column(), column()];
  const [query, hit] = [new SideFigures(rows.length), new SideFigures(rows.length)];
  const extras = new ExtraFigures(rows.length);
  const ids = rows.ids('hsp');
  for (let row = 0; row < ids.length; row++) {
    const hsp = scan.hspInit(ids[row] as number);
    if (hsp.evalue === undefined || hsp.pvalue !== undefined || !hsp.extra) return undefined;
    if (!query.take(hsp.query, row) || !hit.take(hsp.hit, row) || !extras.take(hsp.extra, row)) return undefined;
    length[row] = hsp.length ?? Number.NaN;
    identical[row] = hsp.identical ?? Number.NaN;
    conserved[row] = hsp.conserved ?? Number.NaN;
    gaps[row] = hsp.gaps ?? Number.NaN;
    n[row] = hsp.n ?? Number.NaN;
  }
  rows.withColumn(keys.LENGTH, length).withColumn(keys.IDENTICAL, identical).withColumn(keys.CONSERVED, conserved);
  rows.withColumn(keys.GAPS, gaps).withColumn(keys.SUMMED, n);
  query.addTo(rows, 'query');
  hit.addTo(rows, 'hit');
  return extras;
}

class SideFigures {
  readonly #starts: Float64Array;
  readonly #ends: Float64Array;
  readonly #strands: Float64Array;
  readonly #frames: Float64Array;

  constructor(length: number) {
    this.#starts = arena.numbers(length);
    this.#ends = arena.numbers(length);
    this.#strands = arena.numbers(length);
    this.#frames = arena.numbers(length);
  }

  take({ start, end, strand, frame, sequence }: HspSideRecord, row: number): boolean {
    this.#starts[row] = start ?? Number.NaN;
    this.#ends[row] = end ?? Number.NaN;
    this.#strands[row] = strand ?? Number.NaN;
    this.#frames[row] = frame ?? Number.NaN;
    return start !== undefined && sequence === undefined;
  }

  addTo(rows: Rows, side: Side): void {
    const { start, end, strand, frame } = keys.SIDES[side];
    rows.withColumn(start, this.#starts).withColumn(end, this.#ends);
    rows.withColumn(strand, this.#strands).withColumn(frame, this.#frames);
  }
}

/** The numbers under each key of `extra`. */
export class ExtraFigures {
  /** In the order in which a row has them, so a key may have two. Every row has the first. */
  readonly columns: { key: string; values: Float64Array }[] = [];
  readonly #length: number;

  constructor(length: number) {
    this.#length = length;
  }

  /** Returns false unless the values are numbers. */
  take(extra: Extra, row: number): boolean {
    const { columns } = this;
    let next = 0;
    for (const key in extra) {
      const value = extra[key];
      let place = next;
      while (place < columns.length && columns[place]?.key !== key) place++;
      if (!Number.isFinite(value) || (next === 0 && place > 0)) return false;
      if (place === columns.length) {
        if (!PLAIN_KEY.test(key)) return false;
        columns.push({ key, values: arena.numbers(this.#length).fill(Number.NaN) });
      }
      (columns[place] as { values: Float64Array }).values[row] = value as number;
      next = place + 1;
    }
    return next > 0;
  }
}

settle(() => new SideFigures(0));
settle(() => new ExtraFigures(0));
