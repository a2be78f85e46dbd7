import type { Kernel } from '../../../kernel/kernel.js';
import * as layout from '../../../kernel/layout.js';
import { known } from '../../../model/batch/columns.js';
import type { SearchEvent } from '../../../model/search/events.js';
import type { HitHeader, ResultHeader } from '../../../model/search/records.js';
import { FIELDS, type Report, type Search, type Title } from '../../kit/blast/report.js';
import { type Dialect, dialectOf, headerOf, isBlastsOwn, statisticsOf } from '../../kit/blast/report-header.js';
import { hitHeaderOf, queryOf } from '../../kit/blast/report-names.js';
import type { ReportParts } from '../../kit/blast/report-scan.js';
import { ReportScan, setSearch } from '../../kit/blast/report-scan.js';
import { wordless } from '../../kit/wordless.js';
import type { CharacterDecoder } from '../../kit/xml/characters.js';
import { misplacedTag } from '../../kit/xml/scanner.js';
import type { BlockContext, KernelScanner, Scanned } from '../../reader.js';
import { referenceReader, type XmlCarry } from './handler.js';

type Context = BlockContext<SearchEvent, XmlCarry>;

/** No value of BLAST's lies deeper in a document. */
const DEEPEST = 16;
/** In XML2, what comes before a search is no longer than this. */
const LONGEST_BEGINNING = 1 << 13;
const LF = 10;

/** What the kernel may read at some place of a document. */
interface Place {
  xml: 1 | 2;
  report: Report;
  dialect: Dialect;
  isInsideResult: boolean;
}

/** Lets the kernel read whole searches, or inside one its hits. */
export class XmlKernelScanner implements KernelScanner {
  readonly #context: Context;
  readonly #reference: ReturnType<typeof referenceReader>;
  /** Every search of XML2 has its own report, and mostly they all begin alike. */
  #beginning: { text: string; report: Report | undefined } | undefined;

  constructor(context: Context, reference: ReturnType<typeof referenceReader>) {
    this.#context = context;
    this.#reference = reference;
  }

  nextStart(bytes: Buffer, from: number): number {
    const hit = bytes.indexOf('<Hit>', from);
    const isSecondXml = this.#context.carry.open?.[0] === 'BlastXML2';
    const search = bytes
      .subarray(0, hit < 0 ? bytes.length : hit)
      .indexOf(isSecondXml ? '<BlastOutput2>' : '<Iteration>', from);
    return search < 0 ? hit : search;
  }

  scan(kernel: Kernel, start: number, end: number): Scanned | undefined {
    const { xml, handler } = this.#reference;
    const place =
      xml.isBetweenTags && this.#context.options.maxDepth >= DEEPEST ? this.#place(kernel, start, end) : undefined;
    if (!place?.dialect.sides) return undefined;
    const { dialect, isInsideResult } = place;
    if (dialect.numbersQueries && !isInsideResult) return undefined;
    setSearch(kernel, dialect.sides, isInsideResult);
    kernel.settings[layout.SET_XML_VERSION] = place.xml;
    kernel.settings[layout.SET_IS_DIAMOND] = Number(dialect.diamond);
    kernel.settings[layout.SET_WRAPS_ACCESSIONS] = Number(dialect.wrapsAccessions);
    // Under `strict`, the output has to stop at the very tag.
    const takesMisplaced = dialect.diamond && place.xml === 1 && !isInsideResult && !this.#context.isStrict;
    kernel.settings[layout.SET_TAKES_MISPLACED] = Number(takesMisplaced);
    kernel.exports.scanXml(start, end);

    const tally = kernel.tally();
    if (tally.end === start) return { tally };
    xml.skipElements(kernel.bytes[tally.end - 1] === LF ? '\n' : '');
    handler.skipReports();
    if (!isInsideResult) handler.parts.flow?.skipSearches();
    const scan = new ReportScan(kernel, tally, isInsideResult, partsOf(kernel, place, xml.characters));
    return { tally, scan, warnings: takesMisplaced ? misplacedTags(kernel, tally.results) : undefined };
  }

  skipLines(count: number): void {
    this.#reference.xml.line += count;
  }

  #place(kernel: Kernel, start: number, end: number): Place | undefined {
    const { element, parts } = this.#reference.handler;
    const { flow, search } = parts;
    if (flow) {
      const isInsideResult = element.list?.of === 'hit';
      const dialect = isInsideResult ? flow.dialectOfHits(search) : element.holdsRecords && flow.dialectOfSearches();
      return dialect ? { xml: element.list?.xml ?? 1, report: flow.report, dialect, isInsideResult } : undefined;
    }
    const isInRoot = element.holdsRecords && !element.children.has('BlastXML2');
    const report = isInRoot ? this.#reportAt(kernel, start, end) : undefined;
    return report && { xml: 2, report, dialect: dialectOf(report), isInsideResult: false };
  }

  /** The report of XML2 that begins at an address, if its one search is a result. The kernel is told its beginning. */
  #reportAt(kernel: Kernel, start: number, end: number): Report | undefined {
    const head = kernel.bytes.subarray(start, Math.min(end, start + LONGEST_BEGINNING));
    const length = head.indexOf('<Search>');
    if (length >= 0) {
      const text = head.toString('latin1', 0, length);
      if (text !== this.#beginning?.text) this.#beginning = { text, report: this.#reportBeginning(text) };
    }
    return this.#beginning && kernel.setFrame([this.#beginning.text]) ? this.#beginning.report : undefined;
  }

  /** Has a reader of its own read a report up to its search. Whatever that has to say, the real one will say. */
  #reportBeginning(text: string): Report | undefined {
    const carry = { ...this.#reference.xml.place, report: undefined };
    const { xml, handler } = referenceReader(wordless(this.#context, carry));
    try {
      xml.write(Buffer.from(`${text}<Search>`, 'latin1'));
    } catch {
      return undefined;
    }
    const { flow } = handler.parts;
    const isAtSearch = text.startsWith('<BlastOutput2>') && xml.isBetweenTags && handler.element.part === 'search';
    return isAtSearch && flow?.dialectOfSearches() ? flow.report : undefined;
  }
}

/** The faults of the `MISPLACED` columns. */
const MISPLACED_TAGS = [
  misplacedTag('Iteration_hits', 'Hit_hsps'),
  misplacedTag('Hit_hsps', 'Iteration_hits'),
  misplacedTag('Hit', 'Iteration_hits'),
];

function misplacedTags(kernel: Kernel, results: number): Scanned['warnings'] {
  const warnings: Scanned['warnings'] = [];
  for (let result = 0; result < results; result++) {
    for (const [column, message] of MISPLACED_TAGS.entries()) {
      const line = kernel.number(layout.MISPLACED + column, result);
      if (line >= 0) warnings.push({ code: 'MISPLACED_TAG', message, line });
    }
  }
  return warnings;
}

const STATISTICS = Object.keys(FIELDS.stat);

/** The parts of a report as the reference reader has them, from the kernel's columns. */
function partsOf(kernel: Kernel, { report, dialect }: Place, characters: CharacterDecoder): ReportParts {
  const text = (column: number, row: number): string | undefined => {
    const raw = kernel.rawText(column, row);
    return raw && characters.decodeBytes(raw).trim();
  };
  const titleAt = (row: number): Title => ({
    id: text(layout.TITLE_ID, row),
    accession: text(layout.TITLE_ACCESSION, row),
    title: text(layout.TITLE_TEXT, row),
    taxid: known(kernel.number(layout.TITLE_TAXID, row)),
    sciname: text(layout.TITLE_SPECIES, row),
  });
  const firstTitles = kernel.indices(layout.FIRST_TITLE, layout.CAPACITY + 1);
  return {
    isFromBlast: isBlastsOwn(report),
    resultHeader(id): ResultHeader {
      const query_len = known(kernel.number(layout.QUERY_LENGTH, id));
      const search = {
        line: 0,
        query_id: text(layout.QUERY_ID, id),
        query_title: text(layout.QUERY_TITLE, id),
        query_len,
      };
      return headerOf(report, queryOf(search, dialect));
    },
    resultTrailer(id): Partial<ResultHeader> {
      if (kernel.number(layout.HAS_STATISTICS, id) === 0) return {};
      const values = STATISTICS.map((name, index) => [
        name,
        known(kernel.number(layout.HAS_STATISTICS + 1 + index, id)),
      ]);
      return statisticsOf({ line: 0, stat: Object.fromEntries(values) } satisfies Search);
    },
    hitHeader(id): HitHeader {
      const description = [titleAt(firstTitles[id] as number)];
      for (let row = (firstTitles[id] as number) + 1; row < (firstTitles[id + 1] as number); row++)
        description.push(titleAt(row));
      return hitHeaderOf({ line: 0, description, len: known(kernel.number(layout.HIT_LENGTH, id)), hsps: [] }, dialect);
    },
    addRows(hsp, id): void {
      hsp.query.sequence = kernel.rawText(layout.QUERY_SIDE + layout.SIDE_ROW, id);
      hsp.hit.sequence = kernel.rawText(layout.HIT_SIDE + layout.SIDE_ROW, id);
      hsp.midline = kernel.rawText(layout.MIDLINE, id);
    },
  };
}
