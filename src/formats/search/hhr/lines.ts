import type { ParseErrorCode } from '../../../model/errors.js';
import { quote } from '../../kit/text.js';
import type { Failing } from '../../reader.js';

/** A cursor on the lines of one report that are not blank. */
export class Lines implements Failing {
  readonly #context: Failing;
  readonly #lines: { text: string; number: number }[] = [];
  #at = 0;

  constructor(context: Failing) {
    this.#context = context;
  }

  /** The current line, or nothing after the last. */
  get text(): string | undefined {
    return this.#lines[this.#at]?.text;
  }

  /** The number of the current line, or of the last. */
  get number(): number | undefined {
    return (this.#lines[this.#at] ?? this.#lines.at(-1))?.number;
  }

  add(text: string, number: number): void {
    if (text !== '') this.#lines.push({ text, number });
  }

  /** What `read` makes of the current line if that fits a pattern, after which the cursor moves on. */
  take<T>(pattern: RegExp, read: (found: RegExpExecArray) => T): T | undefined {
    const found = this.text === undefined ? null : pattern.exec(this.text);
    if (!found) return undefined;
    const value = read(found);
    this.#at++;
    return value;
  }

  /** Moves on if the current line fits a pattern, and returns whether it did. */
  skip(pattern: RegExp): boolean {
    return this.take(pattern, () => true) ?? false;
  }

  fail(code: ParseErrorCode, reason: string): never {
    return this.#context.fail(code, reason, this.number);
  }

  /** Fails because the current line is not what must come, or because there is none. */
  failWanting(expected: string): never {
    if (this.text === undefined) return this.fail('TRUNCATED', `the report ends before ${expected}`);
    return this.fail('MALFORMED', `expected ${expected}, not ${quote(this.text)}`);
  }
}
