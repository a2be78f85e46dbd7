import type { XmlScanner } from '../../xml/scanner.js';
import { blankHsp, type ReportHit, type ReportHsp, type Title } from '../blast/report.js';
import { count, frame, real } from './digits.js';
import type { List } from './elements.js';
import {
  HIT_1,
  HIT_2,
  HIT_END_1,
  HIT_END_2,
  HSP_1,
  HSP_2,
  type Layout,
  ROW_ENDS_1,
  ROW_ENDS_2,
  type RowEnds,
  TITLE_2,
  TITLES_END_2,
} from './layouts.js';
import type { OpenParts } from './parts.js';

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
    while (!this.#pass(HIT_END_1)) {
      const hsp = this.#hsp1();
      if (!hsp) return undefined;
      hsps.push(hsp);
    }
    const title = { id: head[1], title: this.#decode(head[2], line), accession: head[3] };
    return { line, len: count(head[4]), description: [title], hsps };
  }

  #hsp1(): ReportHsp | undefined {
    const line = this.#line;
    const values = this.#match(HSP_1);
    if (!values) return undefined;
    const hsp = blankHsp(line);
    hsp.bit_score = real(values[1]);
    hsp.score = count(values[2]);
    hsp.evalue = real(values[3]);
    hsp.query_from = count(values[4]);
    hsp.query_to = count(values[5]);
    hsp.hit_from = count(values[6]);
    hsp.hit_to = count(values[7]);
    hsp.query_frame = frame(values[8]);
    hsp.hit_frame = frame(values[9]);
    hsp.identity = count(values[10]);
    hsp.positive = count(values[11]);
    hsp.gaps = count(values[12]);
    hsp.align_len = count(values[13]);
    return this.#addRows(hsp, ROW_ENDS_1);
  }

  #hit2(): ReportHit | undefined {
    const line = this.#line;
    if (!this.#pass(HIT_2)) return undefined;
    const titles: RegExpExecArray[] = [];
    for (let title = this.#match(TITLE_2); title; title = this.#match(TITLE_2)) titles.push(title);
    const head = this.#match(TITLES_END_2);
    if (!head) return undefined;
    const hsps: ReportHsp[] = [];
    while (!this.#pass(HIT_END_2)) {
      const hsp = this.#hsp2();
      if (!hsp) return undefined;
      hsps.push(hsp);
    }
    return { line, len: count(head[1]), description: titles.map((title) => this.#title2(title, line)), hsps };
  }

  #title2(values: RegExpExecArray, line: number): Title {
    return {
      id: values[1],
      accession: values[2],
      title: this.#decode(values[3], line),
      taxid: count(values[4]),
      sciname: this.#decode(values[5], line),
    };
  }

  #hsp2(): ReportHsp | undefined {
    const line = this.#line;
    const values = this.#match(HSP_2);
    if (!values) return undefined;
    const hsp = blankHsp(line);
    hsp.bit_score = real(values[1]);
    hsp.score = count(values[2]);
    hsp.evalue = real(values[3]);
    hsp.identity = count(values[4]);
    hsp.positive = count(values[5]);
    hsp.query_from = count(values[6]);
    hsp.query_to = count(values[7]);
    hsp.query_strand = values[8];
    hsp.query_frame = frame(values[9]);
    hsp.hit_from = count(values[10]);
    hsp.hit_to = count(values[11]);
    hsp.hit_strand = values[12];
    hsp.hit_frame = frame(values[13]);
    hsp.align_len = count(values[14]);
    hsp.gaps = count(values[15]);
    return this.#addRows(hsp, ROW_ENDS_2);
  }

  #addRows(hsp: ReportHsp, ends: RowEnds): ReportHsp | undefined {
    const start = this.#at;
    hsp.qseq = this.#row(hsp, ends[0]);
    hsp.hseq = hsp.qseq && this.#row(hsp, ends[1]);
    hsp.midline = hsp.hseq && this.#row(hsp, ends[2]);
    return hsp.midline && !this.#text.slice(start, this.#at).includes('&') ? hsp : undefined;
  }

  /** A row that has as many bytes as the HSP has columns, on one line. */
  #row({ align_len: length = 0 }: ReportHsp, after: Layout): string | undefined {
    const text = this.#text;
    const start = this.#at;
    const end = start + length;
    if (text.indexOf('<', start) !== end || text.indexOf('\n', start) < end) return undefined;
    this.#at = end;
    return this.#pass(after) ? text.slice(start, end) : undefined;
  }

  #pass({ pattern, lines }: Layout): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    this.#at = pattern.lastIndex;
    this.#line += lines;
    return true;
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
