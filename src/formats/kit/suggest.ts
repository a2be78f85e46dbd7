import { loadDependency } from './dependency.js';

/** A sentence that offers the known name closest to a mistyped one, or nothing if none is close. */
export function suggest(typed: string, known: readonly string[]): string {
  const { closest, distance } = loadDependency<typeof import('fastest-levenshtein')>('fastest-levenshtein');
  const word = typed.toLowerCase().slice(0, 64);
  const best = known.length > 0 ? closest(word, known) : undefined;
  const close = best !== undefined && distance(word, best) <= Math.max(2, word.length / 3);
  return close ? ` Did you mean ${best}?` : '';
}
