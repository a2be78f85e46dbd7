import type { SearchEvent } from '../../../model/search/events.js';
import { type FieldType, numberFault, type Report } from '../../kit/blast/report.js';
import { UNWRITTEN } from '../../kit/blast/report-events.js';
import { ReportFlow } from '../../kit/blast/report-flow.js';
import { dialectOf } from '../../kit/blast/report-header.js';
import { parseNumber } from '../../kit/numbers.js';
import { countLineEnds } from '../../kit/scan/line-count.js';
import { decodeText, NUL_BYTES, quote } from '../../kit/text.js';
import { isToolMessage, warnOfToolMessage } from '../../kit/tool-messages.js';
import type { XmlHandler, XmlPlace } from '../../kit/xml/handler.js';
import { XmlScanner } from '../../kit/xml/scanner.js';
import { localName } from '../../kit/xml/tokens.js';
import type { BlockContext } from '../../reader.js';
import { type Element, outside, SKIPPED } from './elements.js';
import { OpenParts } from './parts.js';

/** What the reader remembers between records: where they are in the document, and in -outfmt 5 its header. */
export interface XmlCarry extends XmlPlace {
  report: Report | undefined;
}

/** What NCBI's web service leaves between hits, and the banner that rpsblast 2.1 prints before its XML. */
const HARMLESS_TEXT = /^(?:CREATE_VIEW|RPS-BLAST \d.*|)$/;
/** Passing over one of these where it does not belong would lose data. */
const STRUCTURE = /^(?:BlastOutput2?|BlastXML2|Report|Iteration|Search|Hit|Hsp)$/;
const INDEX =
  'the input is the index that -outfmt 14 writes, not a report. Give the files that it lists, or ask for -outfmt 16';
let top: Element | undefined;

/** Follows the elements of BLAST's XML, of either kind, and fills the parts of a report from them. */
class BlastXmlHandler implements XmlHandler {
  readonly parts: OpenParts;
  readonly #context: BlockContext<SearchEvent, XmlCarry>;
  readonly #scanner: XmlScanner;
  /** The elements around the current one, from what is outside the documents inwards. */
  readonly #around: Element[] = [];
  #element: Element;
  #name = '';
  #hasDocument: boolean;
  #hasReport: boolean;

  constructor(context: BlockContext<SearchEvent, XmlCarry>, scanner: XmlScanner) {
    const { open, report } = context.carry;
    top ??= outside();
    this.#context = context;
    this.#scanner = scanner;
    this.parts = new OpenParts(context);
    this.#element = top;
    this.#hasDocument = this.#hasReport = open !== undefined;
    for (const name of open ?? []) this.#enter(this.#element.children.get(localName(name)) ?? SKIPPED);
    if (report) this.parts.resume(new ReportFlow(context, { ...report }));
  }

  /** The innermost open element. */
  get element(): Element {
    return this.#element;
  }

  /** Is told that another reader took whole reports. */
  skipReports(): void {
    this.#hasReport = true;
  }

  open(name: string): void {
    const element = this.#element.children.get(name) ?? this.#unknown(name);
    this.#enter(element);
    this.#name = name;
    this.#hasDocument = true;
    this.#hasReport ||= element.part === 'report';
    if (element.part) this.parts.start(element.part, this.#scanner.line);
    else if (element.holdsRecords) this.#remember();
    else if (element.searches && this.parts.flow) this.parts.flow.report.searches = element.searches;
  }

  close(text: string): void {
    const { field, part } = this.#element;
    if (!field) this.text(text);
    else if (!this.parts.set(field.key, this.#valueOf(text, field.type))) this.#fail(`<${this.#name}> comes twice`);
    this.#element = this.#around.pop() ?? this.#element;
    if (part) this.parts.end(part, this.#scanner.line);
  }

  text(text: string): void {
    if (this.#element.skipped || !/[^ \t\n]/.test(text)) return;
    let line = this.#scanner.line - countLineEnds(text);
    for (const raw of text.split('\n')) this.#strayLine(decodeText(raw).trim(), line++);
  }

  /** DIAMOND can leave the last hit of a query open, and close it in the next query that has no hits. */
  repair(name: string): 'drop' | 'close' | undefined {
    const { flow } = this.parts;
    if (!flow || !dialectOf(flow.report).diamond) return undefined;
    const of = this.#element.list?.of;
    if (of === 'hsp') return name === 'Iteration_hits' || name === 'Hit' ? 'close' : undefined;
    return name === 'Hit_hsps' || (name === 'Hit' && of === 'hit') ? 'drop' : undefined;
  }

  salvage(): void {
    this.parts.salvage();
  }

  restart(name: string): number | undefined {
    const path = [...this.#around, this.#element];
    const depth = path.findLastIndex(({ holdsRecords, children }) => holdsRecords && children.has(name));
    const parent = path[depth];
    if (!parent) return undefined;
    this.#around.length = depth;
    this.#element = parent;
    this.parts.resume(name === 'Iteration' ? this.parts.flow : undefined);
    return depth;
  }

  pause(): boolean {
    if (!this.#element.holdsRecords || this.parts.flow?.pause() === false) return false;
    this.#remember();
    return true;
  }

  end(): void {
    if (!this.#hasDocument) this.#context.fail('TRUNCATED', 'the input ends before its <BlastOutput>');
    if (!this.#hasReport) this.#fail(`the document is empty. ${UNWRITTEN}`, 1);
  }

  #enter(element: Element): void {
    this.#around.push(this.#element);
    this.#element = element;
  }

  /** The header's query is left out: it differs from file to file, and a cut is only made where a search has its own. */
  #remember(): void {
    const { program, version, db, params } = this.parts.flow?.report ?? {};
    const report = this.parts.flow && { program, version, db, params };
    Object.assign(this.#context.carry, this.#scanner.place, { report });
  }

  #unknown(name: string): Element {
    if (this.#around.length === 0) this.#fail(`the document is <${name}>, not BLAST's <BlastOutput> or <BlastXML2>`);
    if (name === 'include' && this.#element.holdsRecords) this.#context.fail('UNSUPPORTED', INDEX);
    if (this.#element.field) this.#fail(`<${name}> stands inside the value of <${this.#name}>`);
    if (STRUCTURE.test(name)) this.#fail(`<${name}> does not belong here`);
    if (!this.#element.skipped) this.#context.warn('UNKNOWN_ELEMENT', `skipped the unknown element <${name}>`);
    return SKIPPED;
  }

  #valueOf(raw: string, type: FieldType): string | number | undefined {
    if (type === 'unused') return undefined;
    const decoded = this.#scanner.characters.decode(raw);
    // A midline's blanks count, unless a pretty-printer has set the value on a line of its own.
    if (type === 'row') return decoded.includes('\n') ? decoded.trim() : decoded;
    const text = decoded.trim();
    if (type === 'text') return text;
    if (text === '') return undefined;
    const value = parseNumber(text);
    const fault = numberFault(value, type);
    if (fault && text.includes('\0')) this.#fail(NUL_BYTES);
    return fault ? this.#fail(`<${this.#name}> ${fault}: ${quote(text)}`) : value;
  }

  #strayLine(text: string, line: number): void {
    if (HARMLESS_TEXT.test(text)) return;
    if (isToolMessage(text)) {
      warnOfToolMessage(this.#context, text, line);
    } else if (this.#around.length === 0) this.#fail(`${quote(text)} stands outside the XML`, line);
    else this.#context.warn('STRAY_TEXT', `skipped text between elements: ${quote(text)}`, line);
  }

  #fail(reason: string, line: number = this.#scanner.line): never {
    return this.#context.fail('MALFORMED', reason, line);
  }
}

/** The reader that defines the format: a scanner of tags, and the handler that it tells of them. */
export function referenceReader(context: BlockContext<SearchEvent, XmlCarry>): {
  xml: XmlScanner;
  handler: BlastXmlHandler;
} {
  let handler: BlastXmlHandler | undefined;
  const makeHandler = (scanner: XmlScanner): XmlHandler => {
    handler = new BlastXmlHandler(context, scanner);
    return handler;
  };
  const xml = new XmlScanner(context, makeHandler, context.carry);
  return { xml, handler: handler as BlastXmlHandler };
}
