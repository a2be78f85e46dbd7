/** All up to the next bracket, with the whole strings that do not end in an escape. The count keeps the pattern's stack small. */
const UP_TO_BRACKET = /[^"[\]{}]*(?:"[^"]*(?<!\\)"[^"[\]{}]*){0,100}/y;
const PLAIN_IN_STRING = /[^"\\\n]*/y;

/** Finds where a JSON object or array ends, in text that comes in pieces. It checks nothing else. */
export class ValueEnd {
  readonly #maxDepth: number;
  #depth = 0;
  #inString = false;
  /** The last piece ended in the backslash of an escape. */
  #escaped = false;

  constructor(maxDepth: number) {
    this.#maxDepth = maxDepth;
  }

  /** The offset after the value, or after a place where a parser is sure to fail. Nothing if the value goes on. */
  find(text: string): number | undefined {
    let at = this.#escaped ? 1 : 0;
    while (at < text.length) {
      const pattern = this.#inString ? PLAIN_IN_STRING : UP_TO_BRACKET;
      pattern.lastIndex = at;
      pattern.test(text);
      at = pattern.lastIndex;
      if (at === text.length) break;
      const character = text[at++];
      if (character === '"') this.#inString = !this.#inString;
      else if (character === '\\') at++;
      else if (character === '\n') return at;
      else {
        this.#depth += character === '{' || character === '[' ? 1 : -1;
        if (this.#depth === 0 || this.#depth > this.#maxDepth) return at;
      }
    }
    this.#escaped = at > text.length;
    return undefined;
  }
}
