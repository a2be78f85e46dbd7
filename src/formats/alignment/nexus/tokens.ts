import { BracketComments } from '../../kit/alignment/read/bracket-comments.js';
import type { Input } from '../../kit/alignment/read/input.js';
import type { Reading } from '../../reader.js';

const NOT_BLANK = /\S/g;
/** An apostrophe opens a quote after punctuation, but is part of a word such as `5'UTR`. */
const WORD_END = /[\s;[]|(?<=[=(,:])['"]/g;
const NEXT_BLOCK = /^\s+(?:assumptions|characters|data|mrbayes|paup|sets|taxa|trees)\s*;/i;

/** A word, a quoted text or a `;`. */
export interface Token {
  text: string;
  quoted: boolean;
  /** It is the first on its line, which matters in an interleaved matrix. */
  beginsLine: boolean;
}

/** Whether a token is the `;` that ends a command. */
export function endsCommand({ text, quoted }: Token): boolean {
  return text === ';' && !quoted;
}

/** The tokens of a NEXUS file, without its comments. It moves to a line only when a token is needed from it. */
export class Tokens {
  readonly #input: Input;
  readonly #comments: BracketComments;
  #at = 0;
  #beginsLine = true;

  constructor(input: Input) {
    this.#input = input;
    this.#comments = new BracketComments(input);
  }

  /** Moves to the next token, and tells whether there is one. */
  *more(): Reading<boolean> {
    const input = this.#input;
    while (!input.done) {
      const afterComment = this.#comments.skip(this.#at);
      this.#at = search(NOT_BLANK, input.line, afterComment);
      if (this.#at === input.line.length) yield* this.#nextLine();
      else if (input.line[this.#at] !== '[') return true;
    }
    this.#comments.end();
    return false;
  }

  /** The next token of a command. */
  *next(): Reading<Token> {
    if (!(yield* this.more())) this.#input.fail('TRUNCATED', 'the input ends inside a command, before its ";"');
    const beginsLine = this.#beginsLine;
    const quoted = yield* this.#quoted();
    const text = quoted ?? this.#word();
    this.#beginsLine = false;
    return { text, quoted: quoted !== undefined, beginsLine };
  }

  /** Whether a token that was just read ends a block, or begins one. Where a row's name is due, the matrix lacks its `;`. */
  isBlockEdge({ text, quoted }: Token): boolean {
    if (quoted || !/^(?:end|endblock|begin)$/i.test(text)) return false;
    const rest = this.#input.line.slice(this.#at);
    return text.toLowerCase() === 'begin' ? NEXT_BLOCK.test(rest) : /^\s*;/.test(rest);
  }

  /** Makes the token that was just read the next one again. It must be a word. */
  putBack({ text, beginsLine }: Token): void {
    this.#at -= text.length;
    this.#beginsLine = beginsLine;
  }

  /** The rest of a command, without its `;`. A line that begins with the word `until` is the next command even so. */
  *rest(until?: RegExp): Reading<Token[]> {
    const tokens: Token[] = [];
    for (let token = yield* this.next(); !endsCommand(token); token = yield* this.next()) {
      if (token.beginsLine && !token.quoted && until?.test(token.text)) {
        this.#input.warn('NO_SEMICOLON', `the command before ${token.text.toUpperCase()} lacks its ";"`);
        this.putBack(token);
        break;
      }
      tokens.push(token);
    }
    return tokens;
  }

  #word(): string {
    const { line } = this.#input;
    const from = this.#at;
    this.#at = line[from] === ';' ? from + 1 : search(WORD_END, line, from + 1);
    return line.slice(from, this.#at);
  }

  *#quoted(): Reading<string | undefined> {
    const { line } = this.#input;
    const from = this.#at;
    if (line[from] === "'") return yield* this.#singleQuoted();
    const close = line[from] === '"' ? line.indexOf('"', from + 1) : -1;
    if (close < 0) return undefined;
    this.#at = close + 1;
    return line.slice(from + 1, close);
  }

  /** Such a text may run over lines, and `''` in it is an apostrophe. */
  *#singleQuoted(): Reading<string> {
    const input = this.#input;
    const { lineNumber } = input;
    let text = '';
    for (this.#at++; !input.done; ) {
      const close = input.line.indexOf("'", this.#at);
      if (close < 0) {
        text += `${input.line.slice(this.#at)} `;
        yield* this.#nextLine();
        continue;
      }
      const isDoubled = input.line[close + 1] === "'";
      text += input.line.slice(this.#at, isDoubled ? close + 1 : close);
      this.#at = close + (isDoubled ? 2 : 1);
      if (!isDoubled) return text;
    }
    return input.fail('TRUNCATED', 'the quote that begins here has no end', lineNumber);
  }

  *#nextLine(): Reading {
    yield;
    this.#at = 0;
    this.#beginsLine = true;
  }
}

function search(pattern: RegExp, line: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(line)?.index ?? line.length;
}
