// Taking columns out of an alignment, so that all that refers to columns follows.

import { withoutLostPairs } from './base-pairs.js';
import { columnsIn, rangesOf } from './column-sets.js';
import { spanOfColumns } from './positions.js';
import type { AlignmentHeader, Annotation, ColumnSet, SequenceRecord } from './records.js';
import { countResidues, isResidue } from './symbols.js';

/** Neighbouring columns, as `slice` takes them. */
type Run = readonly [from: number, to: number];

/** The columns of an alignment that are to stay. */
export class ColumnChoice {
  readonly #runs: readonly Run[];
  readonly #isSlice: boolean;

  private constructor(runs: readonly Run[], isSlice = false) {
    this.#runs = runs;
    this.#isSlice = isSlice;
  }

  /** The columns from `first` to `last`, counted from 1. */
  static between(first: number, last: number): ColumnChoice {
    return new ColumnChoice([[first - 1, last]], true);
  }

  /** Those of `width` columns whose index, from 0, passes a test. */
  static where(width: number, isKept: (index: number) => boolean): ColumnChoice {
    const runs: [number, number][] = [];
    for (let index = 0; index < width; index++) {
      if (!isKept(index)) continue;
      const run = runs.at(-1);
      if (run?.[1] === index) run[1]++;
      else runs.push([index, index + 1]);
    }
    return new ColumnChoice(runs);
  }

  get isEmpty(): boolean {
    return this.#runs.length === 0;
  }

  /** Whether it leaves out none of `width` columns. */
  keepsAll(width: number): boolean {
    const [from, to] = this.#runs[0] ?? [0, 0];
    return from === 0 && to >= width;
  }

  /** The chosen columns of a row or an annotation. */
  cut(line: string): string {
    return this.#runs.map(([from, to]) => line.slice(from, to)).join('');
  }

  /** Copies of annotations with the chosen columns. A base whose partner is left out becomes unpaired. */
  cutTracks(tracks: readonly Annotation[] | undefined): Annotation[] | undefined {
    return tracks?.map((track) => ({
      tag: track.tag,
      value: this.cut(withoutLostPairs(track, (index) => this.#runOf(index) >= 0)),
    }));
  }

  /** Changes a row to the chosen columns. Its positions become those of the first and the last residue that stay. */
  cutRow(row: SequenceRecord): void {
    const { start, end, strand, translated, sequence } = row;
    row.sequence = this.cut(sequence);
    row.residueAnnotations &&= this.cutTracks(row.residueAnnotations);
    if (start === undefined || end === undefined) return;
    const [first, last] = this.#outerResidues(sequence);
    const span = first > 0 ? spanOfColumns({ start, end, strand, translated, sequence }, first, last) : undefined;
    // Positions that never fitted the residues may be a part of the name, as in `A/swine/2009-10`.
    if (!span && first > 0 && !this.#isSlice) {
      row.end = end;
      return;
    }
    // Those that only count a row's own residues say nothing once some in its middle are gone.
    const isVoid = row.bareName && span && span.end - span.start + 1 !== countResidues(row.sequence);
    row.start = isVoid ? undefined : span?.start;
    row.end = isVoid ? undefined : span?.end;
  }

  /** Changes a header to the chosen columns. A set that has none of them is left out. */
  cutHeader(header: AlignmentHeader): void {
    header.columnAnnotations &&= this.cutTracks(header.columnAnnotations);
    header.charsets &&= this.#cutSets(header.charsets);
    header.datatypes &&= this.#cutSets(header.datatypes);
  }

  #cutSets(sets: readonly ColumnSet[]): ColumnSet[] | undefined {
    let kept = 0;
    const shifts = this.#runs.map(([from, to]) => {
      const shift = from - kept;
      kept += to - from;
      return shift;
    });
    const cut = sets.flatMap(({ name, ranges }) => {
      const columns: number[] = [];
      for (const column of columnsIn(ranges)) {
        const shift = shifts[this.#runOf(column - 1)];
        if (shift !== undefined) columns.push(column - shift);
      }
      return columns.length > 0 ? { name, ranges: rangesOf(columns) } : [];
    });
    return cut.length > 0 ? cut : undefined;
  }

  /** Which run has the column of an index, or -1. */
  #runOf(index: number): number {
    for (let low = 0, high = this.#runs.length - 1; low <= high; ) {
      const middle = (low + high) >> 1;
      const [from, to] = this.#runs[middle] as Run;
      if (index < from) high = middle - 1;
      else if (index >= to) low = middle + 1;
      else return middle;
    }
    return -1;
  }

  /** The first and the last chosen column, from 1, in which a row has a residue. They are 0 if there is none. */
  #outerResidues(row: string): [first: number, last: number] {
    let [first, last] = [0, 0];
    for (let run = 0; run < this.#runs.length && first === 0; run++) {
      const [from, to] = this.#runs[run] as Run;
      const end = Math.min(to, row.length);
      for (let at = from; at < end && first === 0; at++) if (isResidue(row.charCodeAt(at))) first = at + 1;
    }
    for (let run = this.#runs.length - 1; run >= 0 && last === 0; run--) {
      const [from, to] = this.#runs[run] as Run;
      for (let at = Math.min(to, row.length); at > from && last === 0; at--) {
        if (isResidue(row.charCodeAt(at - 1))) last = at;
      }
    }
    return [first, last];
  }
}
