import type { SearchEvent } from '../../../model/search/events.js';
import type { Query } from '../../../model/search/records.js';
import type { Grouping } from '../../kit/mapping/grouping.js';
import { nextQueryRow, type RowParser, rowReading } from '../../kit/mapping/row-reader.js';
import { isFromDiamond, takeNumber } from '../../kit/mapping/tags.js';
import { readCount } from '../../kit/numbers.js';
import { splitTitle } from '../../kit/text.js';
import type { BlockContext, BlockReader, Head, Verdict } from '../../reader.js';
import { clipEndGaps } from './end-gaps.js';
import { HEADER_LINE, type Header, lengthIn, readHeaderLine } from './header.js';
import { diamondHsp, type Mapping, nucleotideHsp } from './hsp.js';
import { namesInRecord, parseRecord, type SamRecord } from './record.js';

interface Carry {
  header: Header;
}

type Context = BlockContext<SearchEvent, Carry>;

const LF = 10;
const AT_SIGN = 64;
const BLAST_PLACEHOLDER = /^(?:Query_|Subject_|BL_ORD_ID:)\d+$/;

/** Reads SAM: an HSP for each line. */
export const samReader: BlockReader<SearchEvent, Carry> = {
  detect,
  groupsRows: true,
  mayBeEmpty: true,
  splitting: { nextRecord: (bytes, from) => nextQueryRow(bytes, from, queryNamesOf), lastHeader },
  ...rowReading<Carry>((context, grouping) => new SamParser(context, grouping)),
};

class SamParser implements RowParser {
  readonly #context: Context;
  readonly #grouping: Grouping;
  #inHeader = false;

  constructor(context: Context, grouping: Grouping) {
    this.#context = context;
    this.#grouping = grouping;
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
    const { name, length, reference, alignment } = record;
    if (reference === undefined) {
      this.#startResult(header, { name, length });
      return;
    }
    if (header.startsLikeMmseqs && !header.algorithm && Object.keys(record.tags).join() === 'AS,NM') {
      const reason = "MMseqs2's SAM does not tell where on the query an alignment lies, and has the strands wrong";
      this.#context.fail('UNSUPPORTED', `${reason}. Ask it for a table, with --format-mode 4`);
    }
    clipEndGaps(record);
    const target = { name: reference, length: lengthIn(header, reference) };
    const mapping = alignment && { ...record, alignment, referenceLength: target.length };
    if (mapping && isFromDiamond(record.tags)) {
      this.#addDiamond(mapping, reference, header);
      return;
    }
    const swapped = header.queriesAreReferences === true;
    const hsp = mapping && nucleotideHsp(this.#context, mapping, swapped);
    if (header.algorithm === 'BLASTN' && (BLAST_PLACEHOLDER.test(name) || BLAST_PLACEHOLDER.test(reference))) {
      const advice = 'Run blastn with -parse_deflines, on a database made with -parse_seqids';
      this.#context.warn('PLACEHOLDER_NAMES', `BLAST has written numbers in place of the sequences' names. ${advice}`);
    }
    this.#startResult(header, swapped ? target : { name, length });
    this.#grouping.hit(swapped ? { name, length } : target);
    if (hsp) this.#grouping.hsp(hsp);
  }

  #addDiamond(mapping: Mapping, title: string, header: Header): void {
    const context = this.#context;
    const algorithm = header.algorithm?.startsWith('BLAST') ? header.algorithm : context.options.program?.toUpperCase();
    if (algorithm !== 'BLASTP' && algorithm !== 'BLASTX') {
      const reason = "without its header, DIAMOND's SAM does not tell whether the queries are DNA";
      this.#context.fail('AMBIGUOUS', `${reason}. Give --program blastp or --program blastx`);
    }
    const lengthAt = (tag: string): number | undefined =>
      tag in mapping.tags ? readCount(context, takeNumber(mapping.tags, tag)?.toString(), `the tag ${tag}`) : undefined;
    const [length, queryLength] = [lengthAt('ZL'), lengthAt('ZQ')];
    const hsp = diamondHsp(context, { ...mapping, referenceLength: length }, algorithm === 'BLASTX');
    this.#startResult({ ...header, algorithm }, { name: mapping.name, length: queryLength });
    this.#grouping.hit({ ...splitTitle(title), length });
    this.#grouping.hsp(hsp);
  }

  #startResult({ algorithm, algorithmVersion }: Header, query: Query): void {
    this.#grouping.result({ algorithm, algorithmVersion, query });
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
