// The base pairs of a secondary structure in WUSS or dot-bracket notation.

import type { Annotation } from './records.js';

/** `SS_cons`, `SS`, and the numbered ones of further structures. */
const STRUCTURE_TAG = /^SS(?:_cons)?(?:_?\d+)?$/i;
const BRACKETS = ['<>', '()', '[]', '{}'];

/** An annotation's text with a dot for each base whose partner is not kept. Any but a structure stays as it is. */
export function withoutLostPairs({ tag, value }: Annotation, isKept: (index: number) => boolean): string {
  if (!STRUCTURE_TAG.test(tag)) return value;
  const symbols = value.split('');
  for (const [opener, closer] of [...BRACKETS, ...pseudoknotsOf(value)]) {
    const open: number[] = [];
    symbols.forEach((symbol, index) => {
      if (symbol === opener) open.push(index);
      const partner = symbol === closer ? open.pop() : undefined;
      if (partner === undefined || (isKept(partner) && isKept(index))) return;
      symbols[partner] = '.';
      symbols[index] = '.';
    });
  }
  return symbols.join('');
}

/** A pseudoknot pairs `A` with `a`. The letters of a protein's structure come in one case, or without brackets. */
function pseudoknotsOf(structure: string): string[] {
  if (!/[<([{]/.test(structure) && /[HE]/.test(structure)) return [];
  return [...new Set(structure.match(/[a-z]/g))].map((letter) => letter.toUpperCase() + letter);
}
