import type { HitHeader } from '../../../model/search/records.js';
import { readCount } from '../../kit/numbers.js';
import type { Lines } from '../../kit/scan/lines.js';
import { decodeText } from '../../kit/text.js';
import { type Context, dialectOf } from './dialects.js';
import { HspReader } from './hsp.js';
import type { OpenResult } from './open-result.js';
import { hitOfTitle, TitleReader } from './title.js';

const GREATER_THAN = 62;
const STRAND_HEADING = / *(?:Plus|Minus) Strand HSPs:|Range \d+: /y;
/** The web service lists the genes of a hit, or near an HSP, in such a paragraph. */
const FEATURES = / *(?:Features(?: in | flanking |:)|GENE ID: )/y;
const WEB_ID = /Sequence ID: (\S+) Length: (\d+)/y;

/** Reads hits: for each its title, and then its HSPs. */
export class HitReader {
  readonly #lines: Lines;
  readonly #context: Context;
  readonly #title: TitleReader;
  readonly #hsp: HspReader;
  #within: 'title' | 'web title' | 'hit' | 'features' | 'hsp' = 'hit';
  /** The web site gives a description first and the name below it, for each title of the sequence. */
  #webDescription = '';
  #webHit: HitHeader | undefined;
  #isSubject = false;

  constructor(lines: Lines, context: Context) {
    this.#lines = lines;
    this.#context = context;
    this.#title = new TitleReader(lines, context);
    this.#hsp = new HspReader(lines, context);
  }

  /** Whether the lines so far end where a hit can. */
  get atRest(): boolean {
    return this.#within === 'hit' || this.#within === 'features';
  }

  /** Starts a hit on the line with `>` or `Subject=`. */
  begin(): void {
    const { carry } = this.#context;
    this.#isSubject = this.#lines.initial !== GREATER_THAN;
    if (carry.dialect === 'web' || carry.dialect === undefined) this.#webDescription = this.#lines.slice(1);
    if (carry.dialect === 'web') {
      this.#within = 'web title';
      return;
    }
    const { hitWidths, queryWidths } = dialectOf(carry);
    if (this.#isSubject) this.#title.begin('Subject='.length, queryWidths && [queryWidths[0] + 2, queryWidths[1]]);
    else this.#title.begin(1, hitWidths);
    this.#within = 'title';
  }

  /** Reads the current line if it belongs to a hit. */
  take(result: OpenResult): boolean {
    switch (this.#within) {
      case 'hsp':
        return this.#readHsp(result);
      case 'title':
        this.#readTitle(result);
        return true;
      case 'web title':
        this.#readWebTitle(result);
        return true;
      default:
        return this.#readBetweenHsps();
    }
  }

  /** Is told that a block has been read to its end. */
  endBlock(): void {
    if (this.#within === 'hsp') this.#hsp.endBlock();
  }

  /** Is told that the input has ended. */
  end(result: OpenResult): void {
    if (this.#within === 'hsp') this.#endHsp(result);
    if (!this.atRest) this.#context.fail('TRUNCATED', 'the input ends in the title of a hit');
  }

  #readTitle(result: OpenResult): void {
    const { carry } = this.#context;
    // A hit that was copied from the web site has nothing above it to tell the dialect.
    if (carry.dialect === undefined && this.#lines.test(WEB_ID)) {
      carry.dialect = 'web';
      this.#readWebTitle(result);
      return;
    }
    const title = this.#title.take();
    if (!title) return;
    const hit = hitOfTitle(this.#lines.decode(title.text), title.length);
    result.descriptions?.claim(title.text, hit);
    result.beginHit(hit, this.#isSubject);
    this.#within = 'hit';
  }

  #readWebTitle(result: OpenResult): void {
    const [, id, length] = this.#lines.match(WEB_ID) ?? [];
    if (id === undefined) this.#context.fail('MALFORMED', 'the title of a hit has no "Sequence ID" below it');
    const hit = hitOfTitle(decodeText(`${id} ${this.#webDescription}`), readCount(this.#context, length, 'the length'));
    if (this.#webHit) {
      this.#webHit.aliases ??= [];
      this.#webHit.aliases.push({ name: decodeText(id), description: hit.description });
    } else {
      this.#webHit = hit;
      result.descriptions?.claim(id, hit);
      result.beginHit(hit, false);
    }
    this.#within = 'hit';
  }

  #readBetweenHsps(): boolean {
    const lines = this.#lines;
    if (lines.blank) this.#within = 'hit';
    else if (lines.initial === GREATER_THAN) this.begin();
    else if (this.#hsp.begin()) {
      this.#within = 'hsp';
      this.#webHit = undefined;
    } else if (lines.test(FEATURES)) this.#within = 'features';
    else return lines.test(STRAND_HEADING) || (this.#within === 'features' && !lines.test(/ *Score/y));
    return true;
  }

  #readHsp(result: OpenResult): boolean {
    const taken = this.#hsp.take();
    if (!taken || this.#hsp.whole) this.#endHsp(result);
    return taken || this.#readBetweenHsps();
  }

  #endHsp(result: OpenResult): void {
    this.#within = 'hit';
    result.addHsp(this.#hsp.finish(result));
  }
}
