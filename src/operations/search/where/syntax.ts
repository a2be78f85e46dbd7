// An expression as a tree. The parser is our own because every mistake must be told with its place.

import { suggest } from '../../../formats/kit/suggest.js';
import { OptionError } from '../../../model/errors.js';

const LONGEST = 1 << 16;
const MOST_PARTS = 1000;
const DEEPEST = 50;

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type Arithmetic = '+' | '-' | '*' | '/';

/** A number or a text in quotes. `text` is what was typed, also for a number. */
export interface Literal {
  type: 'number' | 'text';
  at: number;
  text: string;
}

/** A part of an expression. `at` is the offset of its name or sign. */
export type Part =
  | Literal
  | ({ at: number } & (
      | { type: 'field'; name: string }
      | { type: 'arithmetic'; sign: Arithmetic; left: Part; right: Part }
      | { type: 'comparison'; sign: Comparison; left: Part; right: Part }
      | { type: 'and' | 'or'; left: Part; right: Part }
      | { type: 'not' | 'null'; operand: Part }
      | { type: 'contains' | 'matches'; operand: Part; pattern: Literal }
      | { type: 'in'; operand: Part; items: Literal[] }
      | { type: 'inFile'; operand: Part; path: string }
    ));

interface Token {
  type: 'number' | 'text' | 'file' | 'name' | 'sign' | 'end';
  at: number;
  text: string;
}

const QUOTED = `'(?:[^']|'')*'|"(?:[^"]|"")*"`;
const TOKEN = new RegExp(
  `\\s*(?:(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?(?![\\w.]))|(?<text>${QUOTED})|@(?<file>${QUOTED}|[^\\s()]+)` +
    '|(?<name>[\\p{L}\\w][\\p{L}\\w.%]*)|(?<sign>&&|\\|\\||[<>=!]=|<>|[-+*/()<>=!,])|(?<end>$))',
  'iuy',
);
const WORDS = ['and', 'or', 'not', 'in', 'is', 'null', 'contains', 'matches'];
const SPELLINGS = new Map(Object.entries({ '&&': 'and', '||': 'or', '!': 'not', '==': '=', '<>': '!=' }));

/** The error for a mistake at an offset of an expression. */
export function mistake(expression: string, at: number, reason: string): OptionError {
  const rest = expression.slice(at);
  const place =
    rest === '' ? 'at its end' : `at character ${at + 1} (${rest.slice(0, 24)}${rest.length > 24 ? '…' : ''})`;
  return new OptionError(`--where, ${place}: ${reason}`);
}

/** The tree of an expression, with the fields that it reads, in lower case, and the files that it names with `@`. */
export function parseExpression(expression: string): { tree: Part; fields: string[]; files: string[] } {
  if (expression.length > LONGEST)
    throw new OptionError(`--where has over ${LONGEST} characters. Put a long list in a file: sseqid in @FILE`);
  const parser = new Parser(expression);
  return { tree: parser.whole(), fields: parser.fields, files: parser.files };
}

function tokensOf(expression: string): Token[] {
  const tokens: Token[] = [];
  for (TOKEN.lastIndex = 0; tokens.at(-1)?.type !== 'end'; ) {
    const at = TOKEN.lastIndex + expression.slice(TOKEN.lastIndex).search(/\S|$/);
    const [type, text] =
      Object.entries(TOKEN.exec(expression)?.groups ?? {}).find(([, part]) => part !== undefined) ?? [];
    if (text === undefined) throw mistake(expression, at, strayReason(expression.charAt(at)));
    const word = SPELLINGS.get(text) ?? WORDS.find((known) => known === text.toLowerCase());
    if (word !== undefined && type !== 'file') tokens.push({ type: 'sign', at, text: word });
    else tokens.push({ type: type as Token['type'], at, text: unquoted(text) });
  }
  return tokens;
}

function strayReason(character: string): string {
  if (`'"`.includes(character)) return 'the quote is not closed';
  const meant = { '&': 'and', '|': 'or', '~': 'matches', $: "a field's name, such as pident" }[character];
  return `${character} has no meaning here. ${meant ? `Did you mean ${meant}?` : "Text goes in quotes: 'like this'"}`;
}

/** A quote inside a text is written twice. A backslash is itself, as a pattern needs it. */
function unquoted(text: string): string {
  const quote = text.charAt(0);
  return text.length > 1 && `'"`.includes(quote) ? text.slice(1, -1).replaceAll(quote + quote, quote) : text;
}

/** Each method reads one level of the grammar, from the loosest to the tightest. */
class Parser {
  readonly fields: string[] = [];
  readonly files: string[] = [];
  readonly #expression: string;
  readonly #tokens: Token[];
  #next = 0;
  #depth = 0;
  #parts = 0;

  constructor(expression: string) {
    this.#expression = expression;
    this.#tokens = tokensOf(expression);
  }

  get #token(): Token {
    return this.#tokens[this.#next] as Token;
  }

  whole(): Part {
    const tree = this.#either();
    if (this.#token.type !== 'end') this.#failAfterValue();
    return tree;
  }

  #either(): Part {
    return this.#chain(['or'], () => this.#chain(['and'], () => this.#negation()));
  }

  #negation(): Part {
    const not = this.#take('not');
    return not ? { type: 'not', at: not.at, operand: this.#nested(() => this.#negation()) } : this.#test();
  }

  #test(): Part {
    const operand = this.#sum();
    const sign = this.#take('=', '!=', '<', '<=', '>', '>=');
    if (sign)
      return { type: 'comparison', at: sign.at, sign: sign.text as Comparison, left: operand, right: this.#sum() };
    const { at } = this.#token;
    const is = this.#take('is');
    const not = this.#take('not');
    const word = is ? this.#take('null') : this.#take('in', 'contains', 'matches');
    if (!word && !is && !not) return operand;
    if (!word) this.#fail(is ? 'is goes on with null, or not null' : 'here, not goes on with in, contains or matches');
    const test = this.#testNamed(word, operand);
    return not ? { type: 'not', at, operand: test } : test;
  }

  #testNamed({ text: type, at }: Token, operand: Part): Part {
    if (type === 'null') return { type, at, operand };
    if (type === 'contains' || type === 'matches') return { type, at, operand, pattern: this.#literal() };
    const { type: kind, text: path } = this.#token;
    if (kind === 'file') {
      this.#next++;
      this.files.push(path);
      return { type: 'inFile', at, operand, path };
    }
    if (!this.#take('(')) this.#fail("in goes on with a list, such as ('a', 'b'), or with @FILE");
    const items = [this.#literal()];
    while (this.#take(',')) items.push(this.#literal());
    if (!this.#take(')')) this.#fail('the list goes on with a comma, or ends with )');
    return { type: 'in', at, operand, items };
  }

  #sum(): Part {
    return this.#chain(['+', '-'], () => this.#chain(['*', '/'], () => this.#value()));
  }

  #value(): Part {
    const { type, at, text } = this.#token;
    if (++this.#parts > MOST_PARTS) this.#fail(`there are over ${MOST_PARTS} values. Test for many names with in`);
    if (this.#take('-')) {
      const right = this.#nested(() => this.#value());
      return { type: 'arithmetic', at, sign: '-', left: { type: 'number', at, text: '0' }, right };
    }
    if (this.#take('(')) {
      const inner = this.#nested(() => this.#either());
      if (this.#token.type === 'end') throw mistake(this.#expression, at, 'this ( is not closed');
      return this.#take(')') ? inner : this.#failAfterValue();
    }
    if (type === 'sign' && text === 'null') this.#fail('test for a missing value with is null, or is not null');
    if (type !== 'name' && type !== 'number' && type !== 'text') this.#fail("a field, a number or a 'text' is due");
    this.#next++;
    if (type === 'name') this.fields.push(text.toLowerCase());
    return type === 'name' ? { type: 'field', at, name: text } : { type, at, text };
  }

  #literal(): Literal {
    const minus = this.#take('-') ? '-' : '';
    const { type, at, text } = this.#token;
    if (type !== 'number' && (type !== 'text' || minus))
      this.#fail(`a number or a text in quotes is due${type === 'name' ? `. Did you mean '${text}'?` : ''}`);
    this.#next++;
    return { type, at, text: minus + text };
  }

  #chain(signs: string[], read: () => Part): Part {
    let left = read();
    for (let sign = this.#take(...signs); sign; sign = this.#take(...signs)) {
      const { at, text } = sign;
      const sides = { at, left, right: read() };
      left =
        text === 'and' || text === 'or'
          ? { type: text, ...sides }
          : { type: 'arithmetic', sign: text as Arithmetic, ...sides };
    }
    return left;
  }

  #nested(read: () => Part): Part {
    if (++this.#depth > DEEPEST) this.#fail(`it is nested more than ${DEEPEST} deep`);
    const part = read();
    this.#depth--;
    return part;
  }

  #take(...signs: string[]): Token | undefined {
    return this.#token.type === 'sign' && signs.includes(this.#token.text) ? this.#tokens[this.#next++] : undefined;
  }

  #failAfterValue(): never {
    const { type, text } = this.#token;
    if (type === 'name')
      this.#fail(`${text} has no meaning here.${suggest(text, WORDS) || ' Join conditions with and, or with or'}`);
    if (text === ')') this.#fail('this ) closes nothing');
    this.#fail(text === '(' ? 'there are no functions' : 'join conditions with and, as in 30 < pident and pident < 90');
  }

  #fail(reason: string): never {
    throw mistake(this.#expression, this.#token.at, reason);
  }
}
