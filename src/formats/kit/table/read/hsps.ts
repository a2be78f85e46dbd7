import { known } from '../../../../model/batch/columns.js';
import type { HspInit } from '../../../../model/search/events.js';
import type { SideKinds } from '../../../../model/search/programs.js';
import type { Extra } from '../../../../model/search/records.js';
import type { Failing } from '../../../reader.js';
import { evalueDecimals } from '../../blast/scores.js';
import { FIELDS } from '../fields.js';
import { IGNORED } from './column-names.js';
import { agreesWith, countOf, gapsOfSide, isFraction, percentOf } from './counts.js';
import { Extras } from './extras.js';
import type { Row } from './row.js';
import { SideColumns } from './sides.js';

const FIGURES = ['evalue', 'pvalue', 'n', 'bitscore', 'score', 'length', 'pident', 'fident', 'ppos'] as const;
const COUNTS = ['nident', 'positive', 'mismatch', 'gapopen', 'gaps', 'qgaps', 'sgaps', 'qgaplen', 'sgaplen'] as const;
const ROWS = ['qseq', 'sseq', 'qseq_gapped', 'sseq_gapped'];
const TAKEN = ['n', 'pident', 'mismatch', 'gapopen', ...ROWS];

/** Makes an HSP from the columns that concern it. */
export class HspColumns {
  readonly #row: Row;
  readonly #context: Failing;
  readonly #at: Record<(typeof FIGURES | typeof COUNTS)[number], number>;
  readonly #all: number[];
  readonly #query: SideColumns;
  readonly #hit: SideColumns;
  readonly #extras: Extras;
  readonly #hasRows: boolean;
  readonly #hasStrands: boolean;

  constructor(row: Row, context: Failing) {
    this.#row = row;
    this.#context = context;
    const entries = [...FIGURES, ...COUNTS].map((column) => [column, row.indexOf(column)]);
    this.#at = Object.fromEntries(entries);
    this.#all = row.layout.columns.flatMap((column, index) =>
      column !== IGNORED && (FIELDS.get(column)?.level ?? 'hsp') === 'hsp' ? index : [],
    );
    this.#query = new SideColumns(row, 'query', context);
    this.#hit = new SideColumns(row, 'hit', context);
    this.#hasRows = row.layout.columns.some((column) => ROWS.includes(column));
    this.#hasStrands = row.layout.columns.some((column) => column === 'qstrand' || column === 'sstrand');
    this.#extras = new Extras(row, 'hsp', TAKEN);
  }

  /** Whether the current row says anything of an HSP. */
  isFilled(): boolean {
    const row = this.#row;
    return this.#all.some((index) => !Number.isNaN(row.number(index)) || (row.text(index) ?? 'NA') !== 'NA');
  }

  /** What the current row says of its columns, and what follows from that. NaN is not known. */
  counts(): Record<'length' | 'mismatches' | 'percent' | 'gapOpens' | 'implied' | 'identical' | 'gaps', number> {
    const row = this.#row;
    const at = this.#at;
    const length = row.number(at.length);
    const mismatches = row.number(at.mismatch);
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
    const { length, mismatches, percent, gapOpens, implied, identical, gaps } = this.counts();
    const hsp: HspInit = {
      evalue: known(row.number(at.evalue)),
      pvalue: known(row.number(at.pvalue)),
      n: known(row.number(at.n)),
      bits: known(row.number(at.bitscore)),
      score: known(row.number(at.score)),
      length: known(length),
      identical: known(identical),
      conserved: known(either(this.#conserved(length), sides?.query === 'nucleotide' ? identical : Number.NaN)),
      gaps: known(gaps),
      query: this.#query.read(sides?.query, queryLength, length),
      hit: this.#hit.read(sides?.hit, hitLength, length),
      extra: this.#extras.addTo(statedCounts(percent, mismatches, gapOpens)),
    };
    this.#noteBorderForms(hsp);
    if (Number.isNaN(implied)) for (const side of [this.#query, this.#hit]) side.addLonePosition(hsp);
    if (!sides && this.#hasStrands) for (const side of [this.#query, this.#hit]) side.addUnstatedStrand(hsp);
    if (this.#hasRows) {
      this.#query.addRow(hsp, this.#hit);
      this.#hit.addRow(hsp, this.#query);
    }
    return hsp;
  }

  /** BLAST chooses a form before it rounds, so 9.98 is `10.0` and 10.2 is `10`. Only the row tells which it was. */
  borderDecimals(of: 'evalue' | 'bitscore'): number | undefined {
    const value = this.#row.number(this.#at[of]);
    if (of === 'bitscore') return value === 99 && this.#row.width(this.#at[of]) === 2 ? 0 : undefined;
    if (value !== 0.1 && value !== 1 && value !== 10) return undefined;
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

  #conserved(length: number): number {
    const stated = this.#row.number(this.#at.positive);
    const percent = this.#row.number(this.#at.ppos);
    return Number.isNaN(stated) && percent <= 100 ? countOf(percent, length) : stated;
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
