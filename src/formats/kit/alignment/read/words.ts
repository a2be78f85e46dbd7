const BLANK = /\s/;
const BLANKS = /\s+/;

/** The first word of a text, and what follows the blanks after it. */
export function firstWord(text: string): [word: string, rest: string] {
  const start = text.trimStart();
  const end = start.search(BLANK);
  return end < 0 ? [start, ''] : [start.slice(0, end), start.slice(end).trimStart()];
}

/** The words of a text. */
export function wordsOf(text: string): string[] {
  const trimmed = text.trim();
  return trimmed === '' ? [] : trimmed.split(BLANKS);
}
