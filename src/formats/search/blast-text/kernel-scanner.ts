import type { Kernel, Tally } from '../../../kernel/kernel.js';
import * as layout from '../../../kernel/layout.js';
import { isFromBlast } from '../../../model/search/programs.js';
import type { HitHeader, ResultHeader } from '../../../model/search/records.js';
import { ReportScan, setSearch } from '../../kit/blast/report-scan.js';
import { nextLineWith } from '../../kit/record-start.js';
import { Lines } from '../../kit/scan/lines.js';
import { decodeText } from '../../kit/text.js';
import type { KernelScanner, Scanned } from '../../reader.js';
import { type Context, dialectOf } from './dialects.js';
import { ITERATED, OpenResult } from './open-result.js';
import { PrintedRows } from './rows.js';
import { hitOfTitle, nameTitle, type Title, TitleReader } from './title.js';

const QUERY = 'Query=';
const LONGEST_HEADER = 1 << 13;

/** What the scanner needs of the reference reader. */
export interface ReferenceState {
  /** The open result, if the next line can begin one of its hits. */
  resultAtHit(): OpenResult | undefined;
  /** Whether the next line can begin a query under the same header. */
  canEndResult(): boolean;
  /** Does that, for queries that the kernel has read. It may have read the end of their report too. */
  endResult(endsReport: boolean): void;
  /** The `carry`, as JSON, after some lines that begin a report, if they are a header and call for no message. */
  carryAfter(header: string): string | undefined;
}

/** Lets the kernel read the whole queries of BLAST+ and DIAMOND, or inside one its hits. */
export class PairwiseKernelScanner implements KernelScanner {
  readonly follower = `${QUERY}\n`;
  readonly #context: Context;
  readonly #lines: Lines;
  readonly #reference: ReferenceState;
  /** The last header that stopped the kernel. Joined reports mostly repeat theirs. */
  #header: { text: string; carry: string | undefined } | undefined;

  constructor(context: Context, lines: Lines, reference: ReferenceState) {
    this.#context = context;
    this.#lines = lines;
    this.#reference = reference;
  }

  nextStart(bytes: Buffer, from: number): number {
    const hit = nextLineWith('>', bytes, from);
    const query = nextLineWith(QUERY, hit < 0 ? bytes : bytes.subarray(0, hit), from);
    return query < 0 ? hit : query;
  }

  scan(kernel: Kernel, start: number, end: number): Scanned | undefined {
    const { dialect, algorithm = '' } = this.#context.carry;
    if (dialect !== 'plus' && dialect !== 'diamond') return undefined;
    const opening = kernel.bytes.toString('latin1', start, start + QUERY.length);
    const open = opening.startsWith('>') ? this.#reference.resultAtHit() : undefined;
    const isAtQuery = opening === QUERY && !ITERATED.test(algorithm) && this.#reference.canEndResult();
    if (!isAtQuery && (!open?.isInHit || open.descriptions?.listsSums)) return undefined;

    setSearch(kernel, (open ?? new OpenResult({ name: '' }, this.#context)).kinds, !isAtQuery);
    kernel.settings[layout.SET_IS_DIAMOND] = Number(dialect === 'diamond');
    kernel.setFrame([this.#header?.carry === JSON.stringify(this.#context.carry) ? this.#header.text : '']);
    kernel.exports.scanPairwise(start, end);
    const tally = kernel.tally();
    if (tally.end === start) return { tally };
    const endsReport = !open && kernel.bytes[tally.end] !== QUERY.charCodeAt(0);
    if (open) this.#skipHits(open, kernel, tally);
    else this.#reference.endResult(endsReport);
    if (endsReport) this.#learnHeader(kernel.bytes.subarray(tally.end, Math.min(end, tally.end + LONGEST_HEADER)));
    return { tally, scan: this.#scanOf(kernel, tally, !isAtQuery) };
  }

  skipLines(count: number): void {
    this.#lines.number += count;
  }

  #learnHeader(bytes: Buffer): void {
    const text = bytes.toString('latin1', 0, Math.max(0, nextLineWith(QUERY, bytes, 0)));
    if (text === '' || text === this.#header?.text || text.includes('\0')) return;
    this.#header = { text, carry: this.#reference.carryAfter(text) };
  }

  #skipHits(result: OpenResult, kernel: Kernel, { hits }: Tally): void {
    result.endHit();
    for (let id = 0; result.descriptions && id < hits; id++) {
      const lines = kernel.rawText(layout.HIT_TITLE, id) as string;
      result.descriptions.claim(lines.slice(1, lines.indexOf('\n')).replace(/^ +/, ''), { name: '' });
    }
  }

  /** The scan's objects are made by the reference reader's own parts, from the lines that the kernel found. */
  #scanOf(kernel: Kernel, tally: Tally, isInsideResult: boolean): ReportScan {
    const context = this.#context;
    const lines = new Lines();
    const titles = new TitleReader(lines, context);
    const readTitle = (column: number, id: number, widths?: readonly [number, number]): Title => {
      lines.load(kernel.rawBytes(column, id));
      lines.advance();
      titles.begin(column === layout.QUERY_TITLE ? QUERY.length : 1, widths);
      let title: Title | undefined;
      while (!title && lines.advance()) title = titles.take();
      return { text: lines.decode(title?.text ?? ''), length: title?.length ?? 0 };
    };
    const resultOf = (id: number): OpenResult => {
      const { text, length } = readTitle(layout.QUERY_TITLE, id, dialectOf(context.carry).queryWidths);
      return new OpenResult({ ...nameTitle(text), length }, context);
    };

    const scan: ReportScan = new ReportScan(kernel, tally, isInsideResult, {
      // DIAMOND's pairwise report does not tell that it is DIAMOND's.
      isFromBlast:
        context.carry.dialect === 'diamond' || isFromBlast({ algorithm: context.carry.algorithm ?? 'BLASTP' }),
      resultHeader(id): ResultHeader {
        const [first, next] = [id, id + 1].map((result) => scan.hspBounds[scan.hitBounds[result] as number] as number);
        return resultOf(id).header(first === next ? undefined : scan.hspInit(first as number));
      },
      resultTrailer(id): Partial<ResultHeader> {
        const result = new OpenResult({ name: '' }, context);
        for (const line of kernel.rawText(layout.FOOTER, id)?.split('\n') ?? [])
          if (line !== '') result.footer.take(decodeText(line).trim());
        return result.trailer();
      },
      hitHeader(id): HitHeader {
        if (scan.hspBounds[id] !== scan.hspBounds[id + 1]) {
          const { text, length } = readTitle(layout.HIT_TITLE, id);
          return hitOfTitle(text, length);
        }
        const hit = hitOfTitle(decodeText(kernel.rawText(layout.HIT_TITLE, id) ?? ''), undefined);
        hit.bits = kernel.number(layout.LISTED_BITS, id);
        hit.significance = kernel.number(layout.LISTED_SIGNIFICANCE, id);
        return hit;
      },
      addRows(hsp, id): void {
        hsp.lazyRows = new PrintedRows(kernel.rawText(layout.PRINTED_ROWS, id) ?? '');
      },
      joinRows: (id) => kernel.exports.joinRows(id),
    });
    return scan;
  }
}
