// The stored form of search results. Positions are 1-based and inclusive, on the forward strand, with
// start <= end, in the sequence's own units. A value that is not known is absent.

/** 1 or -1, and 0 for protein. */
export type Strand = 1 | -1 | 0;

/** One of the two sequences of an HSP. */
export type Side = 'query' | 'hit';

/** A stretch of a sequence: 1-based, inclusive, `start <= end`. */
export interface Span {
  start: number;
  end: number;
}

/** Values that only one format has, by that format's own names. */
export type Extra = Record<string, string | number | boolean | string[] | number[]>;

/** Settings or statistics of a search, by name. */
export type NamedValues = Record<string, string | number>;

/** Where an HSP lies on one sequence. The positions are absent only when read from a table without them. */
export interface HspSideRecord {
  start?: number;
  end?: number;
  strand?: Strand;
  /** BLAST's reading frame, -3 to 3. Only translated sides have one. */
  frame?: number;
  /** The aligned row, with `-` for gaps, as read along its strand. */
  sequence?: string;
}

/** A gapless part of an HSP. */
export interface Block {
  query: Span;
  hit: Span;
}

/** The stored form of an `Hsp`. */
export interface HspRecord {
  evalue?: number;
  pvalue?: number;
  /** The number of HSPs that a sum statistic is based on. */
  n?: number;
  bits?: number;
  /** The raw score. */
  score?: number;
  /** Columns of the alignment, gaps included. */
  length?: number;
  identical?: number;
  /** Identical or similar columns. For nucleotides it equals `identical`. */
  conserved?: number;
  /** Gap characters in both rows. */
  gaps?: number;
  query: HspSideRecord;
  hit: HspSideRecord;
  midline?: string;
  /** The gapless parts in the alignment's order, from formats that give these rather than rows. */
  blocks?: Block[];
  extra?: Extra;
}

/** A further title of a hit's sequence. */
export interface Alias {
  name: string;
  description?: string;
  accession?: string;
}

/** A hit without its HSPs. */
export interface HitHeader {
  name: string;
  description?: string;
  accession?: string;
  length?: number;
  /** The P-value where the program reports one, else the e-value. */
  significance?: number;
  bits?: number;
  score?: number;
  /** The placeholder that stood in the file in place of the name. */
  rawId?: string;
  /** The round of an iterated search, from 1. */
  iteration?: number;
  taxids?: number[];
  aliases?: Alias[];
  extra?: Extra;
  /** @internal Its table has no titles, so its name must not pass for one. It is told only to `where`, and not stored. */
  isUntitled?: boolean;
}

/** The stored form of a `Hit`. */
export interface HitRecord extends HitHeader {
  hsps: HspRecord[];
}

/** What the user searched with. */
export interface Query {
  name: string;
  description?: string;
  accession?: string;
  length?: number;
  /** The placeholder that stood in the file in place of the name. */
  rawId?: string;
  /** @internal As for a hit. */
  isUntitled?: boolean;
}

/** What was searched in. */
export interface Database {
  name?: string;
  entries?: number;
  letters?: number;
}

/** A result without its hits. */
export interface ResultHeader {
  /** The program, in upper case: `BLASTX`, `HMMSCAN`. */
  algorithm?: string;
  algorithmVersion?: string;
  query: Query;
  database?: Database;
  parameters?: NamedValues;
  statistics?: NamedValues;
  /** What the program said of this query, such as a server's error. */
  message?: string;
  /** The number of rounds of an iterated search. */
  rounds?: number;
  converged?: boolean;
  /** The e-value up to which an iterated search takes hits into its model. */
  inclusionThreshold?: number;
  /** Set under `lenient` when damage cut the result short. What it holds is whole. */
  incomplete?: boolean;
  extra?: Extra;
}

/** The stored form of a `Result`: one line of NDJSON. */
export interface ResultRecord extends ResultHeader {
  type: 'result';
  hits: HitRecord[];
}
