import type { Alphabet } from './records.js';

/** The IUPAC code of each set of bases, at the index whose bits are A = 1, C = 2, G = 4 and T = 8. */
const CODES = '-ACMGRSVTWYHKDBN';
const COMPLEMENTS = '-TGKCYSBAWRDMHVN';
const ANY_BASE = 15;

/** The bases that an upper-case letter may be, as bits. A letter that is no IUPAC code may be any. */
export function basesOf(letter: string): number {
  const bases = CODES.indexOf(letter === 'U' ? 'T' : letter);
  return bases > 0 ? bases : ANY_BASE;
}

/** The IUPAC code for a set of bases as `basesOf` gives them, and `-` for none. */
export function codeOf(bases: number, alphabet: Alphabet): string {
  return spell(CODES.charAt(bases), alphabet);
}

/** The other strand of a row, with its gaps and its letter case. */
export function reverseComplement(row: string, alphabet: Alphabet): string {
  const pairs = new Map<string, string>();
  for (const letter of `${CODES}U`.slice(1)) {
    const complement = spell(COMPLEMENTS.charAt(basesOf(letter)), alphabet);
    pairs.set(letter, complement).set(letter.toLowerCase(), complement.toLowerCase());
  }
  return reverse(row, pairs);
}

const BRACKETS = new Map(
  Object.entries({ '<': '>', '>': '<', '(': ')', ')': '(', '[': ']', ']': '[', '{': '}', '}': '{' }),
);

/** A line of annotation as read from its other end, so that its brackets still pair up. */
export function mirror(line: string): string {
  return reverse(line, BRACKETS);
}

function reverse(text: string, replacements: ReadonlyMap<string, string>): string {
  return Array.from(text, (symbol) => replacements.get(symbol) ?? symbol)
    .reverse()
    .join('');
}

function spell(code: string, alphabet: Alphabet): string {
  return code === 'T' && alphabet === 'rna' ? 'U' : code;
}
