import type { ReportHit, ReportHsp, Title } from '../../kit/blast/report.js';
import type { Kernel } from '../../kit/xml/kernel/index.js';
import type { Layout } from '../../kit/xml/layout.js';
import { UNFINISHED, type XmlScanner } from '../../kit/xml/scanner.js';
import type { Template } from '../../kit/xml/template.js';
import type { List } from './elements.js';
import { firstXml, type HitLayouts, SLOT, secondXml } from './layouts.js';
import type { OpenParts } from './parts.js';

/** A hit that the end of the block cuts waits for the next, unless this much of it has come. */
const LONGEST_WAITING_HIT = 1 << 14;

/** Shared by all readers, which is safe because each takes its values out at once. */
const known: Partial<Record<List['xml'], HitLayouts>> = {};

/**
 * Reads hits and HSPs in BLAST's own layout a whole element at a time, which is nearly all of a report. It makes
 * the same parts as reading tag by tag does, and leaves to that whatever does not match, errors included.
 */
export class Skimmer {
  readonly #scanner: XmlScanner;
  readonly #parts: OpenParts;
  readonly #kernel: Kernel;
  #text = '';
  #at = 0;
  #line = 0;

  constructor(scanner: XmlScanner, parts: OpenParts, kernel: Kernel) {
    this.#kernel = kernel;
    this.#scanner = scanner;
    this.#parts = parts;
  }

  /** Reads as many items of a list as it can, and returns the offset where reading goes on. */
  skim({ of, xml }: List, at: number): number {
    const scanner = this.#scanner;
    known[xml] ??= xml === 1 ? firstXml() : secondXml();
    const layouts = known[xml];
    let end = at;
    this.#text = scanner.window.text;
    this.#at = at;
    this.#line = scanner.line;
    while (of === 'hit' ? this.#addHit(layouts) : this.#addHsp(layouts.hsp)) {
      end = this.#at;
      scanner.line = this.#line;
    }
    return end === at && of === 'hit' && this.#isCutOff(at) ? UNFINISHED : end;
  }

  #isCutOff(at: number): boolean {
    const text = this.#text;
    const isShort = text.length - at < LONGEST_WAITING_HIT;
    // DIAMOND can leave the last hit of a query open.
    const hasEnd = (): boolean => text.includes('</Hit>', at) || text.includes('</Iteration_hits>', at);
    return isShort && !this.#scanner.ended && text.startsWith('<Hit>', at) && !hasEnd();
  }

  #addHit(layouts: HitLayouts): boolean {
    const hit = this.#hit(layouts);
    if (hit) this.#parts.addHit(hit);
    return hit !== undefined;
  }

  #addHsp(layout: Layout): boolean {
    const values = this.#read(layout);
    if (values) this.#parts.addHsp(this.#hsp(values));
    return values !== undefined;
  }

  #hit({ beforeTitles, title, afterTitles, hsp, afterHsps }: HitLayouts): ReportHit | undefined {
    const head = this.#read(beforeTitles);
    if (!head) return undefined;
    const line = this.#line - head.innerLines;
    let description: Title[] | undefined;
    let middle: Template | undefined;
    for (; !middle; middle = this.#read(afterTitles)) {
      const values = this.#read(title);
      if (!values) return undefined;
      description = added(description, this.#title(values, line));
    }
    const len = middle.integer(SLOT.len);
    let hsps: ReportHsp[] | undefined;
    do {
      const values = this.#read(hsp);
      if (!values) return undefined;
      hsps = added(hsps, this.#hsp(values));
    } while (!this.#read(afterHsps));
    return { line, len, description: description ?? [], hsps };
  }

  #title(values: Template, line: number): Title {
    return {
      id: this.#decoded(values, SLOT.id, line),
      accession: this.#decoded(values, SLOT.accession, line),
      title: this.#decoded(values, SLOT.title, line),
      taxid: values.integer(SLOT.taxid),
      sciname: this.#decoded(values, SLOT.sciname, line),
    };
  }

  #hsp(values: Template): ReportHsp {
    const line = this.#line - values.innerLines;
    return {
      line,
      bit_score: values.decimal(SLOT.bit_score),
      score: values.integer(SLOT.score),
      evalue: values.decimal(SLOT.evalue),
      identity: values.integer(SLOT.identity),
      positive: values.integer(SLOT.positive),
      density: undefined,
      pattern_from: undefined,
      pattern_to: undefined,
      query_from: values.integer(SLOT.query_from),
      query_to: values.integer(SLOT.query_to),
      query_strand: this.#decoded(values, SLOT.query_strand, line),
      query_frame: values.integer(SLOT.query_frame),
      hit_from: values.integer(SLOT.hit_from),
      hit_to: values.integer(SLOT.hit_to),
      hit_strand: this.#decoded(values, SLOT.hit_strand, line),
      hit_frame: values.integer(SLOT.hit_frame),
      align_len: values.integer(SLOT.align_len),
      gaps: values.integer(SLOT.gaps),
      qseq: values.raw(SLOT.qseq, this.#text),
      hseq: values.raw(SLOT.hseq, this.#text),
      midline: values.raw(SLOT.midline, this.#text),
      gapOpens: (values.integer(SLOT.qseq) ?? 0) + (values.integer(SLOT.hseq) ?? 0),
    };
  }

  #read(layout: Layout): Template | undefined {
    const values = layout.read(this.#kernel, this.#text, this.#at);
    if (!values) return undefined;
    this.#at = layout.end;
    this.#line += values.lines;
    return values;
  }

  #decoded(values: Template, slot: number, line: number): string | undefined {
    const raw = values.raw(slot, this.#text);
    return raw && (values.needsDecoding(slot) ? this.#scanner.characters.decode(raw, line) : raw).trim();
  }
}

/** Most lists have one item, and the first push onto an empty array would make room for seventeen. */
function added<T>(list: T[] | undefined, item: T): T[] {
  list?.push(item);
  return list ?? [item];
}
