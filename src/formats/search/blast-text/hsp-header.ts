import type { Extra } from '../../../model/search/records.js';
import { readNumber } from '../../kit/numbers.js';
import type { Lines } from '../../kit/scan/lines.js';
import type { Reporting } from './dialects.js';

const NUMBER = String.raw`([\deE-][\d.eE+-]*)`;
const UNSIGNED = String.raw`([\deE][\d.eE+-]*)`;
const COUNT = String.raw`(\d{1,15})`;
const PERCENT = String.raw`(?: *\( *[\d.]+%\))?`;
const EXPECT = String.raw`, *Expect(?:\((\d{1,9})\+?\))? *[=:] *${UNSIGNED}`;

/** A pattern for one of the fields that a line of the header has between its commas. */
const field = (source: string): RegExp => new RegExp(` *${source}(?:,|[ \\t]*$)`, 'my');

const BIT_SCORE = field(String.raw`Score *[=:] *${NUMBER} +bits(?: *\( *${NUMBER}\))?${EXPECT}(?:, *Method:[^,\n]*)?`);
const RAW_SCORE = field(String.raw`Score *= *${NUMBER} +\(${NUMBER} +bits\)${EXPECT}`);
const P_VALUE = field(String.raw`(?:Sum |Poisson )?P(?:\((\d{1,9})\))? = *${UNSIGNED}`);
const IDENTITIES = field(
  String.raw`Identities *[=:] *${COUNT}/${COUNT}${PERCENT}(?:, *Positives *[=:] *${COUNT}/\2${PERCENT})?` +
    String.raw`(?:, *Gaps *[=:] *\d+/\2${PERCENT})?`,
);
const STRANDS = field('Strand *[=:] *(Plus|Minus) */ *(Plus|Minus)');
const FRAMES = field('Frame *[=:] *([-+]?[0-3])(?: */ *([-+]?[0-3]))?');
const WU_SET = field(String.raw`(Group|Links) = *([\d()-]+)`);
const METHOD = field('Method:[^,\\n]*');

/** What the lines above the rows of an HSP say. One object serves HSP after HSP. */
export class HspHeader {
  evalue: number | undefined;
  pvalue: number | undefined;
  n: number | undefined;
  bits: number | undefined;
  score: number | undefined;
  length: number | undefined;
  identical: number | undefined;
  positives: number | undefined;
  /** Of the query and the hit, as 1 or -1. */
  strands: [number, number] | undefined;
  /** One for each translated side, which for a single frame may be either. */
  frames: number[] | undefined;
  extra: Extra | undefined;
  readonly #lines: Lines;
  readonly #context: Reporting;

  constructor(lines: Lines, context: Reporting) {
    this.#lines = lines;
    this.#context = context;
  }

  /** Starts anew if the current line is the first of an HSP. */
  begin(): boolean {
    const lines = this.#lines;
    const bitsFirst = lines.match(BIT_SCORE);
    const scores = bitsFirst ?? lines.match(RAW_SCORE);
    if (!scores) return false;
    this.bits = this.#number(scores[bitsFirst ? 1 : 2], 'the bit score');
    const score = scores[bitsFirst ? 2 : 1];
    this.score = score === undefined ? undefined : this.#number(score, 'the score');
    this.n = scores[3] === undefined ? undefined : Number(scores[3]);
    this.evalue = this.#number(scores[4], 'the e-value');
    this.pvalue = this.length = this.strands = this.frames = this.extra = undefined;
    return this.take((bitsFirst ? BIT_SCORE : RAW_SCORE).lastIndex);
  }

  /** Reads the fields of the current line from an offset on, and returns whether it has nothing else. */
  take(from: number): boolean {
    let at = from;
    while (at >= 0 && at < this.#lines.end) at = this.#readCounts(at) ?? this.#readSides(at) ?? this.#readRest(at);
    return at >= 0;
  }

  // Each of these gives the offset after the field that it read.

  #readCounts(at: number): number | undefined {
    const counts = this.length === undefined && this.#lines.match(IDENTITIES, at);
    if (!counts) return undefined;
    this.identical = this.#number(counts[1], 'the count of identities');
    this.length = this.#number(counts[2], 'the length');
    this.positives = counts[3] === undefined ? undefined : this.#number(counts[3], 'the count of positives');
    if (Math.max(this.identical, this.positives ?? 0) > this.length) {
      this.#context.fail('MALFORMED', 'the HSP has more identities or positives than columns');
    }
    return IDENTITIES.lastIndex;
  }

  #readSides(at: number): number | undefined {
    const strands = this.#lines.match(STRANDS, at);
    if (strands) {
      this.strands = [strands[1] === 'Plus' ? 1 : -1, strands[2] === 'Plus' ? 1 : -1];
      return STRANDS.lastIndex;
    }
    const frames = this.#lines.match(FRAMES, at);
    if (!frames) return undefined;
    const stated = [Number(frames[1]), Number(frames[2])].filter(Boolean);
    if (stated.length > 0) this.frames = stated;
    return FRAMES.lastIndex;
  }

  #readRest(at: number): number {
    const lines = this.#lines;
    const pvalue = lines.match(P_VALUE, at);
    if (pvalue) {
      if (pvalue[1] !== undefined) this.n = Number(pvalue[1]);
      this.pvalue = this.#number(pvalue[2], 'the P-value');
      return P_VALUE.lastIndex;
    }
    const [, name, value] = lines.match(WU_SET, at) ?? [];
    if (value === undefined) return lines.test(METHOD, at) ? METHOD.lastIndex : -1;
    const set: Extra = name === 'Group' ? { group: this.#number(value, 'the group') } : { links: value };
    this.extra = { ...this.extra, ...set };
    return WU_SET.lastIndex;
  }

  #number(text: string | undefined, what: string): number {
    return readNumber(this.#context, text, what);
  }
}
