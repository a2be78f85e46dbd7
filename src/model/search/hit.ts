import type { Hsp } from './hsp.js';
import { parseIdentifiers } from './identifiers.js';
import { type SideName, sideNamed } from './names.js';
import type { Alias, Extra, HitHeader, HitRecord, Query } from './records.js';
import { coveredLength } from './spans.js';
import { alignedSpans, tiledFraction } from './tiling.js';

/** A sequence or model of the database that the query matched. */
export class Hit {
  name: string;
  description: string | undefined;
  length: number | undefined;
  /** The report's P-value or e-value for the hit as a whole, else that of its best HSP. */
  significance: number | undefined;
  /** The report's bit score for the hit as a whole, else that of its best HSP. */
  bits: number | undefined;
  /** The report's raw score for the hit as a whole, else that of its best HSP. */
  score: number | undefined;
  /** The placeholder that stood in the file in place of the name. */
  rawId: string | undefined;
  /** The round of an iterated search, from 1. */
  iteration: number | undefined;
  taxids: number[] | undefined;
  /** Further titles of the same sequence. */
  aliases: Alias[] | undefined;
  extra: Extra | undefined;
  hsps: Hsp[];
  readonly #accession: string | undefined;
  readonly #isUntitled: boolean | undefined;
  readonly #query: Query | undefined;

  /** `query` is needed only for the coverage of the query. */
  constructor(header: HitHeader, hsps: Hsp[] = [], query?: Query) {
    this.name = header.name;
    this.description = header.description;
    this.length = header.length;
    this.significance = header.significance;
    this.bits = header.bits;
    this.score = header.score;
    this.rawId = header.rawId;
    this.iteration = header.iteration;
    this.taxids = header.taxids;
    this.aliases = header.aliases;
    this.extra = header.extra;
    this.hsps = hsps;
    this.#accession = header.accession;
    this.#isUntitled = header.isUntitled;
    this.#query = query;
    for (const hsp of hsps) {
      if (header.significance === undefined) this.significance = least(this.significance, hsp.signif());
      if (header.bits === undefined) this.bits = greatest(this.bits, hsp.bits);
      if (header.score === undefined) this.score = greatest(this.score, hsp.score);
    }
  }

  /** The accession that the report gives, else the one in an NCBI or UniProt name. */
  get accession(): string | undefined {
    return this.#accession ?? parseIdentifiers(this.name).accession;
  }

  /** @internal The accession as the report gave it, which BLAST does only if it was asked to parse the names. */
  get statedAccession(): string | undefined {
    return this.#accession;
  }

  /** @internal Whether it comes from tables without titles alone. */
  get isUntitled(): boolean | undefined {
    return this.description === undefined ? this.#isUntitled : undefined;
  }

  /** The GI number in an NCBI name. */
  get gi(): string | undefined {
    return parseIdentifiers(this.name).gi;
  }

  /** The accession's version in an NCBI or UniProt name. */
  get version(): number | undefined {
    return parseIdentifiers(this.name).version;
  }

  /** The fraction of the query or the hit that lies in HSPs, overlaps counted once. It needs that side's length. */
  coverage(name: SideName = 'query'): number | undefined {
    const side = sideNamed(name);
    const length = side === 'query' ? this.#query?.length : this.length;
    const placed = this.hsps.every((hsp) => hsp[side].start !== undefined && hsp[side].end !== undefined);
    if (!length || !placed || this.hsps.length === 0) return undefined;
    return coveredLength(this.hsps.flatMap((hsp) => alignedSpans(hsp, side))) / length;
  }

  /** The fraction of a side's covered positions that are identical. HSPs that overlap in part need their rows. */
  fracIdentical(side: SideName = 'query'): number | undefined {
    return tiledFraction(this.hsps, sideNamed(side), 'identical');
  }

  /** The fraction of a side's covered positions that are identical or similar. */
  fracConserved(side: SideName = 'query'): number | undefined {
    return tiledFraction(this.hsps, sideNamed(side), 'conserved');
  }

  /** The HSP with the highest bit score, or raw score where there are no bits. The first wins a tie. */
  bestHsp(): Hsp | undefined {
    const merit = (hsp: Hsp): number => hsp.bits ?? hsp.score ?? -Infinity;
    return this.hsps.reduce((best, hsp) => (best && merit(best) >= merit(hsp) ? best : hsp), this.hsps[0]);
  }

  /** The sum of the HSPs' bit scores. */
  totalBits(): number | undefined {
    return sum(this.hsps.map((hsp) => hsp.bits));
  }

  /** The sum of the HSPs' raw scores. */
  totalScore(): number | undefined {
    return sum(this.hsps.map((hsp) => hsp.score));
  }

  /** The hit's stored form. */
  toJSON(): HitRecord {
    const record: Partial<HitRecord> = { name: this.name };
    const { accession } = this;
    if (this.description !== undefined) record.description = this.description;
    if (accession !== undefined) record.accession = accession;
    if (this.length !== undefined) record.length = this.length;
    if (this.significance !== undefined) record.significance = this.significance;
    if (this.bits !== undefined) record.bits = this.bits;
    if (this.score !== undefined) record.score = this.score;
    if (this.rawId !== undefined) record.rawId = this.rawId;
    if (this.iteration !== undefined) record.iteration = this.iteration;
    if (this.taxids !== undefined) record.taxids = this.taxids;
    if (this.aliases !== undefined) record.aliases = this.aliases;
    if (this.extra !== undefined) record.extra = this.extra;
    record.hsps = this.hsps.map((hsp) => hsp.toJSON());
    return record as HitRecord;
  }
}

function least(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || (b !== undefined && b < a) ? b : a;
}

function greatest(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || (b !== undefined && b > a) ? b : a;
}

function sum(values: (number | undefined)[]): number | undefined {
  if (values.length === 0 || !values.every((value) => value !== undefined)) return undefined;
  return values.reduce((total, value) => total + value);
}
