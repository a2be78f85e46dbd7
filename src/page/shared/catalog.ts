// What the page asks of a file. `browse` answers from the server, and `serve` from the browser's own copy.
// Records are numbered from 1, in the file's order. Hits, rows and columns count from 0.

import type { Alphabet } from '../../model/alignment/records.js';
import type { HitRecord, ResultHeader } from '../../model/search/records.js';
import type { Census } from './census.js';

/** The filters of the page. None drops a whole query, so the numbers of the records hold under all. */
export const FILTERS = [
  'maxEvalue',
  'minBits',
  'minIdentity',
  'minCoverage',
  'minHitCoverage',
  'minLength',
  'top',
  'where',
] as const;

/** The entries of the list that are shown at once. */
export const PAGE_SIZE = 50;

/** Parameters of the service, as text. */
export type Parameters = Record<string, string>;

/** Why a request failed: the part of a problem document that the page shows. */
export interface Trouble {
  status?: number;
  code?: string;
  detail: string;
}

/** The first warning of one kind, and how many there were. */
export interface Caution {
  code: string;
  message: string;
  line?: number;
  count: number;
}

/** What is known of a file so far. */
export interface Status {
  /** The file as a command names it, with the parameters that it has to be read with. */
  path: string;
  reading: Parameters;
  size: number;
  format: string | undefined;
  kind: 'search' | 'alignment';
  /** The records that can be opened, and the share of the file that they are from. Both grow until `isWhole`. */
  records: number;
  share: number;
  isWhole: boolean;
  /** Of a search, under the filters. It follows behind `records`. */
  census?: Census;
  /** Whether asking again would tell nothing new. */
  isSettled: boolean;
  warnings: Caution[];
  /** What stopped the reading. */
  trouble?: Trouble;
}

/** Which records are listed. */
export interface Search {
  /** A part of the name, in any letter case. */
  find: string;
  show: 'all' | 'with' | 'without';
  /** From 1. */
  page: number;
}

/** A line of the list. */
export interface Entry {
  number: number;
  name: string;
  description?: string;
  /** Of a query. */
  hits?: number;
  best?: { name: string; significance?: number; identity?: number };
  incomplete?: boolean;
  /** Of an alignment, unless it is so large that counting them would hold the list up. */
  rows?: number;
  columns?: number;
}

/** A page of the list. */
export interface Listing {
  entries: Entry[];
  /** The records that fit the search. Unless `isComplete`, more may come. */
  total: number;
  isComplete: boolean;
}

/** A line of the table of hits. Identity and coverage are fractions. */
export interface HitRow {
  name: string;
  description?: string;
  length?: number;
  iteration?: number;
  bits?: number;
  score?: number;
  /** The sum over its HSPs, in bits if it has them. */
  total?: number;
  evalue?: number;
  pvalue?: number;
  identity?: number;
  queryCoverage?: number;
  hitCoverage?: number;
  /** Whether it runs with the query, against it, or both. Proteins have none. */
  strand?: '+' | '−' | '±';
  hsps: number;
  /** Its HSPs on the query, the best last. */
  bars: [start: number, end: number, merit: number | null][];
}

/** A query, with a row for each hit. */
export interface QueryPage {
  header: ResultHeader;
  hits: HitRow[];
}

/** An alignment without its residues. */
export interface Outline {
  name: string;
  description?: string;
  rows: number;
  columns: number;
  alphabet: Alphabet;
  /** The alignment from afar: evenly spaced columns of evenly spaced rows. */
  miniature: string[];
}

/** The rows and columns of one tile. */
export const TILE = { rows: 64, columns: 256 };

/** The part of a row that lies in a tile. */
export interface TileRow {
  name: string;
  description?: string;
  text: string;
  /** The position that the first residue of the text has in its own sequence, and which way the others run. */
  position: number;
  direction: 1 | -1;
  translated?: boolean;
}

/** The columns of a tile, summed up over all rows. */
export interface Consensus {
  text: string;
  /** For each column, the percentage of rows that have that residue. */
  agreement: number[];
}

/** What can be downloaded of a query's hits. */
export type Download = 'hits' | 'hsps' | 'fasta';

/** The parameters that write the tables among them. */
export const TABLES = {
  hits: { level: 'hit', fields: 'qseqid,sseqid,slen,hsps,bitscore,totalbits,evalue,pident,qcovs,scovs,sdescription' },
  hsps: { level: 'hsp', fields: 'std' },
} as const;

/** A file under one set of filters. Tiles are numbered down and across. */
export interface Catalog {
  /** `wantsCensus` puts the counting before the indexing. */
  status(wantsCensus: boolean): Promise<Status>;
  list(search: Search): Promise<Listing>;
  query(number: number): Promise<QueryPage>;
  hit(number: number, place: number): Promise<HitRecord>;
  download(number: number, what: Download): Promise<Blob>;
  outline(number: number): Promise<Outline>;
  tile(number: number, down: number, across: number): Promise<TileRow[]>;
  consensus(number: number, across: number): Promise<Consensus>;
  /** The first row after `after` whose name has a text, going round to the top, or -1. */
  findRow(number: number, text: string, after: number): Promise<number>;
}
