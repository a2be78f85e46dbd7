import type { Database, Query } from '../../../model/search/records.js';
import { Lines } from '../../kit/scan/lines.js';
import { decodeText, quote } from '../../kit/text.js';
import { wordless } from '../../kit/wordless.js';
import type { BlockTokenizer, KernelScanner } from '../../reader.js';
import { Descriptions } from './descriptions.js';
import { type Context, dialectOf, forgetHeader, parseBanner } from './dialects.js';
import { HitReader } from './hits.js';
import { PairwiseKernelScanner } from './kernel-scanner.js';
import { type Landmark, landmarkOf } from './landmarks.js';
import { OpenResult } from './open-result.js';
import { beginDatabase, continueDatabase, readWebQuery } from './preamble.js';
import { checkProse, failUnexpected, refuseOtherLayouts, skipToolMessage } from './prose.js';
import { nameTitle, TitleReader } from './title.js';

/** With `echofilter`, WU-BLAST prints the query under such titles. Its histogram has a line of arrows. */
const NOT_A_HIT = />(?:(?:Unf|F)iltered(?:[-+]\d)? *\n|>{9})/y;

/** `prose` is all before a table or the hits. `damage` is what `lenient` passes over. */
type Section = 'prose' | 'query title' | 'table' | 'hits' | 'footer' | 'damage';

/** Leads each line of a report to the reader of its section, and follows the landmarks between sections. */
export class ReportTokenizer implements BlockTokenizer {
  readonly kernelScanner: KernelScanner;
  readonly #context: Context;
  readonly #lines = new Lines();
  readonly #title: TitleReader;
  #hits: HitReader;
  #section: Section = 'prose';
  #result: OpenResult | undefined;
  /** The paragraph that goes on to the next blank line: the name of a database, or a notice of WU-BLAST's. */
  #paragraph: Database | 'notice' | undefined;
  /** The round that has been announced for the next `Query=`, which BLAST+ repeats in every round. */
  #round = 0;
  #needsFooter = false;
  #sawReport: boolean;

  constructor(context: Context) {
    this.#context = context;
    this.#title = new TitleReader(this.#lines, context);
    this.#hits = new HitReader(this.#lines, context);
    this.#sawReport = context.carry.dialect !== undefined;
    this.kernelScanner = new PairwiseKernelScanner(context, this.#lines, {
      resultAtHit: () => (this.#section === 'hits' && this.#isAtRest() && !this.#paragraph ? this.#result : undefined),
      canEndResult: () => this.#isAtRest() && !this.#result?.footer.complete,
      endResult: (endsReport) => this.#skipQueries(endsReport),
      carryAfter: (header) => this.#carryAfter(header),
    });
  }

  get line(): number {
    return this.#lines.number;
  }

  write(block: Buffer): void {
    const lines = this.#lines;
    lines.load(block);
    while (lines.advance()) {
      try {
        if (!this.#readInSection()) this.#readOtherLine();
      } catch (error) {
        this.#recover(error);
      }
    }
    this.#hits.endBlock();
  }

  pause(): boolean {
    if (!this.#isAtRest()) return false;
    this.#endResult();
    return true;
  }

  end(): void {
    const context = this.#context;
    if (this.#section === 'damage') return;
    if (this.#section === 'query title') context.fail('TRUNCATED', 'the input ends in the title of a query');
    if (!this.#sawReport) context.fail('MALFORMED', 'the input holds no BLAST report', 1);
    if (this.#result) this.#hits.end(this.#result);
    if (this.#needsFooter && dialectOf(context.carry).footer !== 'never' && !this.#endsAsFailedSearch()) {
      context.fail('TRUNCATED', 'the report ends without the footer that BLAST always writes');
    }
    if (this.#needsFooter && this.#result && (this.#result.awaitsHsp || !this.#result.answered)) {
      context.fail('TRUNCATED', 'the report ends before the alignments of its last query');
    }
    this.#endResult();
  }

  /** Where legacy BLAST could not search, it has no parameters to print after its tables of Karlin-Altschul values. */
  #endsAsFailedSearch(): boolean {
    const result = this.#result;
    if (this.#context.carry.dialect !== 'legacy' || !result?.footer.hasKarlinTable) return false;
    const hasFailed = !result.showedProgress || result.message || !('ungappedLambda' in result.footer.statistics);
    return Boolean(hasFailed) && !result.hasHits && !result.descriptions;
  }

  #isAtRest(): boolean {
    return this.#section !== 'query title' && this.#section !== 'damage' && this.#hits.atRest && this.#round === 0;
  }

  /** Does what the first line of a query does, for queries that the kernel has read. */
  #skipQueries(endsReport: boolean): void {
    try {
      this.#endResult();
    } catch (error) {
      this.#context.damaged(error);
    }
    this.#paragraph = undefined;
    this.#section = 'prose';
    this.#sawReport = true;
    this.#needsFooter = !endsReport;
  }

  /** Has a tokenizer of its own read the lines. Whatever that has to say, this one will say when it gets to them. */
  #carryAfter(header: string): string | undefined {
    const context = wordless(this.#context, {});
    const tokenizer = new ReportTokenizer(context);
    try {
      tokenizer.write(Buffer.from(header, 'latin1'));
    } catch {
      return undefined;
    }
    const isPlain = tokenizer.#section === 'prose' && tokenizer.#isAtRest() && tokenizer.#needsFooter;
    return isPlain && !tokenizer.#result ? JSON.stringify(context.carry) : undefined;
  }

  /** Reads the current line if it is one that its section expects. */
  #readInSection(): boolean {
    const result = this.#result;
    if (this.#section === 'hits' && result && !this.#paragraph) return this.#hits.take(result);
    if (this.#section === 'query title') this.#readQueryTitle();
    else if (this.#lines.blank) this.#paragraph = undefined;
    else return this.#section === 'table' && !this.#paragraph && result?.descriptions?.take() === true;
    return true;
  }

  #readOtherLine(): void {
    const lines = this.#lines;
    lines.skipByteOrderMark();
    if (lines.blank || (this.#section === 'prose' && lines.test(NOT_A_HIT))) return;
    const landmark = landmarkOf(lines);
    if (this.#section === 'damage') this.#seekQuery(landmark);
    else if (landmark) this.#follow(landmark);
    else if (!skipToolMessage(lines, this.#context)) this.#readProse();
  }

  #follow(landmark: Landmark): void {
    this.#paragraph = undefined;
    if (landmark === 'banner') this.#beginReport();
    else if (landmark === 'database' && !this.#result?.answered) this.#beginDatabase();
    else if (landmark === 'round') this.#beginRound();
    else if (landmark === 'query') this.#beginQuery();
    else if (landmark === 'webQuery') this.#beginWebQuery();
    else if (landmark === 'table') this.#beginTable();
    else if (landmark === 'hit') this.#beginHits();
    else if (landmark === 'footer' || landmark === 'database') this.#beginFooter();
    else if (landmark === 'notice') this.#readNotice();
    else this.#readRemark(landmark);
  }

  #beginReport(): void {
    const { carry } = this.#context;
    if (this.#needsFooter && dialectOf(carry).footer === 'always') {
      this.#context.fail('TRUNCATED', 'a new report begins, but the one before lacks the footer that ends it');
    }
    this.#endResult();
    forgetHeader(carry);
    Object.assign(carry, parseBanner(this.#lines.slice()));
    this.#section = 'prose';
    this.#round = 0;
    this.#sawReport = this.#needsFooter = true;
  }

  /** Legacy BLAST names the database after each query, and BLAST+ once before them. */
  #beginDatabase(): void {
    const { carry } = this.#context;
    this.#paragraph = beginDatabase(this.#lines);
    (this.#result ?? carry).database = this.#paragraph;
    if (carry.dialect === 'diamond') carry.dialect = 'plus';
  }

  /** Legacy BLAST announces a round after its query, and BLAST+ before it. */
  #beginRound(): void {
    const round = Number(this.#lines.slice('Results from round'.length));
    const result = this.#result;
    if (result && round > result.round && (round > 1 || !result.answered)) result.beginRound(round);
    else this.#endResult();
    this.#round = round;
    this.#section = 'prose';
  }

  #beginQuery(): void {
    if (this.#round === 0) this.#endResult();
    this.#title.begin('Query='.length, dialectOf(this.#context.carry).queryWidths);
    this.#section = 'query title';
  }

  /** The site's download of the alignments alone has no header. */
  #beginWebQuery(): void {
    this.#endResult();
    this.#context.carry.dialect ??= 'web';
    this.#beginResult(readWebQuery(this.#lines, this.#context));
  }

  #readQueryTitle(): void {
    const title = this.#title.take();
    if (!title) return;
    const query = { ...nameTitle(decodeText(title.text)), length: title.length };
    if (!this.#result) this.#beginResult(query);
    else if (query.name !== this.#result.query.name) {
      this.#context.fail('MALFORMED', `round ${this.#round} is for another query than the last: ${quote(query.name)}`);
    }
    this.#section = 'prose';
    this.#round = 0;
  }

  #beginResult(query: Query): void {
    this.#endResult();
    this.#result = new OpenResult(query, this.#context);
    if (this.#round > 0) this.#result.beginRound(this.#round);
    this.#section = 'prose';
    this.#sawReport = this.#needsFooter = true;
  }

  #beginTable(): void {
    const result = this.#answer();
    if (result.descriptions) failUnexpected(this.#lines, this.#context, 'after the table of this query');
    result.descriptions = new Descriptions(this.#lines, this.#context);
    this.#section = 'table';
  }

  #beginHits(): void {
    // The old bl2seq leaves out a query that has no title, and with it all that comes before the hit.
    if (!this.#needsFooter && (this.#result || !this.#sawReport)) this.#beginResult({ name: '' });
    if (this.#section === 'footer' && this.#lines.test(/>/y)) checkProse(this.#lines, this.#context);
    this.#answer();
    this.#hits.begin();
    this.#section = 'hits';
  }

  #beginFooter(): void {
    this.#result?.endHit();
    this.#result?.answer();
    this.#section = 'footer';
    this.#readProse();
  }

  /** WU-BLAST tells so of hits that it left out. It and legacy BLAST tell so of a query that they could not search with. */
  #readNotice(): void {
    const line = decodeText(this.#lines.slice());
    if (!line.startsWith('[')) this.#paragraph = 'notice';
    if (line.startsWith('EXIT CODE')) this.#needsFooter = false;
    if (!/^(?:FATAL|ERROR|\[)/.test(line)) return;
    if (this.#result) this.#result.message = line;
    this.#context.warn('SEARCH_MESSAGE', `BLAST reported an error: ${quote(line)}`);
  }

  #readRemark(remark: 'noHits' | 'converged' | 'interlude'): void {
    if (remark === 'noHits') this.#answer();
    if (this.#result && this.#lines.test(/Searching\.+ *done/y)) this.#result.showedProgress = true;
    if (remark === 'converged' && this.#result) this.#result.converged = true;
    this.#section = 'prose';
  }

  #readProse(): void {
    const lines = this.#lines;
    const context = this.#context;
    if (this.#section === 'hits' && !this.#paragraph) failUnexpected(lines, context, 'among the alignments');
    refuseOtherLayouts(lines, context);
    if (this.#section === 'table' && !this.#paragraph)
      failUnexpected(lines, context, 'without scores at its end, in the table of hits');
    checkProse(lines, context);
    if (typeof this.#paragraph === 'object') {
      if (!continueDatabase(this.#paragraph, lines, context)) this.#paragraph = undefined;
    } else if (this.#section === 'footer' && !this.#paragraph) {
      const footer = this.#result?.footer;
      footer?.take(decodeText(lines.slice()).trim());
      if (footer?.complete ?? true) this.#needsFooter = false;
    }
  }

  /** The result that the current line is an answer to. */
  #answer(): OpenResult {
    const result = this.#result ?? failUnexpected(this.#lines, this.#context, 'before any query');
    result.answer();
    this.#round = 0;
    return result;
  }

  #endResult(): void {
    const result = this.#result;
    this.#result = undefined;
    result?.end();
    // A report of bl2seq may follow, which has no banner. WU-BLAST gives each query a footer under one banner.
    if (result?.footer.complete && this.#context.carry.dialect !== 'wu') forgetHeader(this.#context.carry);
  }

  #recover(error: unknown): void {
    this.#context.damaged(error);
    this.#hits = new HitReader(this.#lines, this.#context);
    this.#result = this.#paragraph = undefined;
    this.#section = 'damage';
    this.#needsFooter = false;
    this.#round = 0;
    // The line that showed the damage may itself begin the next record.
    const landmark = landmarkOf(this.#lines);
    if (landmark !== 'webQuery') this.#seekQuery(landmark);
  }

  /** The later rounds of a damaged query are passed over with it. */
  #seekQuery(landmark: Landmark | undefined): void {
    if (landmark === 'round') this.#round = Number(this.#lines.slice('Results from round'.length));
    else if (landmark === 'query' && this.#round > 1) this.#round = 0;
    else if (landmark === 'query' || landmark === 'webQuery' || landmark === 'banner') this.#follow(landmark);
  }
}
