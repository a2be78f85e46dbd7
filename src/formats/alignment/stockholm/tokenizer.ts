import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { positionsIn } from '../../../model/alignment/positions.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import type { ReadHints } from '../../kit/alignment/passage.js';
import { endAlignment } from '../../kit/alignment/read/input.js';
import { COLUMN_TITLES } from '../../kit/alignment/read/named-lines.js';
import { WordScanner } from '../../kit/alignment/read/word-scanner.js';
import { strayIn } from '../../kit/alignment/row-syntax.js';
import { quote } from '../../kit/text.js';
import { isToolMessage, warnOfToolMessage } from '../../kit/tool-messages.js';
import type { BlockContext, BlockTokenizer, KernelScanner } from '../../reader.js';
import { StockholmBody } from './body.js';
import { kernelScannerFor } from './kernel-scanner.js';

const [HASH, SLASH, COLON, EQUALS, G] = [35, 47, 58, 61, 71];
const UNCLOSED = 'the alignment lacks its closing "//"';

/** The first line of an alignment. `cat` puts it behind the `//` of a file that has no last line end. */
export const BANNER = /^(?:\/\/)?# ?STOCKHOLM \d/;

/** Reads Stockholm, or Pfam's part of it, in which the banner and the closing `//` are optional. */
export class StockholmTokenizer implements BlockTokenizer {
  line = 1;
  readonly kernelScanner: KernelScanner | undefined;
  readonly #context: BlockContext<AlignmentEvent>;
  readonly #isBare: boolean;
  readonly #scanner = new WordScanner();
  #body: StockholmBody | undefined;
  /** After damage, until a banner or `//`. */
  #isSkipping = false;

  constructor(context: BlockContext<AlignmentEvent>, dialect: 'stockholm' | 'pfam') {
    this.#context = context;
    this.#isBare = dialect === 'pfam';
    if (!this.#isBare) this.kernelScanner = kernelScannerFor(this, context.options as ReadHints);
  }

  write(block: Buffer): void {
    const scanner = this.#scanner;
    for (scanner.load(block); scanner.hasLine; scanner.nextLine(), this.line++) {
      try {
        if (!this.#isSkipping) this.#takeLine(scanner);
      } catch (error) {
        this.#context.damaged(error);
        this.#body = undefined;
        this.#isSkipping = true;
      }
      if (this.#isSkipping) this.#recover(scanner.line());
    }
  }

  pause(): boolean {
    return !this.#body && !this.#isSkipping;
  }

  end(): void {
    this.line = Math.max(1, this.line - 1);
    if (!this.#body) return;
    if (!this.#isBare) this.#context.fail('TRUNCATED', UNCLOSED);
    this.#close(this.#body);
  }

  takeScanned(rows: SequenceRecord[], lines: number): void {
    this.#context.emit({ type: 'alignmentStart' });
    this.line += lines - 1;
    this.#report(rows, {});
    this.line++;
  }

  #takeLine(scanner: WordScanner): void {
    const first = scanner.peek();
    if (first === SLASH && scanner.peek(1) === SLASH) this.#takeEnd(scanner.line());
    else if (first === HASH && scanner.peek(1) === EQUALS && scanner.peek(2) === G)
      this.#openBody().addMarkup(scanner, this.line);
    else if (first === HASH) this.#takeComment(scanner.line());
    else if (scanner.atLineEnd) this.#body?.endBlock();
    else this.#takeRow(scanner);
  }

  #takeRow(scanner: WordScanner): void {
    const name = scanner.word();
    const residues = scanner.symbols();
    const isRow = residues !== '' && scanner.atLineEnd;
    // A message can be as short as a row: `Warning: something`.
    if ((!isRow || name.charCodeAt(name.length - 1) === COLON) && isToolMessage(scanner.line())) {
      warnOfToolMessage(this.#context, scanner.line());
      return;
    }
    if (this.#isBare && !this.#body && COLUMN_TITLES.test(scanner.line())) return;
    const body = this.#openBody();
    if (isRow) body.addRow(name, residues);
    else body.addRow(...this.#splitAtTab(scanner.line()));
  }

  /** In a table of two columns, a name may have spaces. */
  #splitAtTab(line: string): [name: string, residues: string] {
    const [, name, residues] = (this.#isBare && /^([^\t]+)\t+ *(\S+)$/.exec(line)) || [];
    if (name && residues && !strayIn(residues)) return [name.trim(), residues];
    return this.#context.fail('MALFORMED', `expected a name and a row of one word: ${quote(line)}`);
  }

  #takeComment(line: string): void {
    if (!BANNER.test(line)) return;
    if (this.#body) this.#context.fail('MALFORMED', UNCLOSED);
    this.#open();
  }

  #takeEnd(line: string): void {
    if (line !== '//' && !BANNER.test(line))
      this.#context.fail('MALFORMED', `expected nothing after "//": ${quote(line)}`);
    this.#close(this.#openBody());
    this.#takeComment(line);
  }

  /** The line that shows one alignment to be damaged may be the first of the next. */
  #recover(line: string): void {
    const isBanner = BANNER.test(line);
    this.#isSkipping = !isBanner && line !== '//';
    if (isBanner) this.#open();
  }

  #openBody(): StockholmBody {
    if (this.#body) return this.#body;
    if (!this.#isBare) this.#context.fail('MALFORMED', `expected "# STOCKHOLM 1.0": ${quote(this.#scanner.line())}`);
    return this.#open();
  }

  #open(): StockholmBody {
    this.#context.emit({ type: 'alignmentStart' });
    this.#body = new StockholmBody(this.#context);
    return this.#body;
  }

  #close(body: StockholmBody): void {
    const { rows, header } = body.finish();
    if (this.#isBare && rows.length === 0) this.#context.fail('MALFORMED', 'the alignment has no rows');
    this.#body = undefined;
    this.#report(rows, header);
  }

  #report(rows: SequenceRecord[], header: AlignmentHeader): void {
    if (!this.#isBare && !(this.#context.options as ReadHints).copiesNames) rows.forEach(countPositions);
    endAlignment(this.#context, rows, header);
  }
}

/** In Stockholm, a name without positions stands for a whole sequence. */
function countPositions(row: SequenceRecord): void {
  const end = row.start === undefined ? positionsIn(row.sequence, false) : 0;
  if (end === 0) return;
  row.start = 1;
  row.end = end;
  row.bareName = true;
}
