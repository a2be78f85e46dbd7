import type { Token } from 'stream-json/core/parser.js';
import { ParseError } from '../../../model/errors.js';
import { loadDependency } from '../dependency.js';

type Assembler = import('stream-json/core/assembler.js').Assembler;

/** A JSON object whose values have not been checked. */
export type JsonObject = Record<string, unknown>;

/** What to do with the long list of a large value. */
export interface IncrementalOptions {
  maxDepth: number;
  /** The key of the arrays of objects to hand over, at any depth. */
  listKey: string;
  /**
   * Takes an item as soon as it is whole. `owners` are the objects around it as far as they have been read, the
   * outermost first. If it returns true the item is let go; else it stays in its array.
   */
  onItem(item: JsonObject, owners: JsonObject[]): boolean;
}

/** Parses one JSON value from pieces of text with stream-json, synchronously and without holding its long list. */
export class IncrementalJson {
  readonly #options: IncrementalOptions;
  readonly #tokenize: (text: string) => unknown;
  readonly #assembler: Assembler;
  #started = false;

  constructor(options: IncrementalOptions) {
    const { jsonParser } = loadDependency<typeof import('stream-json/core/parser.js')>('stream-json/core/parser.js');
    const { Assembler } = loadDependency<typeof import('stream-json/core/assembler.js')>(
      'stream-json/core/assembler.js',
    );
    this.#options = options;
    this.#tokenize = jsonParser({ streamValues: false, maxDepth: Infinity, maxPackedLength: Infinity });
    this.#assembler = new Assembler();
  }

  /** Whether the value, an object or an array, is complete. */
  get done(): boolean {
    return this.#started && this.#assembler.done;
  }

  /** The value without the items that were let go, once it is `done`. */
  get value(): unknown {
    return this.#assembler.current;
  }

  /** Takes the next text. Bad syntax is a `ParseError` that the tokenizer's surroundings give its place. */
  write(text: string): void {
    const assembler = this.#assembler;
    const { maxDepth } = this.#options;
    for (const token of this.#tokens(text)) {
      this.#started = true;
      assembler.consume(token);
      if (token.name === 'endObject') this.#offerItem();
      else if (assembler.depth > maxDepth) {
        throw new ParseError('LIMIT_EXCEEDED', `the JSON is nested deeper than ${maxDepth}. Raise --max-depth`);
      }
    }
  }

  #tokens(text: string): Token[] {
    try {
      return (this.#tokenize(text) as { values?: Token[] }).values ?? [];
    } catch (error) {
      const cause = (error as Error).message.replace(/^Parser (?:cannot parse input: |has )/, '');
      throw new ParseError('MALFORMED', `not valid JSON: ${cause}`);
    }
  }

  #offerItem(): void {
    // The stack holds each enclosing container, followed by the key that is being filled in it.
    const { current, stack } = this.#assembler;
    if (!Array.isArray(current) || stack.at(-1) !== this.#options.listKey) return;
    const owners = stack.filter((entry, at): entry is JsonObject => at % 2 === 0 && !Array.isArray(entry));
    if (this.#options.onItem(current.at(-1), owners)) current.pop();
  }
}
