import { LocatableSeq } from '../alignment/locatable-seq.js';
import { SimpleAlign } from '../alignment/simple-align.js';
import { ONLY_AMINO_ACIDS } from '../alignment/symbols.js';
import { defined } from '../defined.js';
import { ConversionError } from '../errors.js';
import { formatCigar, operationsIn, withoutShifts } from './cigar.js';
import type { AlignedRows, HspInit, InputRow } from './events.js';
import { exonsOf } from './exons.js';
import { HspSide } from './hsp-side.js';
import {
  classNamed,
  type ResidueClass,
  type ResidueClassName,
  type RowName,
  rowNamed,
  type SideName,
  sideNamed,
  sideOrTotalNamed,
} from './names.js';
import { countGapOpens, countGaps, countIdentical, withoutFrameshifts } from './pairwise.js';
import { blastSides } from './programs.js';
import type { Block, Extra, HitHeader, HspRecord, ResultHeader, Side, Span } from './records.js';
import { placeResidues, type Residue } from './residues.js';
import { coveredLength, mergeSpans } from './spans.js';

/** The search and the hit that an HSP belongs to. */
export interface HspContext {
  algorithm?: string;
  queryName?: string;
  queryLength?: number;
  hitName?: string;
  hitLength?: number;
  /** The HSP's place in its hit, from 1. */
  rank?: number;
}

/** The context of the HSP that has this rank in a hit. */
export function hspContext({ algorithm, query }: ResultHeader, hit: HitHeader, rank: number): HspContext {
  return {
    algorithm,
    queryName: query.name,
    queryLength: query.length,
    hitName: hit.name,
    hitLength: hit.length,
    rank,
  };
}

export type { ResidueClass };

/** A high-scoring pair: one local alignment of the query with a hit. */
export class Hsp {
  readonly evalue: number | undefined;
  readonly pvalue: number | undefined;
  /** The number of HSPs that a sum statistic is based on. */
  readonly n: number | undefined;
  readonly bits: number | undefined;
  /** The raw score. */
  readonly score: number | undefined;
  /** Identical or similar columns. */
  readonly conserved: number | undefined;
  readonly query: HspSide;
  readonly hit: HspSide;
  readonly blocks: Block[] | undefined;
  readonly extra: Extra | undefined;
  readonly #init: HspInit;
  readonly #context: HspContext;
  #rows: AlignedRows | undefined;
  #residues: Partial<Record<Side, Residue[]>> | undefined;

  constructor(init: HspInit, context: HspContext = {}) {
    this.evalue = init.evalue;
    this.pvalue = init.pvalue;
    this.n = init.n;
    this.bits = init.bits;
    this.score = init.score;
    this.conserved = init.conserved;
    this.query = new HspSide(init.query, this, 'query');
    this.hit = new HspSide(init.hit, this, 'hit');
    this.blocks = init.blocks;
    this.extra = init.extra;
    this.#init = init;
    this.#context = context;
  }

  /** The program that found the HSP. */
  get algorithm(): string | undefined {
    return this.#context.algorithm;
  }

  /** The HSP's place in its hit as the report has it, from 1. */
  get rank(): number | undefined {
    return this.#context.rank;
  }

  /** @internal The row of a table that it was read from, where the field `input` is asked for. It is not stored. */
  get inputRow(): InputRow | undefined {
    return this.#init.inputRow;
  }

  /** Columns of the alignment, with gaps and without frameshifts. */
  get length(): number | undefined {
    return this.#init.length ?? (this.#columns('query') ?? this.#columns('hit'))?.length;
  }

  /** Identical columns. */
  get identical(): number | undefined {
    return this.#init.identical ?? this.#fromRows(countIdentical);
  }

  /** Gap characters in both rows. */
  get gaps(): number | undefined {
    return this.#init.gaps ?? this.#fromRows(countGapsInBoth);
  }

  /** The symbols between the two rows. */
  get midline(): string | undefined {
    return this.seqStr('midline');
  }

  /** One of the three rows, if the report has it. */
  seqStr(name: RowName): string | undefined {
    const row = rowNamed(name);
    const { lazyRows, query, hit, midline } = this.#init;
    if (!lazyRows) return row === 'query' ? query.sequence : row === 'hit' ? hit.sequence : midline;
    this.#rows ??= lazyRows.read();
    return this.#rows[row];
  }

  /** The P-value if there is one, else the e-value. */
  signif(): number | undefined {
    return this.pvalue ?? this.evalue;
  }

  /** Where the HSP starts and ends on a side. Throws if the input has no positions. */
  range(name: SideName = 'query'): Span {
    const side = sideNamed(name);
    const { start, end } = this[side];
    if (start === undefined || end === undefined) throw this.#missing(`${side} positions`);
    return { start, end };
  }

  /** The residues of a side without gaps (amino acids, if it is translated), or all columns for `total`. */
  alignedLength(name: SideName | 'total' = 'total'): number | undefined {
    const side = sideOrTotalNamed(name);
    if (side === 'total') return this.length;
    const row = this.seqStr(side);
    if (row !== undefined) return row.replace(/[-/\\]/g, '').length;
    const { start, end } = this[side];
    if (start === undefined || end === undefined) return undefined;
    const exons = exonsOf(this);
    if (exons) return coveredLength(exons.map((exon) => exon[side]));
    const residues = (end - start + 1) / this.#step(side);
    // In a bare table, a side longer than the alignment is translated or spliced, and nothing tells which.
    const fits = this.blocks !== undefined || residues <= (this.length ?? residues);
    return Number.isInteger(residues) && fits ? residues : undefined;
  }

  /** The gap characters in one row, or in both for `total`. */
  gapCount(name: SideName | 'total' = 'total'): number | undefined {
    const side = sideOrTotalNamed(name);
    if (side === 'total') return this.gaps;
    const row = this.#columns(side);
    if (row !== undefined) return countGaps(row);
    const residues = this.alignedLength(side);
    if (residues === undefined || this.length === undefined || residues > this.length) return undefined;
    return this.length - residues;
  }

  /** The runs of gaps in both rows: BLAST's `gapopen`. */
  gapOpens(): number | undefined {
    const stated = this.extra?.gapopen;
    if (typeof stated === 'number') return stated;
    if (this.#init.gaps === 0) return 0;
    const counted = this.#init.gapOpens ?? this.#fromRows(countGapOpensInBoth);
    if (counted !== undefined || this.extra?.cigar === undefined) return counted;
    const operations = operationsIn(this);
    return operations && withoutShifts(operations).filter(({ code }) => code === 'I' || code === 'D').length;
  }

  /** The columns that pair two different residues: BLAST's `mismatch`. */
  mismatches(): number | undefined {
    const stated = this.extra?.mismatch;
    if (typeof stated === 'number') return stated;
    const { length, identical, gaps } = this;
    return length === undefined || identical === undefined || gaps === undefined
      ? undefined
      : length - identical - gaps;
  }

  /** Identical columns as a fraction of all columns, or of one side's residues. */
  fracIdentical(side: SideName | 'total' = 'total'): number | undefined {
    const percent = side === 'total' && this.identical === undefined ? this.extra?.pident : undefined;
    return typeof percent === 'number' ? percent / 100 : fraction(this.identical, this.alignedLength(side));
  }

  /** Identical or similar columns as a fraction of all columns, or of one side's residues. */
  fracConserved(side: SideName | 'total' = 'total'): number | undefined {
    return fraction(this.conserved, this.alignedLength(side));
  }

  /**
   * The identical and the conserved residues from `start` to `end` of a side, or in all of it.
   * A codon counts if its middle base is in the range. A range that leaves the HSP is a `RangeError`.
   */
  matches(name: SideName = 'query', start?: number, end?: number): { identical: number; conserved: number } {
    const side = sideNamed(name);
    if (start === undefined && end === undefined && this.identical !== undefined && this.conserved !== undefined) {
      return { identical: this.identical, conserved: this.conserved };
    }
    const whole = this.range(side);
    const [from, to] = [start ?? whole.start, end ?? whole.end];
    if (!(whole.start <= from && from <= to && to <= whole.end)) {
      throw new RangeError(`${from}-${to} is not within the HSP's ${side} positions ${whole.start}-${whole.end}`);
    }
    const inRange = ({ start, end }: Span): boolean => from <= (start + end) / 2 && (start + end) / 2 <= to;
    const count = (kind: ResidueClass): number => this.#residuesOf(side, kind).filter(inRange).length;
    return { identical: count('identical'), conserved: count('conserved') };
  }

  /** The ascending positions of a class of residues on a side. A translated residue gives its three bases. */
  seqInds(side: SideName = 'query', kind: ResidueClassName = 'identical'): number[] {
    return this.seqRanges(side, kind).flatMap(({ start, end }) =>
      Array.from({ length: end - start + 1 }, (_, index) => start + index),
    );
  }

  /** The positions of `seqInds`, collapsed to ranges. */
  seqRanges(side: SideName = 'query', kind: ResidueClassName = 'identical'): Span[] {
    return mergeSpans(this.#residuesOf(sideNamed(side), classNamed(kind)));
  }

  /** The alignment as M, I, D and, for introns, N, in the order of the rows and with the hit as the reference. */
  cigar(): string | undefined {
    const operations = operationsIn(this);
    return operations && formatCigar(operations);
  }

  /** One side as a sequence, gaps included. Throws if the report has no rows. */
  seq(name: SideName = 'query'): LocatableSeq {
    const side = sideNamed(name);
    const { start, end, strand } = this[side];
    const id = this.#context[`${side}Name`] || side;
    const sourceLength = this.#context[`${side}Length`];
    const translated = this.isTranslated(side) || undefined;
    return new LocatableSeq({ id, start, end, strand, sequence: this.#row(side), sourceLength, translated });
  }

  /** The HSP as an alignment of two rows, the query first. Throws if the report has no rows. */
  getAln(): SimpleAlign {
    return new SimpleAlign([this.seq('query'), this.seq('hit')], defined({ score: this.score }));
  }

  toString(): string {
    return this.rank === undefined ? '[Hsp]' : `[Hsp] ${this.rank}`;
  }

  /** The HSP's stored form. */
  toJSON(): HspRecord {
    // Key by key, since a loop over the keys takes a tenth of the time of writing NDJSON.
    const record: Partial<HspRecord> = {};
    if (this.evalue !== undefined) record.evalue = this.evalue;
    if (this.pvalue !== undefined) record.pvalue = this.pvalue;
    if (this.n !== undefined) record.n = this.n;
    if (this.bits !== undefined) record.bits = this.bits;
    if (this.score !== undefined) record.score = this.score;
    if (this.length !== undefined) record.length = this.length;
    if (this.identical !== undefined) record.identical = this.identical;
    if (this.conserved !== undefined) record.conserved = this.conserved;
    if (this.gaps !== undefined) record.gaps = this.gaps;
    record.query = this.query.toJSON();
    record.hit = this.hit.toJSON();
    if (this.midline !== undefined) record.midline = this.midline;
    if (this.blocks !== undefined) record.blocks = this.blocks;
    if (this.extra !== undefined) record.extra = this.extra;
    return record as HspRecord;
  }

  /** Whether a side's positions count bases while its row shows amino acids. Its frame need not be known. */
  isTranslated(name: SideName): boolean {
    const side = sideNamed(name);
    const { frame, strand } = this[side];
    const facesProtein = Boolean(strand) && this[side === 'query' ? 'hit' : 'query'].strand === 0;
    return frame !== undefined || facesProtein || blastSides(this.algorithm)?.[side] === 'translated';
  }

  #step(side: Side): number {
    return this.isTranslated(side) ? 3 : 1;
  }

  #isNucleotide(side: Side): boolean {
    // A bare table gives proteins a strand too, so there the letters decide.
    const bases = this.algorithm !== undefined || !ONLY_AMINO_ACIDS.test(this.#row(side));
    return bases && Boolean(this[side].strand) && !this.isTranslated(side);
  }

  /** A side's row as it is counted. */
  #columns(side: Side): string | undefined {
    const row = this.seqStr(side);
    return row && withoutFrameshifts(row, this.seqStr(side === 'query' ? 'hit' : 'query'));
  }

  #fromRows<T>(compute: (query: string, hit: string) => T): T | undefined {
    const query = this.#columns('query');
    const hit = this.#columns('hit');
    return query === undefined || hit === undefined ? undefined : compute(query, hit);
  }

  #row(side: Side): string {
    const row = this.seqStr(side);
    if (row === undefined) throw this.#missing(`aligned ${side} sequence`);
    return row;
  }

  #residuesOf(side: Side, kind: ResidueClass): Residue[] {
    const nucleotides = this.#isNucleotide('query') && this.#isNucleotide('hit');
    if (kind !== 'identical' && kind !== 'gap' && !nucleotides && this.midline === undefined) {
      throw this.#missing('match line, which tells the similar residues');
    }
    this.#residues ??= {};
    this.#residues[side] ??= placeResidues({
      side,
      span: this.range(side),
      strand: this[side].strand,
      step: this.#step(side),
      query: this.#row('query'),
      hit: this.#row('hit'),
      midline: this.midline,
      // WU-BLASTN counts a match with an ambiguity code among its positives.
      nucleotides: nucleotides && (this.conserved ?? 0) <= (this.identical ?? 0),
    });
    const wanted: ResidueClass[] = kind === 'conserved' ? ['identical', 'similar'] : [kind];
    return this.#residues[side].filter(({ pairing }) => wanted.includes(pairing));
  }

  #missing(what: string): ConversionError {
    const { queryName = 'the query', hitName = 'its hit' } = this.#context;
    return new ConversionError('MISSING_VALUE', `the HSP of ${queryName} on ${hitName} has no ${what}`);
  }
}

function countGapsInBoth(query: string, hit: string): number {
  return countGaps(query) + countGaps(hit);
}

function countGapOpensInBoth(query: string, hit: string): number {
  return countGapOpens(query) + countGapOpens(hit);
}

function fraction(part: number | undefined, whole: number | undefined): number | undefined {
  return part === undefined || !whole ? undefined : part / whole;
}
