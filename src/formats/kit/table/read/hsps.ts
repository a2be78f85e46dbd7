import { known } from '../../../../model/batch/columns.js';
import type { HspInit } from '../../../../model/search/events.js';
import type { SideKinds } from '../../../../model/search/programs.js';
import type { Extra, HspSideRecord, Side } from '../../../../model/search/records.js';
import type { ReadContext } from '../../../reader.js';
import { evalueDecimals } from '../../blast/scores.js';
import { decodeText } from '../../text.js';
import { asksForInput, levelOf } from '../fields.js';
import { IGNORED, SHIFTED_FRAMES } from './column-names.js';
import { agreesWith, countOf, gapsOfSide, isFraction, percentOf } from './counts.js';
import { Extras } from './extras.js';
import { countsBases, positivesOf } from './mmseqs.js';
import type { Row } from './row.js';
import { SideColumns } from './sides.js';

const FIGURES = ['evalue', 'pvalue', 'n', 'bitscore', 'score', 'length', 'pident', 'fident', 'ppos'] as const;
const COUNTS = ['nident', 'positive', 'mismatch', 'gapopen', 'gaps', 'qgaps', 'sgaps', 'qgaplen', 'sgaplen'] as const;
const ROWS = ['qseq', 'sseq', 'qseq_gapped', 'sseq_gapped'];
const TAKEN = ['n', 'pident', 'mismatch', 'gapopen', ...ROWS, SHIFTED_FRAMES.query, SHIFTED_FRAMES.hit];

type Context = Pick<ReadContext<never>, 'fail' | 'options'>;

/** What a row says of its columns, and what follows from that. NaN is not known. */
type Counts = Record<'length' | 'mismatches' | 'percent' | 'gapOpens' | 'implied' | 'identical' | 'gaps', number>;

/** The values that BLAST prints in one of two forms, by the side from which it rounded them. */
export const BORDERS = { evalue: [0.1, 1, 10], bitscore: [99] };

/** Makes an HSP from the columns that concern it. */
export class HspColumns {
  readonly #row: Row;
  readonly #context: Context;
  readonly #keepsRows: boolean;
  readonly #at: Record<(typeof FIGURES | typeof COUNTS)[number], number>;
  readonly #all: number[];
  readonly #query: SideColumns;
  readonly #hit: SideColumns;
  readonly #extras: Extras;
  readonly #hasRows: boolean;
  readonly #hasStrands: boolean;
  readonly #hasFrames: boolean;
  readonly #hasGapOpens: boolean;

  constructor(row: Row, context: Context) {
    this.#keepsRows = asksForInput(context.options.fields);
    this.#row = row;
    this.#context = context;
    const entries = [...FIGURES, ...COUNTS].map((column) => [column, row.indexOf(column)]);
    this.#at = Object.fromEntries(entries);
    this.#all = row.layout.columns.flatMap((column, index) =>
      column !== IGNORED && levelOf(column) === 'hsp' ? index : [],
    );
    this.#query = new SideColumns(row, 'query', context);
    this.#hit = new SideColumns(row, 'hit', context);
    this.#hasRows = row.layout.columns.some((column) => ROWS.includes(column));
    this.#hasStrands = row.layout.columns.some((column) => column === 'qstrand' || column === 'sstrand');
    this.#hasFrames = row.layout.columns.some((column) => column === 'qframe' || column === 'sframe');
    this.#hasGapOpens = row.layout.columns.includes('gapopen');
    this.#extras = new Extras(row, 'hsp', TAKEN);
  }

  /** Whether the current row says anything of an HSP. */
  isFilled(): boolean {
    const row = this.#row;
    return this.#all.some((index) => !Number.isNaN(row.number(index)) || (row.text(index) ?? 'NA') !== 'NA');
  }

  /** The columns of the current row's alignment, or NaN. `sides` are the program's, where that is known. */
  length(sides: SideKinds | undefined): number {
    const stated = this.#row.number(this.#at.length);
    const [query, hit] = [this.#query.span(), this.#hit.span()];
    const gapOpens = this.#row.number(this.#at.gapopen);
    if (this.#hasGapOpens && gapOpens !== 0) return stated;
    if (countsBases(stated, query, hit, gapOpens === 0)) return Math.max(stated / 3, Math.min(query, hit));
    const areBothBases = sides?.query === 'translated' && sides.hit === 'translated';
    return areBothBases && stated === Math.max(query, hit) && stated % 3 === 0 ? stated / 3 : stated;
  }

  /** The counts of the current row. */
  counts(sides: SideKinds | undefined): Counts {
    const row = this.#row;
    const at = this.#at;
    const isPlaced = !this.#lacksStarts();
    const length = isPlaced ? this.length(sides) : Number.NaN;
    const mismatches = isPlaced ? row.number(at.mismatch) : Number.NaN;
    const percent = this.percentIdentical();
    // WU-BLAST counts the gaps of each row apart.
    const gapOpens = either(row.number(at.gapopen), row.number(at.qgaps) + row.number(at.sgaps));
    const implied = gapsOfSide(this.#query.span(), length) + gapsOfSide(this.#hit.span(), length);
    const rest = length - mismatches - implied;
    const stated = this.#statedIdentical(percent, length, mismatches);
    // The positions tell the gaps, and so the identical columns, only where all the row's figures agree.
    const agrees = Number.isNaN(stated) ? agreesWith(percent, rest, length) : rest === stated;
    const isExact = agrees && !(implied < gapOpens) && !(gapOpens === 0 && implied > 0);
    const identical = isExact ? rest : either(stated, countOf(percent, length));
    const gaps = either(row.number(at.gaps), isExact ? implied : row.number(at.qgaplen) + row.number(at.sgaplen));
    return { length, mismatches, percent, gapOpens, implied, identical, gaps };
  }

  /** The lengths are those of the two sequences, and `sides` are the program's, where these are known. */
  read(sides: SideKinds | undefined, queryLength: number | undefined, hitLength: number | undefined): HspInit {
    const row = this.#row;
    const at = this.#at;
    const counts = this.counts(sides);
    const { length, mismatches, percent, gapOpens, implied, identical, gaps } = counts;
    const isShifted = this.#hasFrames && this.#hasFraction();
    const hsp: HspInit = {
      evalue: known(row.number(at.evalue)),
      pvalue: known(row.number(at.pvalue)),
      n: known(row.number(at.n)),
      bits: known(row.number(at.bitscore)),
      score: known(row.number(at.score)),
      length: known(length),
      identical: known(identical),
      conserved: known(either(this.#conserved(counts), sides?.query === 'nucleotide' ? identical : Number.NaN)),
      gaps: known(gaps),
      query: this.side('query', sides, queryLength),
      hit: this.side('hit', sides, hitLength),
      extra: this.#extras.addTo(statedCounts(percent, mismatches, gapOpens)),
    };
    if (hsp.extra) this.#mendExtra(hsp.extra, counts, isShifted);
    if (this.#keepsRows) hsp.inputRow = { layout: row.layout, line: decodeText(row.line) };
    this.#noteBorderForms(hsp);
    if (Number.isNaN(implied)) for (const side of [this.#query, this.#hit]) side.addLonePosition(hsp);
    if (!sides && this.#hasStrands) for (const side of [this.#query, this.#hit]) side.addUnstatedStrand(hsp);
    if (this.#hasRows) {
      this.#query.addRow(hsp, this.#hit);
      this.#hit.addRow(hsp, this.#query);
    }
    return hsp;
  }

  /** One side of the current row, as `read` gives it. */
  side(side: Side, sides: SideKinds | undefined, sequenceLength: number | undefined): HspSideRecord {
    const columns = side === 'query' ? this.#query : this.#hit;
    if (this.#lacksStarts()) return {};
    return columns.read(sides?.[side], sequenceLength, this.length(sides), this.#hasFrames && this.#hasFraction());
  }

  /** BLAST chooses a form before it rounds, so 9.98 is `10.0` and 10.2 is `10`. Only the row tells which it was. */
  borderDecimals(of: 'evalue' | 'bitscore'): number | undefined {
    const value = this.#row.number(this.#at[of]);
    if (!BORDERS[of].includes(value)) return undefined;
    if (of === 'bitscore') return this.#row.width(this.#at[of]) === 2 ? 0 : undefined;
    const decimals = evalueDecimals(value) + 1;
    return this.#row.width(this.#at[of]) === value.toFixed(decimals).length ? decimals : undefined;
  }

  #noteBorderForms(hsp: HspInit): void {
    const [evalue, bitscore] = [this.borderDecimals('evalue'), this.borderDecimals('bitscore')];
    if (evalue !== undefined) hsp.extra = { ...hsp.extra, evalueDecimals: evalue };
    if (bitscore !== undefined) hsp.extra = { ...hsp.extra, bitscoreDecimals: bitscore };
  }

  /** The current row's identity in percent, or NaN. */
  percentIdentical(): number {
    const stated = this.#row.number(this.#at.pident);
    if (stated > 1 && stated <= 100) return stated;
    const fraction = this.#row.number(this.#at.fident);
    if (stated > 100 || fraction > 1) {
      const cause = 'A spreadsheet may have taken its decimal point to part thousands';
      this.#context.fail('MALFORMED', `the identity ${either(stated, fraction)} is more than all columns. ${cause}`);
    }
    if (!Number.isNaN(fraction)) return percentOf(fraction);
    const shorterSpan = Math.min(this.#query.span(), this.#hit.span());
    return isFraction(stated, this.#row.number(this.#at.length), this.#row.number(this.#at.mismatch), shorterSpan)
      ? percentOf(stated)
      : stated;
  }

  #statedIdentical(percent: number, length: number, mismatches: number): number {
    const identical = this.#row.number(this.#at.nident);
    if (identical > length || mismatches > length) {
      this.#context.fail('MALFORMED', `the row counts more columns than its length of ${length}`);
    }
    // MMseqs2 gives 0 unless it is asked to align.
    return identical === 0 && percent > 1 ? Number.NaN : identical;
  }

  /** Whether the current row gives its identity as a fraction, which tells MMseqs2. */
  #hasFraction(): boolean {
    const stated = this.#row.number(this.#at.pident);
    return !Number.isNaN(this.#row.number(this.#at.fident)) || (stated <= 1 && this.percentIdentical() !== stated);
  }

  /** MMseqs2 gives 0 for both starts where it was not asked to find them. Its length and mismatches then mean nothing. */
  #lacksStarts(): boolean {
    return this.#query.startsAtZero() && this.#hit.startsAtZero() && this.#hasFraction();
  }

  #conserved(counts: Counts): number {
    const stated = this.#row.number(this.#at.positive);
    const percent = this.#row.number(this.#at.ppos);
    if (!Number.isNaN(stated) || !(percent <= 100)) return stated;
    if (!this.#isFractionOfPairs(counts)) return countOf(percent, counts.length);
    return positivesOf(this.#positiveFraction(counts), counts.length - either(counts.gaps, counts.implied));
  }

  /** Whether `ppos` is MMseqs2's fraction. As a percentage, it would be less than the identity. */
  #isFractionOfPairs({ percent }: Counts): boolean {
    return this.#row.number(this.#at.ppos) <= 1 && !(percent <= 1);
  }

  /** MMseqs2 gives 0 without an alignment, and in a translated search it scores the bases as if they were amino acids. */
  #positiveFraction({ length }: Counts): number {
    const isTranslated = Math.max(this.#query.span(), this.#hit.span()) > 2 * length;
    return (!isTranslated && this.#row.number(this.#at.ppos)) || Number.NaN;
  }

  /** What stays in `extra` under one of BLAST's names must mean what it does in BLAST. */
  #mendExtra(extra: Extra, counts: Counts, isShifted: boolean): void {
    if (isShifted) for (const key of ['qframe', 'sframe']) delete extra[key];
    if (extra.ppos === undefined || !this.#isFractionOfPairs(counts)) return;
    const share = either(1 - either(counts.gaps, counts.implied) / counts.length, 1);
    const percent = Math.round(1000 * this.#positiveFraction(counts) * share) / 10;
    if (Number.isNaN(percent) || !Number.isNaN(this.#conserved(counts))) delete extra.ppos;
    else extra.ppos = percent;
  }
}

function either(value: number, otherwise: number): number {
  return Number.isNaN(value) ? otherwise : value;
}

function statedCounts(pident: number, mismatch: number, gapopen: number): Extra | undefined {
  if (!Number.isNaN(pident + mismatch + gapopen)) return { pident, mismatch, gapopen };
  const stated = Object.entries({ pident, mismatch, gapopen }).filter(([, value]) => !Number.isNaN(value));
  return stated.length > 0 ? Object.fromEntries(stated) : undefined;
}
