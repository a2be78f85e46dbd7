// What the built-in readers, the edits and the built-in writers tell each other, beyond the public contracts.

import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';

/** How an alignment comes to an edit or a writer. */
export interface Passage {
  /** A large alignment can come in parts, each with some of its rows. Only the last is sure to have the whole header. */
  isFirst: boolean;
  isLast: boolean;
  /** It was read as an alignment, and not made of an HSP or by a caller. */
  isFromFile?: boolean;
  /** A reader has checked the symbols of its rows. */
  isChecked?: boolean;
  /** It was read as A2M or A3M, so a column of dots is an insertion even if no row is left that fills it. */
  isFromA3m?: boolean;
  /** Its rows have their insertions as A3M has them, without the dots that would align them. */
  isUnexpanded?: boolean;
}

/** The passage of an alignment of which nothing more is known. */
export const WHOLE: Passage = { isFirst: true, isLast: true };

/** What a writer can take, and so what those before it may leave undone. */
export interface Abilities {
  /** It writes each row without knowing the others. */
  takesParts?: boolean;
  /** With `takesParts`: takes all parts of one alignment, and asks for each only when its bytes are wanted. */
  inSteps?(parts: Iterable<[SimpleAlign, Passage]>): void;
  /** It writes A3M. */
  takesUnexpanded?: boolean;
  /** It writes a row's id alone, and the positions somewhere else. */
  positionsApart?: boolean;
  /** It writes each name whole, and makes no other use of the positions. */
  copiesNames?: boolean;
  /** Present if it writes only names and rows: whether it has told of the loss of all else, so that more is no news. */
  ignoresNotes?(): boolean;
}

/** What a reader does, and so what those after it may leave undone. */
export interface ReaderTraits {
  /** It checks the symbols of the rows. */
  checksRows?: boolean;
  /** It follows `a3mRows`. */
  readsA3m?: boolean;
}

/** What a reader is told of the use of its events. */
export interface ReadHints {
  /** A3M's insertions are not to be aligned. With `verbatim`, the records also get notes on how the file spells them. */
  a3mRows?: 'unexpanded' | 'verbatim';
  /** All rows of an alignment are held until its end, so they may come late and share their memory. */
  holdsRows?: boolean;
  /** A name may be given whole as the id, with its positions. */
  copiesNames?: boolean;
  /** Present if only names and rows are written: whether all else need only be checked, from here on. */
  ignoresNotes?(): boolean;
}

/** Hears of each change of a row's name, by an edit or by a writer. */
export interface Renaming {
  /** @internal */
  onRename?(row: SequenceRecord, from: string, to: string): void;
}
