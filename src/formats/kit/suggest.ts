import { loadDependency } from './dependency.js';

/** A sentence that offers the known name closest to a mistyped one, or nothing if none is close. */
export function suggest(typed: string, known: readonly string[]): string {
  const { closest, distance } = loadDependency<typeof import('fastest-levenshtein')>('fastest-levenshtein');
  const word = typed.toLowerCase().slice(0, 64);
  const best = known.length > 0 ? closest(word, known) : undefined;
  const close = best !== undefined && distance(word, best) <= Math.max(2, word.length / 3);
  return close ? ` Did you mean ${best}?` : '';
}

/** The few things whose words come closest to a mistyped one. Swapped letters count as one slip, and so does a part of a word. */
export function likeliest<T>(typed: string, things: readonly T[], wordsOf: (thing: T) => readonly string[]): T[] {
  const { distance } = loadDependency<typeof import('fastest-levenshtein')>('fastest-levenshtein');
  const word = typed.toLowerCase().slice(0, 64);
  const letters = (text: string): string => [...text].sort().join('');
  const slips = (known: string): number =>
    letters(known) === letters(word) || (word.length > 2 && known.includes(word)) ? 1 : distance(word, known);
  const scores = things.map((thing) => Math.min(...wordsOf(thing).map(slips)));
  const least = Math.min(...scores);
  return least <= Math.max(1, word.length / 3) ? things.filter((_, index) => scores[index] === least).slice(0, 5) : [];
}
