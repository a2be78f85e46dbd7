import type { HspInit } from '../../../model/search/events.js';
import type { SideKind, SideKinds } from '../../../model/search/programs.js';
import type { HspSideRecord, Side } from '../../../model/search/records.js';
import type { Lines } from '../../kit/scan/lines.js';
import type { Reporting } from './dialects.js';
import { HspHeader } from './hsp-header.js';
import { failUnexpected, skipToolMessage } from './prose.js';
import { PATTERN_MARKS, PrintedRows, QUERY, Row, SUBJECT } from './rows.js';
import { Track } from './track.js';

const SPACE = 32;
const FULL_ROW = 60;

/** What is known of an HSP's two sequences from outside it. */
export interface Sequences {
  kinds: SideKinds | undefined;
  queryLength: number | undefined;
  hitLength: number | undefined;
}

/** Reads HSPs line by line. It checks and counts their rows, but leaves them in the text. */
export class HspReader {
  readonly #lines: Lines;
  readonly #context: Reporting;
  readonly #header: HspHeader;
  readonly #row = new Row();
  readonly #query = new Track();
  readonly #hit = new Track();
  #expects: 'query' | 'midline' | 'hit' = 'query';
  #firstLine = 0;
  #columns = 0;
  /** The columns that only mark a frameshift. DIAMOND leaves them out of the length and the gaps. */
  #shifts = 0;
  /** The width of the last row of the query, and the column at which it ends. */
  #width = 0;
  #margin = 0;
  /** With `noseqs`, WU-BLAST prints `Query: 5 - 812` and `Sbjct: 16 - 805` in place of the rows. */
  #rangesOnly = false;
  /** The rows in earlier blocks, and where they start and end in this one. */
  #earlier = '';
  #from = -1;
  #to = 0;

  constructor(lines: Lines, context: Reporting) {
    this.#lines = lines;
    this.#context = context;
    this.#header = new HspHeader(lines, context);
  }

  /** Starts an HSP if the current line is the first of one. */
  begin(): boolean {
    if (!this.#header.begin()) return false;
    this.#query.reset();
    this.#hit.reset();
    this.#expects = 'query';
    this.#firstLine = this.#lines.number;
    this.#columns = 0;
    this.#shifts = 0;
    this.#rangesOnly = false;
    this.#earlier = '';
    this.#from = -1;
    return true;
  }

  /** Whether no more rows can follow. Early versions of BLAST 2.0 leave the query's gaps out of the length. */
  get whole(): boolean {
    const announced = this.#columns - this.#shifts === this.#header.length && this.#expects === 'query';
    return announced && (this.#query.gaps === 0 || this.#width !== FULL_ROW);
  }

  /** Reads the current line if it belongs to the HSP. */
  take(): boolean {
    const lines = this.#lines;
    if (this.#expects === 'midline') this.#readMidline();
    else if (this.#expects === 'hit') this.#readHitRow();
    else if (lines.blank) return true;
    else if (this.#columns === 0 && this.#header.length === undefined) return this.#readOtherLine();
    else if (this.#row.scan(lines, QUERY)) this.#readQueryRow();
    else return this.#readOtherLine();
    return true;
  }

  /** Saves the rows from a block that has been read to its end. */
  endBlock(): void {
    if (this.#from < 0) return;
    this.#earlier += this.#lines.text.slice(this.#from);
    this.#from = 0;
    this.#to = 0;
  }

  /** Checks the HSP as a whole, after its last line. */
  finish({ kinds: known, queryLength, hitLength }: Sequences): HspInit {
    const { evalue, pvalue, n, bits, score, length, identical, positives, strands, frames, extra } = this.#header;
    this.#checkLength();
    const query = this.#query;
    const hit = this.#hit;
    const besidesShifts = (count: number): number => Math.max(0, count - this.#shifts);
    const text = this.#earlier + this.#lines.text.slice(this.#from, this.#to);
    const lazyRows = this.#rangesOnly ? undefined : new PrintedRows(text);
    const kinds = known && (!frames || known.query !== known.hit) ? known : this.#inferKinds();
    return {
      evalue,
      pvalue,
      n,
      bits,
      score,
      length,
      identical,
      conserved: positives ?? (kinds.query === 'nucleotide' ? identical : undefined),
      gaps: lazyRows ? besidesShifts(query.gaps + hit.gaps) : this.#gapsOfRanges(kinds),
      query: this.#place('query', kinds.query, strands?.[0] ?? frames?.[0], queryLength),
      hit: this.#place('hit', kinds.hit, strands?.[1] ?? frames?.at(-1), hitLength),
      extra,
      lazyRows,
      gapOpens: lazyRows && besidesShifts(query.gapOpens + hit.gapOpens),
    };
  }

  #readOtherLine(): boolean {
    const lines = this.#lines;
    if (this.#columns === 0 && this.#header.take(lines.start)) return true;
    return lines.test(PATTERN_MARKS) || skipToolMessage(lines, this.#context);
  }

  #readQueryRow(): void {
    const lines = this.#lines;
    const row = this.#row;
    if (this.#from < 0) this.#from = lines.start;
    this.#width = row.to - row.from;
    this.#margin = row.to - lines.start;
    this.#query.add(row, lines);
    if (this.#header.frames) this.#shifts += row.countFrameshifts(lines);
    this.#expects = 'midline';
  }

  #readMidline(): void {
    const lines = this.#lines;
    if (lines.initial <= SPACE && lines.end - lines.start <= this.#margin) this.#expects = 'hit';
    else if (this.#columns === 0 && this.#width === this.#query.gaps && this.#width === 1) this.#readRanges();
    else if (!lines.test(PATTERN_MARKS)) failUnexpected(lines, this.#context, 'in place of a match line');
  }

  #readHitRow(): void {
    const lines = this.#lines;
    const row = this.#row;
    if (!row.scan(lines, SUBJECT)) failUnexpected(lines, this.#context, 'in place of a Sbjct row');
    const width = row.to - row.from;
    if (width !== this.#width) {
      this.#context.fail('MALFORMED', `the Sbjct row has ${width} columns, but the Query row has ${this.#width}`);
    }
    this.#hit.add(row, lines);
    if (this.#header.frames) this.#shifts += row.countFrameshifts(lines);
    this.#columns += width;
    this.#to = lines.next;
    this.#expects = 'query';
  }

  #readRanges(): void {
    const row = this.#row;
    Object.assign(this.#query, { first: row.first, last: row.last });
    if (!row.scan(this.#lines, SUBJECT) || row.to - row.from !== 1) {
      failUnexpected(this.#lines, this.#context, 'in place of a Sbjct range');
    }
    Object.assign(this.#hit, { first: row.first, last: row.last });
    this.#rangesOnly = true;
    this.#columns = this.#header.length ?? 0;
    this.#expects = 'query';
  }

  #checkLength(): void {
    const { length } = this.#header;
    if (this.#expects !== 'query') this.#context.fail('MALFORMED', 'the last Query row has no Sbjct row');
    if (length === undefined) this.#context.fail('MALFORMED', 'the HSP has no line of identities');
    if (this.#columns - this.#shifts === length || this.#columns === length) return;
    const reason = `the rows of the HSP have ${this.#columns} columns, but its header says ${length}`;
    // Too many cannot come from lost lines, and the positions will show whether the rows belong together.
    if (this.#columns - this.#shifts > length) this.#context.warn('HSP_LENGTH', reason, this.#firstLine);
    else this.#context.fail('MALFORMED', reason);
  }

  /** For bl2seq and DIAMOND, which do not name the program, and for RPS-BLAST, which translates if it has to. */
  #inferKinds(): SideKinds {
    const { strands, frames } = this.#header;
    if (strands) return { query: 'nucleotide', hit: 'nucleotide' };
    const kindOf = (track: Track): SideKind =>
      frames && (frames.length > 1 || track.span > 2 * track.residues) ? 'translated' : 'protein';
    return { query: kindOf(this.#query), hit: kindOf(this.#hit) };
  }

  #gapsOfRanges(kinds: SideKinds): number | undefined {
    const residues = (track: Track, kind: SideKind): number => track.span / (kind === 'translated' ? 3 : 1);
    const gaps = 2 * this.#columns - residues(this.#query, kinds.query) - residues(this.#hit, kinds.hit);
    return Number.isInteger(gaps) && gaps >= 0 ? gaps : undefined;
  }

  #place(side: Side, kind: SideKind, stated: number | undefined, length: number | undefined): HspSideRecord {
    const track = side === 'query' ? this.#query : this.#hit;
    const record = track.place(kind, stated, length);
    const { first, last, residues, breakLine } = track;
    const inOrder = Math.min(first, last) > 0 && (record.strand === -1 ? first >= last : first <= last);
    if (!inOrder || !Number.isSafeInteger(first + last)) this.#failOn(side, `cannot run from ${first} to ${last}`);
    const fits = breakLine === 0 && track.span === residues * (kind === 'translated' ? 3 : 1);
    // Programs differ in how they number the bases around a frameshift.
    if (fits || this.#rangesOnly || (kind === 'translated' && this.#shifts > 0)) return record;
    if (breakLine > 0) return this.#failOn(side, 'do not go on from the row before', breakLine);
    return this.#failOn(side, `${first} to ${last} do not fit its ${residues} residues`);
  }

  #failOn(side: Side, fault: string, line: number = this.#firstLine): never {
    return this.#context.fail('MALFORMED', `the HSP's ${side} positions ${fault}`, line);
  }
}
