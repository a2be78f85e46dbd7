import type { Input } from './input.js';

const BRACKET = /[[\]]/g;

/** Follows the `[comments]` of NEXUS and MEGA, which nest and run over lines. */
export class BracketComments {
  readonly #input: Input;
  #depth = 0;
  #firstLine = 0;

  constructor(input: Input) {
    this.#input = input;
  }

  /** Where the current line goes on after the comment that is open at `from`, or begins there. */
  skip(from: number): number {
    const { line, lineNumber, options } = this.#input;
    if (this.#depth === 0 && line[from] !== '[') return from;
    if (this.#depth === 0) this.#firstLine = lineNumber;
    BRACKET.lastIndex = from;
    for (let bracket = BRACKET.exec(line); bracket; bracket = BRACKET.exec(line)) {
      this.#depth += bracket[0] === '[' ? 1 : -1;
      if (this.#depth === 0) return bracket.index + 1;
      if (this.#depth > options.maxDepth) {
        this.#input.fail('LIMIT_EXCEEDED', `comments nest deeper than ${options.maxDepth}. Raise --max-depth`);
      }
    }
    return line.length;
  }

  /** Fails if the input ended inside a comment. */
  end(): void {
    if (this.#depth > 0) this.#input.fail('TRUNCATED', 'the comment that begins here has no end', this.#firstLine);
  }
}
