import type { HitHeader } from '../../../model/search/records.js';
import { nameSequence, splitAliases } from '../../kit/blast/titles.js';
import { readCount } from '../../kit/numbers.js';
import type { Lines } from '../../kit/scan/lines.js';
import { decodeText, quote, splitTitle } from '../../kit/text.js';
import type { Context } from './dialects.js';
import { failUnexpected, PART_OF_HSP, skipToolMessage } from './prose.js';

const LENGTH = / *(?:Length *= *([\d,]+)|\(([\d,]+) letters(?:;[^)\n]*)?\))[ \t]*\n/y;
const AFTER_TITLE = new RegExp(`${PART_OF_HSP}|Query=|Sequences producing |Lambda +K`, 'y');
const BROKEN_AFTER = /[,-]$/;

/** A title as one string, with the length that ends it. */
export interface Title {
  text: string;
  length: number;
}

/** A name and a description from a decoded title. */
export function nameTitle(text: string): ReturnType<typeof nameSequence> {
  const { name, description = '' } = splitTitle(text);
  return nameSequence(name, description);
}

/** A hit with the names in a decoded title. */
export function hitOfTitle(text: string, length: number | undefined): HitHeader {
  const { name, description: all, rawId } = nameTitle(text);
  const { description, aliases } = splitAliases(all);
  return { name, description, length, significance: undefined, bits: undefined, score: undefined, rawId, aliases };
}

/** Reads a title that may be wrapped over lines, up to the length of its sequence. */
export class TitleReader {
  readonly #lines: Lines;
  readonly #context: Context;
  #widths: readonly [number, number] | undefined;
  #text = '';
  /** The last line's part of the title, and by how much that line was shorter than a full one. */
  #last = '';
  #room = 0;
  #afterBlank = false;
  /** Whether no line so far has ended between two words. */
  #unspaced = true;

  constructor(lines: Lines, context: Context) {
    this.#lines = lines;
    this.#context = context;
  }

  /** Starts at a column of the current line. `widths` are those at which the program breaks a word. */
  begin(column: number, widths: readonly [number, number] | undefined): void {
    const lines = this.#lines;
    this.#widths = widths;
    this.#last = lines.slice(lines.indent(column));
    this.#text = this.#last;
    this.#room = widths ? widths[0] - (lines.end - lines.start) : 0;
    this.#afterBlank = false;
    this.#unspaced = true;
  }

  /** Reads the current line, and gives the title if that was its last. */
  take(): Title | undefined {
    const lines = this.#lines;
    if (lines.blank) {
      this.#afterBlank = true;
      return undefined;
    }
    const length = lines.match(LENGTH);
    if (length) return { text: this.#text, length: readCount(this.#context, length[1] ?? length[2], 'the length') };
    if (!this.#afterBlank && !lines.test(AFTER_TITLE)) this.#append();
    else if (!skipToolMessage(lines, this.#context)) failUnexpected(lines, this.#context, 'in place of a length');
    return undefined;
  }

  #append(): void {
    const lines = this.#lines;
    const indent = lines.indent();
    const part = lines.slice(indent);
    const [word = ''] = part.split(' ', 1);
    // A further title of the same sequence is set in by one space, where a wrapped line has none or many.
    const joint = indent === 1 && splitAliases(`>${part}`).aliases ? ' >' : this.#brokeWord(word) ? '' : ' ';
    this.#unspaced &&= joint === '';
    if (this.#unspaced) this.#warnOfJoinedName(word);
    this.#text += joint + part;
    this.#last = part;
    this.#room = this.#widths ? this.#widths[1] - (lines.end - lines.start) : 0;
  }

  /** Only a word that fills its line is broken: after a comma or a hyphen if it has one, else at the margin. */
  #brokeWord(next: string): boolean {
    if (!this.#widths || this.#last.includes(' ')) return false;
    return this.#room === 0 || (BROKEN_AFTER.test(this.#last) && this.#room > 0 && next.length > this.#room);
  }

  /** The space at a line break is dropped, so a name that just fills its line looks like the start of a longer one. */
  #warnOfJoinedName(word: string): void {
    const doubt = `a name fills its line, so ${quote(decodeText(word))} is read as more of it, but may begin the description`;
    this.#context.warn('WRAPPED_NAME', `${doubt}. BLAST's XML and tables have the exact names`);
  }
}
