import { guessAlphabet } from '../../model/alignment/alphabet.js';
import { majorityConsensus } from '../../model/alignment/consensus.js';
import { LocatableSeq } from '../../model/alignment/locatable-seq.js';
import { positionsIn } from '../../model/alignment/positions.js';
import type { AlignmentHeader, SequenceRecord } from '../../model/alignment/records.js';
import { MISSING, upperCode } from '../../model/alignment/symbols.js';
import { type Consensus, type Outline, TILE, type TileRow } from './catalog.js';

const MINIATURE = { rows: 96, columns: 600 };
/** A row's position is noted every so many columns, so that a tile need not count from its start. */
const NOTE_STEP = 16 * TILE.columns;
const ALPHABET_SAMPLE = { rows: 50, columns: 20_000 };

/** Puts a row's text away, and returns the function that gives the part between two columns. */
export type KeepText = (text: string) => (from: number, to: number) => string;

interface Row extends Omit<TileRow, 'text'> {
  length: number;
  /** The positions before every `NOTE_STEP`-th column. */
  notes: number[];
  part: ReturnType<KeepText>;
}

/** What the list calls an alignment. */
export function alignmentName({ id, accession }: AlignmentHeader, number: number): string {
  return id || accession || `Alignment ${number}`;
}

/** One alignment, to be looked at a tile at a time. */
export class Sheet {
  header: AlignmentHeader = {};
  readonly #keep: KeepText;
  readonly #rows: Row[] = [];
  readonly #sample: SequenceRecord[] = [];
  #columns = 0;

  constructor(keep: KeepText) {
    this.#keep = keep;
  }

  add(record: SequenceRecord): void {
    const { sequence, translated = false, strand, bareName } = record;
    const row = new LocatableSeq(record);
    const notes = [0];
    for (let at = NOTE_STEP; at < sequence.length; at += NOTE_STEP)
      notes.push((notes.at(-1) as number) + positionsIn(sequence.slice(at - NOTE_STEP, at), translated));
    // The names are copied, since they may be slices that keep a whole block of the input alive.
    const { name, description } = structuredClone({
      name: bareName || row.start === undefined ? row.id : row.getNse(),
      description: row.description,
    });
    const isReversed = strand === -1 && row.end !== undefined;
    this.#rows.push({
      name,
      description,
      position: (isReversed ? row.end : row.start) ?? 1,
      direction: isReversed ? -1 : 1,
      translated,
      length: sequence.length,
      notes,
      part: this.#keep(sequence),
    });
    if (this.#sample.length < ALPHABET_SAMPLE.rows)
      this.#sample.push(
        structuredClone({ id: '', strand, translated, sequence: sequence.slice(0, ALPHABET_SAMPLE.columns) }),
      );
    this.#columns = Math.max(this.#columns, sequence.length);
  }

  outline(number: number): Outline {
    const { header } = this;
    const columns = spaced(this.#columns, MINIATURE.columns);
    const miniature = spaced(this.#rows.length, MINIATURE.rows).map((index) => {
      const row = this.#rows[index] as Row;
      const text = row.part(0, row.length);
      return columns.map((column) => text[column] ?? ' ').join('');
    });
    return {
      name: alignmentName(header, number),
      description: header.description,
      rows: this.#rows.length,
      columns: this.#columns,
      alphabet: header.alphabet ?? guessAlphabet(this.#sample),
      miniature,
    };
  }

  tile(down: number, across: number): TileRow[] {
    const from = across * TILE.columns;
    const note = Math.floor(from / NOTE_STEP);
    return this.#rows.slice(down * TILE.rows, (down + 1) * TILE.rows).map(({ length: _, notes, part, ...row }) => {
      const before = (notes[note] ?? 0) + positionsIn(part(note * NOTE_STEP, from), row.translated ?? false);
      return { ...row, text: part(from, from + TILE.columns), position: row.position + row.direction * before };
    });
  }

  consensus(across: number): Consensus {
    const from = across * TILE.columns;
    const width = Math.max(0, Math.min(TILE.columns, this.#columns - from));
    const parts = this.#rows.map((row) => row.part(from, from + width).padEnd(width, '-'));
    const text = majorityConsensus(parts, 0);
    const codes = Uint16Array.from(text, (letter) => (letter === MISSING ? 0 : upperCode(letter.charCodeAt(0))));
    const counts = new Uint32Array(width);
    for (const part of parts)
      for (let at = 0; at < width; at++) if (upperCode(part.charCodeAt(at)) === codes[at]) (counts[at] as number)++;
    return { text, agreement: Array.from(counts, (count) => Math.floor((100 * count) / parts.length)) };
  }

  findRow(text: string, after: number): number {
    const wanted = text.toLowerCase();
    const fits = ({ name }: Row): boolean => name.toLowerCase().includes(wanted);
    const later = this.#rows.findIndex((row, index) => index > after && fits(row));
    return later >= 0 ? later : this.#rows.findIndex(fits);
  }
}

/** Up to `most` evenly spaced numbers below `count`. */
function spaced(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, index) => Math.floor((index * count) / length));
}
