import type { Alphabet } from '../model/alignment/records.js';
import type { Side } from '../model/search/records.js';

/** What a reader may need to be told about a file. */
export interface FormatReadOptions {
  /** The columns of a table that has no header, as given to BLAST, DIAMOND or MMseqs2. */
  inputFields?: string | readonly string[];
  /** The program that wrote a table which does not say, such as `blastx` or `hmmscan`. */
  program?: string;
  /** Sequence lengths by name, for tables and other formats that print none. They turn AXT's minus-strand positions into forward ones. */
  sizes?: Readonly<Record<string, number>>;
  /** @internal The columns of the output, since for `input` a table's rows must be kept. */
  fields?: string | readonly string[];
  /** @internal The fields of the condition, which must know of titles that a table lacks. `swap` turns their sides. */
  whereFields?: readonly string[];
  /** @internal */
  swap?: boolean;
  /** How names end in a PHYLIP file that can be read both ways. */
  inputPhylipNames?: 'strict' | 'relaxed';
  /** The order of rows in a PHYLIP file that can be read both ways. */
  inputPhylipLayout?: 'interleaved' | 'sequential';
  /** The deepest nesting of XML elements, JSON values or NEXUS comments. */
  maxDepth?: number;
}

/** @internal What the top of an input tells a table that is made of it. */
export interface Outline {
  /** What a row stands for, unless `level` says. */
  level?: 'hit';
  /** For the field `input`: the columns as the reader knows them, and as the input calls them. */
  table?: {
    columns: readonly string[];
    names: readonly string[];
    header?: { line: string; separator: string };
  };
}

/** How a writer lays out its output. Each writer takes the options that apply to it. */
export interface FormatWriteOptions {
  /** The columns of a table, by BLAST's names, with commas or spaces between them. */
  fields?: string | readonly string[];
  /** @internal That of the first input. */
  outline?: Outline;
  /** Whether `tsv` and `csv` begin with the names of their columns. They do by default. */
  header?: boolean;
  /** What a row of a table stands for. An HSP by default. */
  level?: 'hsp' | 'hit' | 'result';
  /** Gives `blast-tab` the comment lines of `-outfmt 7`. */
  comments?: boolean;
  /** The sequence that `gff3`, `bed` and `paf` place their features on. The hit by default. */
  on?: Side;
  /** Names the rows of alignments by their id alone, without `/start-end`. */
  flatNames?: boolean;
  /** A file to write the old and the new name of each renamed row to. Only a function with a destination writes it. */
  nameMap?: string;
  /** Residues per line in the alignment formats that wrap. 0 does not wrap. */
  lineWidth?: number;
  /** `strict` cuts PHYLIP names to ten characters. Relaxed by default. */
  phylipNames?: 'strict' | 'relaxed';
  /** By default each row is on one line, unless they are very long: then they are interleaved. */
  phylipLayout?: 'interleaved' | 'sequential';
  /** The kind of residues in alignments, in place of what the file says or the letters suggest. */
  alphabet?: Alphabet;
}
