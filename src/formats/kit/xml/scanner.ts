import type { BlockContext, BlockTokenizer } from '../../reader.js';
import { countLineEnds } from '../scan/line-count.js';
import { NUL_BYTES, quote } from '../text.js';
import { CharacterDecoder } from './characters.js';
import type { XmlHandler, XmlPlace } from './handler.js';
import { END_TAG, endOf, endOfDoctype, localName, PLAIN_ELEMENT, START_TAG } from './tokens.js';

const SLASH = 47;
const EXCLAMATION_MARK = 33;
const QUESTION_MARK = 63;
const CDATA = '<![CDATA[';
const DECLARATION = /^<\?xml[ \t\n]/;
const ENCODING = /encoding[ \t\n]*=[ \t\n]*["']([^"']*)/;
/** An unfinished token up to this long is tried again with every block; a longer one when the text has doubled. */
const SHORT_TOKEN = 1 << 14;

/** In place of an offset: the input so far ends inside the token. */
const UNFINISHED = -1;

type Context = Pick<BlockContext<never>, 'options' | 'warn' | 'fail' | 'damaged'>;

/** Reads XML documents from blocks that end anywhere, checks that their tags match, and tells a handler of them. */
export class XmlScanner implements BlockTokenizer {
  line = 1;
  /** Decodes the text of the document being read. */
  characters: CharacterDecoder;
  readonly #context: Context;
  readonly #handler: XmlHandler;
  /** The names of the open elements, as written. */
  #open: string[];
  /** The raw text since the last tag. */
  #text = '';
  /** Between blocks, the input from the start of an unfinished token on, as one character per byte. */
  #unread = '';
  #retryAt = 0;
  /** After damage, until the handler can start again. */
  #lost = false;

  constructor(context: Context, makeHandler: (scanner: XmlScanner) => XmlHandler, start: Partial<XmlPlace>) {
    this.#context = context;
    this.#open = [...(start.open ?? [])];
    this.characters = new CharacterDecoder(context, start.encoding);
    this.#handler = makeHandler(this);
  }

  /** What another scanner needs to go on from here. */
  get place(): XmlPlace {
    return { open: this.#open.length > 0 ? [...this.#open] : undefined, encoding: this.characters.encoding };
  }

  /** Whether the input so far ends between two tags, with nothing but blanks after the last. */
  get isBetweenTags(): boolean {
    return !this.#lost && this.#unread === '' && !/[^ \t\n]/.test(this.#text);
  }

  write(block: Buffer): void {
    this.#unread += block.toString('latin1');
    if (this.#unread.length >= this.#retryAt) this.#scan();
  }

  /** Is told that another reader took whole elements from between two tags, and the last blank after them, if any. */
  skipElements(lastBlank: string): void {
    this.#text = lastBlank;
  }

  pause(): boolean {
    return this.isBetweenTags && this.#handler.pause();
  }

  end(): void {
    this.#scan();
    if (this.#lost) return;
    const unread = this.#unread;
    const innermost = this.#open.at(-1);
    if (innermost === undefined && unread === '') {
      this.#passText();
      this.#handler.end();
      return;
    }
    const lastLine = unread === '' && this.#text.endsWith('\n') ? this.line - 1 : this.line;
    this.#handler.salvage();
    const inside = innermost === undefined ? quote(unread) : `<${innermost}>`;
    this.#context.fail('TRUNCATED', `the input ends inside ${inside}`, lastLine);
  }

  #scan(): void {
    const text = this.#unread;
    let at = 0;
    let nul = text.indexOf('\0');
    while (at < text.length) {
      const line = this.line;
      try {
        const wasLost = this.#lost;
        const next = wasLost ? this.#recover(text, at) : this.#step(text, at);
        if (next === UNFINISHED) break;
        if (nul >= 0 && nul < at) nul = text.indexOf('\0', at);
        if (!wasLost && nul >= 0 && nul < next)
          this.#context.fail('MALFORMED', NUL_BYTES, line + countLineEnds(text.slice(at, nul)));
        at = next;
      } catch (error) {
        this.#handler.salvage();
        this.#context.damaged(error);
        this.line = line;
        this.#lost = true;
      }
    }
    this.#unread = text.slice(at);
    this.#retryAt = this.#unread.length > SHORT_TOKEN ? 2 * this.#unread.length : 0;
  }

  /** Reads one token, and returns the offset after it. */
  #step(text: string, at: number): number {
    const markup = text.indexOf('<', at);
    if (markup !== at) {
      const end = markup < 0 ? text.length : markup;
      this.#text += text.slice(at, end);
      return this.#pass(text, at, end);
    }
    const second = text.charCodeAt(at + 1);
    if (second === SLASH) return this.#endTag(text, at);
    if (second === QUESTION_MARK) return this.#instruction(text, at);
    if (second === EXCLAMATION_MARK) return this.#declaration(text, at);
    return this.#plainElement(text, at) ?? this.#startTag(text, at);
  }

  #plainElement(text: string, at: number): number | undefined {
    PLAIN_ELEMENT.lastIndex = at;
    const match = PLAIN_ELEMENT.exec(text);
    if (!match) return undefined;
    const end = PLAIN_ELEMENT.lastIndex;
    this.#passText();
    this.#openElement(match[1] ?? '');
    this.#text = match[2] ?? '';
    this.#closeElement();
    return end;
  }

  #startTag(text: string, at: number): number {
    START_TAG.lastIndex = at;
    const [tag, name, slash] = START_TAG.exec(text) ?? [];
    if (tag === undefined || name === undefined) return this.#badMarkup(text, at);
    this.#passText();
    this.#openElement(name);
    if (slash) this.#closeElement();
    return this.#pass(text, at, at + tag.length);
  }

  #endTag(text: string, at: number): number {
    END_TAG.lastIndex = at;
    const [tag, name] = END_TAG.exec(text) ?? [];
    if (tag === undefined || name === undefined) return this.#badMarkup(text, at);
    const expected = this.#open.at(-1);
    if (name === expected) this.#closeElement();
    else {
      const repair = this.#handler.repair(name);
      const fault = misplacedTag(name, expected);
      if (!repair) this.#context.fail('MALFORMED', fault, this.line);
      this.#context.warn('MISPLACED_TAG', fault);
      if (repair === 'close') while (this.#open.includes(name)) this.#closeElement();
    }
    return this.#pass(text, at, at + tag.length);
  }

  #instruction(text: string, at: number): number {
    const end = endOf('?>', text, at + 2);
    const instruction = end === UNFINISHED ? '' : text.slice(at, end);
    if (DECLARATION.test(instruction)) {
      const innermost = this.#open.at(-1);
      if (innermost) this.#context.fail('TRUNCATED', `a new document begins inside <${innermost}>`);
      this.#passText();
      this.characters = new CharacterDecoder(this.#context, ENCODING.exec(instruction)?.[1]);
    }
    return this.#pass(text, at, end);
  }

  #declaration(text: string, at: number): number {
    if (text.startsWith('<!--', at)) return this.#pass(text, at, endOf('-->', text, at + 4));
    if (text.startsWith('<!DOCTYPE', at)) return this.#pass(text, at, endOfDoctype(text, at));
    if (!text.startsWith(CDATA, at)) return this.#badMarkup(text, at);
    const end = endOf(']]>', text, at);
    // Escaped, so that all the text of an element can be decoded at once.
    if (end !== UNFINISHED) this.#text += text.slice(at + CDATA.length, end - 3).replaceAll('&', '&amp;');
    return this.#pass(text, at, end);
  }

  /** A tag holds no second `<`, so until one comes it may only be unfinished. */
  #badMarkup(text: string, at: number): number {
    const next = text.indexOf('<', at + 1);
    if (next < 0) return UNFINISHED;
    return this.#context.fail('MALFORMED', `${quote(text.slice(at, next).trimEnd())} is not a tag of XML`, this.line);
  }

  #openElement(name: string): void {
    const { maxDepth } = this.#context.options;
    if (this.#open.push(name) > maxDepth) {
      this.#context.fail('LIMIT_EXCEEDED', `elements are nested more than ${maxDepth} deep. Raise --max-depth`);
    }
    this.#handler.open(localName(name));
  }

  #closeElement(): void {
    this.#open.pop();
    this.#handler.close(this.#takeText());
    if (this.#open.length === 0) this.characters = new CharacterDecoder(this.#context);
  }

  #passText(): void {
    if (this.#text !== '') this.#handler.text(this.#takeText());
  }

  #takeText(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }

  /** Passes over damage, up to and with a start tag where the handler can start again. */
  #recover(text: string, at: number): number {
    const markup = text.indexOf('<', at);
    if (markup !== at) return this.#pass(text, at, markup < 0 ? text.length : markup);
    START_TAG.lastIndex = at;
    const [tag, name, slash] = START_TAG.exec(text) ?? [];
    if (tag === undefined || name === undefined) return text.includes('<', at + 1) ? at + 1 : UNFINISHED;
    const depth = slash ? undefined : this.#handler.restart(localName(name));
    if (depth !== undefined) {
      this.#lost = false;
      this.#text = '';
      this.#open.length = depth;
      this.#openElement(name);
    }
    return this.#pass(text, at, at + tag.length);
  }

  #pass(text: string, start: number, end: number): number {
    if (end !== UNFINISHED) this.line += countLineEnds(text.slice(start, end));
    return end;
  }
}

/** What is wrong with an end tag that is not the expected one. */
export function misplacedTag(name: string, expected: string | undefined): string {
  return `</${name}> ${expected === undefined ? 'closes nothing' : `stands where </${expected}> is due`}`;
}
