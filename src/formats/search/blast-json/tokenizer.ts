import { ParseError } from '../../../model/errors.js';
import type { SearchEvent } from '../../../model/search/events.js';
import { UNWRITTEN } from '../../kit/blast/report-events.js';
import { IncrementalJson } from '../../kit/json/incremental.js';
import { ValueEnd } from '../../kit/json/value-end.js';
import { countLineEnds } from '../../kit/scan/line-count.js';
import { decodeText, quote } from '../../kit/text.js';
import { isToolMessage, warnOfToolMessage } from '../../kit/tool-messages.js';
import type { BlockContext, BlockTokenizer } from '../../reader.js';
import { ReportMapping } from './report-mapping.js';
import { readWholeReport } from './whole-report.js';

/** What the reader remembers between records. */
export interface JsonCarry {
  inList: true | undefined;
}

/** A place in what is around the reports: `{"BlastOutput2": [report, …]}`, or one report without the list. */
type Place = 'outside' | 'key' | 'colon' | 'value' | 'item' | 'list' | 'closing';

/** Where each token leads. A `{` in any but `outside` starts a report, which ends in that place. */
const ENVELOPE: Readonly<Record<Place, Readonly<Record<string, Place>>>> = {
  outside: { '{': 'key', '\xef\xbb\xbf': 'outside' },
  key: { '"BlastOutput2"': 'colon' },
  colon: { ':': 'value' },
  value: { '[': 'item', '{': 'closing' },
  item: { '{': 'list' },
  list: { '{': 'list', ',': 'item', ']': 'closing' },
  closing: { '}': 'outside' },
};
const TOKEN = /[ \t\n]+|[{}[\]:,]|"\w{0,40}"|\xef\xbb\xbf/y;
const LONGEST_STRAY_LINE = 1 << 12;
/** A larger report is parsed piece by piece, which is several times slower but holds only one hit. */
const LARGEST_WHOLE_REPORT = 4 << 20;
/** Up to a line's end, so that an error has its line, or to an object's, so that no text after a report is taken. */
const PIECE = /[^\n}]*[\n}]?/y;
const RESTART = /\{[ \t\n]{0,200}"(?:report|(BlastOutput2))"/g;
const LONGEST_RESTART = 220;
const INDEX =
  'the input is the index that -outfmt 13 writes, not a report. Give the files that it lists, or ask for -outfmt 15';

/** A report whose end is being looked for, with its text so far. */
interface Gathering {
  end: ValueEnd;
  text: string;
}

/** A report that is being parsed piece by piece. */
interface Parser {
  json: IncrementalJson;
  mapping: ReportMapping;
}

/** Finds the reports in BLAST's JSON, in any layout, and has each parsed whole or piece by piece. */
export class JsonTokenizer implements BlockTokenizer {
  line = 1;
  readonly #context: BlockContext<SearchEvent, JsonCarry>;
  #place: Place | 'lost';
  #text = '';
  /** Meanwhile `line` stays on the report's first line. */
  #gathering: Gathering | undefined;
  #parser: Parser | undefined;

  constructor(context: BlockContext<SearchEvent, JsonCarry>) {
    this.#context = context;
    this.#place = context.carry.inList ? 'list' : 'outside';
  }

  write(block: Buffer): void {
    this.#text += block.toString('latin1');
    this.#scan();
  }

  pause(): boolean {
    const between = this.#text === '' && !this.#gathering && !this.#parser;
    return between && ['item', 'list', 'outside'].includes(this.#place);
  }

  /** The input's last line has been given a line end by now, if it had none. */
  end(): void {
    while (this.#gathering) {
      this.#parseInPieces(this.#gathering.text);
      this.#scan();
    }
    if (this.#place === 'lost' || this.#place === 'outside') return;
    const inside = this.#parser ? 'a report' : '"BlastOutput2"';
    this.#context.fail('TRUNCATED', `the input ends inside ${inside}`, this.line - 1);
  }

  #scan(): void {
    while (this.#text !== '') {
      try {
        if (!this.#step(this.#text)) return;
      } catch (error) {
        this.#context.damaged(error);
        this.#parser = undefined;
        this.#place = 'lost';
        this.#take(1);
      }
    }
  }

  /** Reads on, and returns false if that needs more text. */
  #step(text: string): boolean {
    if (this.#gathering) this.#gather(this.#gathering, text);
    else if (this.#parser) this.#parsePiece(this.#parser, text);
    else return this.#place === 'lost' ? this.#recover(text) : this.#envelope(this.#place, text);
    return true;
  }

  #envelope(place: Place, text: string): boolean {
    TOKEN.lastIndex = 0;
    const token = TOKEN.exec(text)?.[0];
    if (token === undefined) {
      const [line = ''] = text.slice(0, LONGEST_STRAY_LINE).split('\n', 1);
      if (line.length === text.length && line.length < LONGEST_STRAY_LINE) return false;
      this.#strayLine(line);
      this.#take(line.length);
      return true;
    }
    const next = token.trim() === '' ? place : ENVELOPE[place][token];
    if (token === '"BlastJSON"') this.#context.fail('UNSUPPORTED', INDEX);
    if (place === 'item' && (token === ',' || token === ']')) {
      this.#context.fail('MALFORMED', `a report is missing before "${token}". ${UNWRITTEN}`);
    }
    if (!next) this.#context.fail('MALFORMED', `${token} is out of place in {"BlastOutput2": [...]}`);
    this.#moveTo(next);
    if (token === '{' && place !== 'outside') {
      this.#gathering = { end: new ValueEnd(this.#context.options.maxDepth), text: '' };
    } else this.#take(token.length);
    return true;
  }

  #strayLine(line: string): void {
    const text = decodeText(line);
    if (!isToolMessage(text)) this.#context.fail('MALFORMED', `${quote(text)} is not part of BLAST's JSON`);
    warnOfToolMessage(this.#context, text);
  }

  #gather(report: Gathering, text: string): void {
    const end = report.end.find(text);
    report.text += text.slice(0, end);
    this.#text = end === undefined ? '' : text.slice(end);
    if (report.text.length > LARGEST_WHOLE_REPORT) this.#parseInPieces(report.text);
    else if (end !== undefined) {
      this.#gathering = undefined;
      if (readWholeReport(this.#context, report.text, this.line)) this.line += countLineEnds(report.text);
      else this.#parseInPieces(report.text);
    }
  }

  #parseInPieces(gathered: string): void {
    const mapping = new ReportMapping(this.#context);
    const json = new IncrementalJson({
      maxDepth: this.#context.options.maxDepth,
      listKey: 'hits',
      onItem: (hit, owners) => mapping.earlyHit(hit, owners, this.line),
    });
    this.#text = gathered + this.#text;
    this.#gathering = undefined;
    this.#parser = { json, mapping };
  }

  #parsePiece({ json, mapping }: Parser, text: string): void {
    PIECE.lastIndex = 0;
    PIECE.test(text);
    const length = PIECE.lastIndex;
    try {
      json.write(text.slice(0, length));
    } catch (error) {
      // `fail` knows whether this is the end of the input, where bad syntax means that the rest is missing.
      if (error instanceof ParseError && length === text.length) this.#context.fail(error.code, error.reason);
      throw error;
    }
    if (json.done) {
      mapping.finish(json.value, this.line);
      this.#parser = undefined;
    }
    this.#take(length);
  }

  /** Passes over damage, up to the next report or document. */
  #recover(text: string): boolean {
    RESTART.lastIndex = 0;
    const start = RESTART.exec(text);
    this.#take(start?.index ?? Math.max(0, text.length - LONGEST_RESTART));
    if (!start) return false;
    this.#moveTo(start[1] ? 'outside' : 'list');
    return true;
  }

  #moveTo(place: Place): void {
    this.#place = place;
    if (place === 'item' || place === 'list') this.#context.carry.inList = true;
    else if (place === 'value') this.#context.carry.inList = undefined;
  }

  #take(length: number): void {
    this.line += countLineEnds(this.#text.slice(0, length));
    this.#text = this.#text.slice(length);
  }
}
