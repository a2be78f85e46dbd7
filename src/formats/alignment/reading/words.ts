const SPACE = 32;
const TAB = 9;
const BLANKS = /[ \t]+/;

function isBlank(code: number): boolean {
  return code === SPACE || code === TAB;
}

/** Where the first word at or after `from` begins, or the length of the text. */
export function wordStart(text: string, from: number): number {
  let at = from;
  while (at < text.length && isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** Where the word at `from` ends. */
export function wordEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && !isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** The first word of a text at or after `from`, and what follows the blanks after it. */
export function firstWord(text: string, from = 0): [word: string, rest: string] {
  const start = wordStart(text, from);
  const end = wordEnd(text, start);
  return [text.slice(start, end), text.slice(wordStart(text, end))];
}

/** The words of a text. */
export function wordsOf(text: string): string[] {
  const trimmed = text.trim();
  return trimmed === '' ? [] : trimmed.split(BLANKS);
}
