import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { SequenceRecord } from '../../../model/alignment/records.js';
import { OFF_HEAP_SIZE } from '../../kit/alignment/off-heap.js';
import type { ReadHints } from '../../kit/alignment/passage.js';
import { readGroups } from '../../kit/alignment/read/residues.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { trackTagOf, withJoinedMark } from '../../kit/alignment/track-rows.js';
import { decodeText, quote } from '../../kit/text.js';
import { isToolMessage, warnOfToolMessage } from '../../kit/tool-messages.js';
import type { BlockContext, BlockTokenizer } from '../../reader.js';
import { isComment, refuseForeignLine, refuseForeignTitle } from './lines.js';
import { Unwrapper } from './unwrapper.js';

const [NUL, LF] = [0, 10];
const MOST_WAITING = 4096;
/** ViennaRNA puts a structure under a row, and perhaps its energy behind that. */
const STRUCTURE = /^([.[\]{}<|,]*[()][.()[\]{}<>|,]*)(?:\s+[([]\s*-?\d[^)\]]*[)\]])?$/;

/** A title and the lines under it. */
export interface Entry {
  row: SequenceRecord;
  /** The title's line, without its `>`. */
  title: string;
  lineNumber: number;
  /** The length of the first line under it. */
  lineWidth: number;
  /** The tag of the annotation that it is, if it is no row. */
  tag: string | undefined;
}

/** What a format with FASTA's layout makes of the entries of one alignment. */
export interface Body {
  /** Takes an entry. `isLast` says that the input ends with it. */
  add(entry: Entry, isLast: boolean): void;
  /** Reports the alignment's end. */
  end(byNul: boolean): void;
}

/** A format with FASTA's layout. */
export interface Dialect {
  /** Reports the start of an alignment, which has these comments above it. */
  begin(comments: readonly string[]): Body;
  /** A NUL byte ends an alignment. Otherwise only the input's end does. */
  endsAtNul?: boolean;
}

/** Reads titles and the rows under them. */
export class FastaTokenizer implements BlockTokenizer {
  line = 1;
  readonly #context: BlockContext<AlignmentEvent>;
  readonly #dialect: Dialect;
  readonly #unwrapper = new Unwrapper();
  /** Rows wait to be made strings until they have this many symbols together. */
  readonly #batchSize: number;
  /** Those entries, each with the place where its symbols end. */
  #waiting: [entry: Entry, end: number][] = [];
  #rowStart = 0;
  #comments: string[] = [];
  #body: Body | undefined;
  #entry: Entry | undefined;
  /** The lines of the entry, if it is an annotation. */
  #trackLines: string[] = [];
  #rowLineWidth = 0;
  /** After damage, since any title looks like the start of an alignment. */
  #isSkipping = false;

  constructor(context: BlockContext<AlignmentEvent>, dialect: Dialect) {
    this.#context = context;
    this.#dialect = dialect;
    this.#batchSize = (context.options as ReadHints).holdsRows ? OFF_HEAP_SIZE : 0;
  }

  write(block: Buffer): void {
    this.#unwrapper.load(block);
    for (let at = this.#takePlainLines(block, 0); at < block.length; ) {
      const end = block.indexOf(LF, at);
      const isNul = block[at] === NUL && this.#dialect.endsAtNul;
      if (isNul) this.#guarded(() => this.#takeNul());
      const start = isNul ? at + 1 : at;
      if (!this.#isSkipping) this.#guarded(() => this.#takeLine(block.toString('latin1', start, end)));
      this.line++;
      at = this.#takePlainLines(block, end + 1);
    }
  }

  end(): void {
    this.line = Math.max(1, this.line - 1);
    const entry = this.#entry;
    if (entry && entry.tag === undefined && this.#unwrapper.length === this.#rowStart) {
      this.#context.fail('TRUNCATED', `the input ends after the title of ${quote(firstWord(entry.title)[0])}`);
    }
    this.#endEntry();
    this.#flush(true);
    this.#body?.end(false);
  }

  #guarded(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#context.damaged(error);
      this.#isSkipping = true;
      this.#body = undefined;
      this.#entry = undefined;
      this.#waiting = [];
      this.#flush(false);
    }
  }

  #takePlainLines(block: Buffer, from: number): number {
    const entry = this.#entry;
    if (!entry || entry.tag !== undefined || from === block.length) return from;
    const end = this.#unwrapper.takePlainLines(from);
    if (entry.lineWidth === 0 && end > from) entry.lineWidth = block.indexOf(LF, from) - from;
    this.line += this.#unwrapper.linesTaken;
    return end;
  }

  #takeNul(): void {
    this.#endEntry();
    this.#flush(false);
    this.#body?.end(true);
    this.#body = undefined;
    this.#isSkipping = false;
  }

  #takeLine(raw: string): void {
    // Files joined with `cat` keep their byte-order marks.
    const text = decodeText(raw).replace(/^\ufeff/, '');
    const line = text.trimEnd();
    if (line.startsWith('>')) this.#takeTitle(text.slice(1));
    else if (isToolMessage(line)) {
      warnOfToolMessage(this.#context, line);
    } else if (this.#entry?.tag !== undefined) this.#trackLines.push(line);
    else if (isComment(line)) {
      if (!this.#body) this.#comments.push(line);
    } else if (line !== '') this.#takeSymbols(line);
  }

  #takeTitle(title: string): void {
    this.#endEntry();
    if (this.#unwrapper.length >= this.#batchSize || this.#waiting.length >= MOST_WAITING) this.#flush(false);
    if (!this.#body) {
      refuseForeignTitle(this.#context, title);
      this.#body = this.#dialect.begin(this.#comments);
      this.#comments = [];
    }
    const [name, description] = firstWord(withJoinedMark(title.trimEnd()));
    const row = namedRow(name, '');
    if (description !== '') row.description = description;
    this.#entry = { row, title, lineNumber: this.line, lineWidth: 0, tag: trackTagOf(name) };
    this.#trackLines = [];
  }

  #takeSymbols(line: string): void {
    const [entry, context] = [this.#entry, this.#context];
    if (!entry) throw context.fail('MALFORMED', `expected a title that begins with ">": ${quote(line)}`);
    const length = this.#unwrapper.length - this.#rowStart;
    refuseForeignLine(context, line, length === 0);
    const structure = length > 0 ? STRUCTURE.exec(line)?.[1] : undefined;
    if (structure === undefined) {
      entry.lineWidth ||= line.length;
      this.#unwrapper.add(readGroups(context, line));
    } else if (structure.length === length) {
      entry.row.residueAnnotations = [...(entry.row.residueAnnotations ?? []), { tag: 'SS', value: structure }];
    } else context.fail('MALFORMED', `the structure has ${structure.length} columns, but its row has ${length}`);
  }

  #endEntry(): void {
    const entry = this.#entry;
    if (!entry) return;
    this.#entry = undefined;
    if (entry.tag === undefined) this.#rowLineWidth = entry.lineWidth;
    else entry.row.sequence = this.#track();
    this.#rowStart = this.#unwrapper.length;
    this.#waiting.push([entry, this.#rowStart]);
  }

  #flush(endsInput: boolean): void {
    const [waiting, symbols] = [this.#waiting, this.#unwrapper.take()];
    this.#waiting = [];
    this.#rowStart = 0;
    waiting.forEach(([entry, end], index) => {
      if (entry.tag === undefined) entry.row.sequence = symbols.slice(waiting[index - 1]?.[1] ?? 0, end);
      this.#body?.add(entry, endsInput && index === waiting.length - 1);
    });
  }

  /** Jalview has spaces where there is nothing to say, and an editor may have taken them off the ends of lines. */
  #track(): string {
    const lines = this.#trackLines;
    while (lines.at(-1) === '') lines.pop();
    return lines
      .map((line, index) => (index < lines.length - 1 ? line.padEnd(this.#rowLineWidth) : line))
      .join('')
      .replace(/\s/g, '.');
  }
}
