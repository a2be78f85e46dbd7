import type { Annotation, SequenceRecord } from '../../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../../model/alignment/simple-align.js';
import type { FormatWriteOptions } from '../../../options.js';
import type { WriteContext } from '../../../writer.js';
import type { Abilities, Passage } from '../passage.js';

/** A row or an annotation, under the name that it is written with. */
export interface Line {
  name: string;
  text: string;
}

/** A row made fit for a format. */
export interface Row extends Line {
  record: SequenceRecord;
}

/** An alignment made fit for a format. Unless it is a part, it has at least one row and one column. */
export interface Sheet {
  alignment: SimpleAlign;
  passage: Passage;
  rows: Row[];
  /** The character that all gaps have, if they were given one. */
  gap: string | undefined;
  /** The number of columns. */
  width: number;
  /** The columns that go on one line, from 1 up to `width`. */
  lineWidth: number;
}

/** Which notes of a kind a format has a place for: all of them, or those that pass a test. */
type HeldNotes = true | ((note: Annotation) => boolean);

/** What a format has a place for, besides names and rows. */
export interface Holdings {
  id?: true;
  accession?: true;
  description?: true;
  score?: true;
  sourceLengths?: true;
  columnSets?: true;
  annotations?: HeldNotes;
  columnAnnotations?: HeldNotes;
  rowDescriptions?: true;
  rowAnnotations?: HeldNotes;
  residueAnnotations?: HeldNotes;
}

/** What a format asks of names. Blanks and control characters are replaced in any case, unless it quotes names. */
export interface NameRules {
  /** Positions have columns of their own, so a name is the id alone. */
  positionsApart?: boolean;
  /** Other programs find a row by its name. */
  unique?: boolean;
  /** Names that differ only in letter case are the same. */
  ignoresCase?: boolean;
  quoted?: boolean;
  /** Matches the start of a name that would be read as something else. */
  markup?: RegExp;
  /** Matches each character that a name cannot have. */
  forbidden?: RegExp;
}

/** An alignment format as a target: what it can hold, and how it lays out an alignment that fits. */
export interface Target extends Omit<Abilities, 'positionsApart'> {
  /** The format's name in messages. */
  title: string;
  holds?: Holdings;
  /** Whether other programs read a file of several alignments as that. */
  holdsSeveral?: boolean;
  /** Whether it marks the end of this alignment, so that another can follow after all. */
  marksEnd?(alignment: SimpleAlign): boolean;
  holdsRaggedRows?: boolean;
  names?: NameRules;
  /** Its usual gap character. Without it, each gap stays as it is. */
  gap?: '-';
  /** The user cannot choose another one. */
  hasFixedGaps?: boolean;
  /** The symbols that would be read as something else. */
  forbiddenSymbols?: string;
  /** The default of `lineWidth`. A format without one does not take that option. */
  lineWidth?: number;
  /** The options that it follows besides `flatNames` and `lineWidth`. */
  takes?: readonly (keyof FormatWriteOptions)[];
  /** Whether it remembers anything from one alignment to the next. */
  hasState?(options: FormatWriteOptions): boolean;
  /** What goes before the first alignment. */
  header?: string;
  /** What goes after the last. */
  footer?: string;
  /** What goes between two alignments. */
  separator?: string;
  write(sheet: Sheet, context: WriteContext): void;
}
