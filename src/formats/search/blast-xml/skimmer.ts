import type { XmlScanner } from '../../xml/scanner.js';
import type { ReportHit, ReportHsp, Title } from '../blast/report.js';
import type { List } from './elements.js';
import { HIT_1, HIT_2, HIT_END_1, HIT_END_2, HSP_1, HSP_2, type Layout, TITLE_2, TITLES_END_2 } from './layouts.js';
import type { OpenParts } from './parts.js';

const ZERO = 48;

/**
 * Reads hits and HSPs in BLAST's own layout a whole element at a time, which is nearly all of a report. It makes
 * the same parts as reading tag by tag does, and leaves to that whatever does not match, errors included.
 */
export class Skimmer {
  readonly #scanner: XmlScanner;
  readonly #parts: OpenParts;
  #text = '';
  #at = 0;
  #line = 0;

  constructor(scanner: XmlScanner, parts: OpenParts) {
    this.#scanner = scanner;
    this.#parts = parts;
  }

  /** Reads the next item of a list if it can, and returns the offset where reading goes on. */
  skim({ of, xml }: List, text: string, at: number): number {
    this.#text = text;
    this.#at = at;
    this.#line = this.#scanner.line;
    if (of === 'hit') {
      const hit = xml === 1 ? this.#hit1() : this.#hit2();
      if (!hit) return at;
      this.#parts.addHit(hit);
    } else {
      const hsp = xml === 1 ? this.#hsp1() : this.#hsp2();
      if (!hsp) return at;
      this.#parts.addHsp(hsp);
    }
    this.#scanner.line = this.#line;
    return this.#at;
  }

  #hit1(): ReportHit | undefined {
    const line = this.#line;
    const head = this.#match(HIT_1);
    const first = head && this.#hsp1();
    if (!first) return undefined;
    const hsps = [first];
    while (!this.#match(HIT_END_1)) {
      const hsp = this.#hsp1();
      if (!hsp) return undefined;
      hsps.push(hsp);
    }
    const title = {
      id: this.#decode(head[1], line),
      title: this.#decode(head[2], line),
      accession: this.#decode(head[3], line),
    };
    return { line, len: count(head[4]), description: [title], hsps };
  }

  #hsp1(): ReportHsp | undefined {
    const line = this.#line;
    const values = this.#match(HSP_1);
    if (!values) return undefined;
    return {
      line,
      bit_score: Number(values[1]),
      score: count(values[2]),
      evalue: Number(values[3]),
      query_from: count(values[4]),
      query_to: count(values[5]),
      hit_from: count(values[6]),
      hit_to: count(values[7]),
      query_frame: frame(values[8]),
      hit_frame: frame(values[9]),
      identity: count(values[10]),
      positive: count(values[11]),
      gaps: count(values[12]),
      align_len: count(values[13]),
      qseq: values[14],
      hseq: values[15],
      midline: values[16],
    };
  }

  #hit2(): ReportHit | undefined {
    const line = this.#line;
    if (!this.#match(HIT_2)) return undefined;
    const titles: RegExpExecArray[] = [];
    for (let title = this.#match(TITLE_2); title; title = this.#match(TITLE_2)) titles.push(title);
    const head = this.#match(TITLES_END_2);
    if (!head) return undefined;
    const hsps: ReportHsp[] = [];
    while (!this.#match(HIT_END_2)) {
      const hsp = this.#hsp2();
      if (!hsp) return undefined;
      hsps.push(hsp);
    }
    return { line, len: count(head[1]), description: titles.map((title) => this.#title2(title, line)), hsps };
  }

  #title2(values: RegExpExecArray, line: number): Title {
    return {
      id: this.#decode(values[1], line),
      accession: this.#decode(values[2], line),
      title: this.#decode(values[3], line),
      taxid: count(values[4]),
      sciname: this.#decode(values[5], line),
    };
  }

  #hsp2(): ReportHsp | undefined {
    const line = this.#line;
    const values = this.#match(HSP_2);
    if (!values) return undefined;
    return {
      line,
      bit_score: Number(values[1]),
      score: count(values[2]),
      evalue: Number(values[3]),
      identity: count(values[4]),
      positive: count(values[5]),
      query_from: count(values[6]),
      query_to: count(values[7]),
      query_strand: values[8],
      query_frame: frame(values[9]),
      hit_from: count(values[10]),
      hit_to: count(values[11]),
      hit_strand: values[12],
      hit_frame: frame(values[13]),
      align_len: count(values[14]),
      gaps: count(values[15]),
      qseq: values[16],
      hseq: values[17],
      midline: values[18],
    };
  }

  #match({ pattern, lines, optionalGroups }: Layout): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (!match) return null;
    this.#at = pattern.lastIndex;
    this.#line += lines;
    for (const group of optionalGroups) if (match[group] !== undefined) this.#line++;
    return match;
  }

  #decode(raw: string | undefined, line: number): string | undefined {
    return raw && this.#scanner.characters.decode(raw, line).trim();
  }
}

/** For a few digits, this loop is several times as fast as `Number`. */
function count(digits: string | undefined): number | undefined {
  if (digits === undefined) return undefined;
  let value = 0;
  for (let at = 0; at < digits.length; at++) value = value * 10 + digits.charCodeAt(at) - ZERO;
  return value;
}

function frame(text: string | undefined): number | undefined {
  return text?.length === 2 ? ZERO - text.charCodeAt(1) : count(text);
}
