import { decimal } from '../../kit/scan/decimal.js';
import type { Input } from './input.js';

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const CLOSING_BRACKET = 93;
const EXPONENT = 101;
/** A double holds every whole number of this many digits. */
const MOST_DIGITS = 15;

/** Reads the blank-separated fields of the cursor's line from left to right, making no strings of numbers. */
export class Fields {
  readonly #input: Input;
  readonly #text: string;
  /** What the line is, for the error if a field is not what it must be. */
  readonly #what: string;
  #at: number;

  constructor(input: Input, what: string, firstColumn = 0) {
    this.#input = input;
    this.#text = input.text;
    this.#what = what;
    this.#at = input.start + firstColumn;
  }

  word(): string {
    const start = this.#skipBlanks();
    while (this.#input.codeAt(this.#at) > SPACE) this.#at++;
    this.#endField(start);
    return this.#text.slice(start, this.#at);
  }

  /** A whole number from 0 up. */
  count(): number {
    const start = this.#skipBlanks();
    const value = this.#digits();
    this.#endField(start);
    return value;
  }

  /** A number as C's `%f` and `%g` print it. */
  number(): number {
    const input = this.#input;
    const first = this.#skipBlanks();
    const negative = input.codeAt(first) === MINUS;
    const start = negative ? first + 1 : first;
    let digits = 0;
    let point = -1;
    let at = start;
    for (let code = input.codeAt(at); ; code = input.codeAt(++at)) {
      if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO);
      else if (code === POINT && point < 0 && at > start) point = at;
      else break;
    }
    if (at === start || at - start > MOST_DIGITS) this.#input.unexpected(this.#what);
    this.#at = at;
    let exponent = point < 0 ? 0 : point + 1 - at;
    if (input.codeAt(this.#at) === EXPONENT) exponent += this.#exponent();
    this.#endField(start);
    const value = decimal(digits, exponent);
    if (value === Infinity) this.#input.unexpected(this.#what);
    return negative ? 0 - value : value;
  }

  /** A number that has no sign. */
  evalue(): number {
    if (this.#input.codeAt(this.#skipBlanks()) === MINUS) this.#input.unexpected(this.#what);
    return this.number();
  }

  /** Whether a field such as `[.` or `.]` says that a match reaches the end of its model or sequence. */
  reachesEnd(): boolean {
    const start = this.#skipBlanks();
    this.#at = Math.min(start + 2, this.#input.end);
    this.#endField(start);
    return this.#input.codeAt(start + 1) === CLOSING_BRACKET;
  }

  /** The free text that ends the line, decoded, if there is any. */
  rest(): string | undefined {
    const start = this.#skipBlanks();
    return start < this.#input.end ? this.#input.decode(this.#text.slice(start, this.#input.end)) : undefined;
  }

  #skipBlanks(): number {
    const input = this.#input;
    let at = this.#at;
    while (input.codeAt(at) === SPACE) at++;
    this.#at = at;
    return at;
  }

  #exponent(): number {
    const sign = this.#input.codeAt(this.#at + 1);
    if (sign !== PLUS && sign !== MINUS) this.#input.unexpected(this.#what);
    this.#at += 2;
    const size = this.#digits();
    return sign === PLUS ? size : 0 - size;
  }

  #digits(): number {
    const input = this.#input;
    const start = this.#at;
    let at = start;
    let value = 0;
    for (let code = input.codeAt(at); code >= ZERO && code <= NINE; code = input.codeAt(++at))
      value = value * 10 + (code - ZERO);
    if (at === start || at - start > MOST_DIGITS) this.#input.unexpected(this.#what);
    this.#at = at;
    return value;
  }

  #endField(start: number): void {
    if (this.#at <= start || this.#input.codeAt(this.#at) > SPACE) this.#input.unexpected(this.#what);
  }
}
