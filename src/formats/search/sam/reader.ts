import type { SearchEvent } from '../../../model/search/events.js';
import type { Grouping } from '../../kit/mapping/grouping.js';
import type { ScannableRows } from '../../kit/mapping/kernel-scanner.js';
import { nextQueryRow, type RowParser, rowReading } from '../../kit/mapping/row-reader.js';
import type { BlockContext, BlockReader, Head, Verdict } from '../../reader.js';
import { entryOf } from './entry.js';
import { HEADER_LINE, type Header, readHeaderLine } from './header.js';
import { namesInRecord, parseRecord, type SamRecord } from './record.js';
import { configureScan } from './scanning.js';

interface Carry {
  header: Header;
}

type Context = BlockContext<SearchEvent, Carry>;

const LF = 10;
const AT_SIGN = 64;

/** Reads SAM: an HSP for each line. */
export const samReader: BlockReader<SearchEvent, Carry> = {
  detect,
  groupsRows: true,
  hasKernel: true,
  mayBeEmpty: true,
  splitting: { nextRecord: (bytes, from) => nextQueryRow(bytes, from, queryNamesOf), lastHeader },
  ...rowReading<Carry>((context, grouping) => new SamParser(context, grouping), queryNamesOf),
};

class SamParser implements RowParser {
  readonly scannable: ScannableRows;
  readonly #context: Context;
  readonly #grouping: Grouping;
  #inHeader = false;

  constructor(context: Context, grouping: Grouping) {
    this.#context = context;
    this.#grouping = grouping;
    this.scannable = {
      queryOf: (line) => namesInRecord(line)?.[context.carry.header?.queriesAreReferences ? 1 : 0],
      configure: (kernel) => configureScan(kernel, context, context.carry.header ?? { lengths: {} }),
      skipRows: () => {
        this.#inHeader = false;
        context.carry.header ??= { lengths: {} };
      },
    };
  }

  line(text: string): void {
    if (text === '') return;
    const isHeader = text.startsWith('@');
    // Files joined with `cat` each have their own header.
    if (isHeader && (!this.#inHeader || text.startsWith('@HD'))) {
      this.#grouping.end();
      this.#context.carry.header = undefined;
    }
    this.#inHeader = isHeader;
    this.#context.carry.header ??= { lengths: {} };
    const { header } = this.#context.carry;
    if (HEADER_LINE.test(text)) readHeaderLine(this.#context, text, header);
    else if (isHeader) this.#context.fail('MALFORMED', 'a line that begins with @ must be @HD, @SQ, @RG, @PG or @CO');
    else this.#add(parseRecord(this.#context, text), header);
  }

  #add(record: SamRecord, header: Header): void {
    const { result, hit, hsp } = entryOf(this.#context, record, header);
    this.#grouping.result(result);
    if (hit) this.#grouping.hit(hit);
    if (hsp) this.#grouping.hsp(hsp);
  }
}

function detect({ lines: [first = ''], options }: Head): Verdict {
  if (HEADER_LINE.test(first)) return 'sure';
  return options.inputFields === undefined && namesInRecord(first) ? 'sure' : 'no';
}

/** In a record of BLAST's, only the header tells which of the two names is the query's. */
function queryNamesOf(line: string): string[] | undefined {
  return namesInRecord(line)?.slice(0, line.includes('\tPI:f:') ? 2 : 1);
}

/** The first of the last run of header lines. */
function lastHeader(bytes: Buffer): number {
  for (let start = bytes.lastIndexOf('\n@') + 1; start > 1; ) {
    const before = bytes.lastIndexOf(LF, start - 2) + 1;
    if (before === 0 && bytes[0] === AT_SIGN) return 0;
    if (bytes[before] !== AT_SIGN) return start;
    start = before;
  }
  return -1;
}
