// The names of several words that Kalign and others write.

import type { SequenceRecord } from '../../../model/alignment/records.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';

/** Finds where a name ends on the line of a row. The line may have only the beginning of it. */
export class LongNames {
  readonly #byFirstWord = new Map<string, string[]>();

  constructor(names: readonly string[]) {
    for (const name of names) {
      const [word] = firstWord(name);
      const known = this.#byFirstWord.get(word);
      if (known) known.push(name);
      else this.#byFirstWord.set(word, [name]);
    }
  }

  /** A line as a name of the header, if it begins with one, and the rest. */
  split(line: string): [name: string, rest: string] {
    const text = line.trimStart();
    let [name, rest] = firstWord(text);
    let longest = 0;
    for (const candidate of this.#byFirstWord.get(name) ?? []) {
      const length = sharedLength(candidate, text);
      if (length < longest || (length === longest && length < candidate.length)) continue;
      [name, rest, longest] = [candidate, text.slice(length).trimStart(), length];
    }
    return [name, rest];
  }
}

/** How much of a name a line begins with, up to the end of one of the line's words. */
function sharedLength(name: string, line: string): number {
  let shared = 0;
  for (let length = 1; length <= name.length && name[length - 1] === line[length - 1]; length++) {
    if (name[length - 1] !== ' ' && /^\s?$/.test(line.charAt(length))) shared = length;
  }
  return shared;
}

/** Makes an id and a description of each name, as in FASTA, if the first words are enough to tell the rows apart. */
export function splitTitles(entries: readonly { name: string; row: SequenceRecord }[]): void {
  const titles = entries.map(({ name }) => firstWord(name));
  if (new Set(titles.map(([word]) => word)).size < new Set(entries.map(({ name }) => name)).size) return;
  entries.forEach(({ row }, index) => {
    const [word = '', description] = titles[index] ?? [];
    if (!description) return;
    for (const key of ['start', 'end', 'strand'] as const) delete row[key];
    Object.assign(row, namedRow(word, row.sequence), { description });
  });
}
