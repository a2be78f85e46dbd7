// What the next program may make of an output that is right in itself.

import type { WriteContext } from '../../../writer.js';
import { quote } from '../../text.js';
import type { Line } from './target.js';

/** The punctuation of Newick trees. RAxML refuses it in names, and FastTree writes it into a tree that cannot be read. */
const TREE_PUNCTUATION = /[():;,[\]']/;
const RESIDUE = /[^-.~?]/;

/** Tells of the rows that the programs which build trees refuse, by their names or for having only gaps. */
export function adviseOnRows(
  rows: readonly Line[],
  { warn }: WriteContext,
  [unfit, programs]: [unfit: RegExp, programs: string] = [TREE_PUNCTUATION, 'RAxML and FastTree'],
): void {
  const name = rows.find((row) => unfit.test(row.name))?.name;
  if (name !== undefined) {
    const fault = `${programs} cannot take the ${quote(unfit.exec(name)?.[0] ?? '')} in names such as ${quote(name)}`;
    warn('NOTE_UNSAFE_NAMES', `${fault}. --safe-names replaces such characters, and --name-map FILE lists the changes`);
  }
  const empty = rows.find(({ text }) => !RESIDUE.test(text));
  if (!empty) return;
  const fault = `IQ-TREE and RAxML refuse rows that have only gaps, such as ${quote(empty.name)}`;
  warn('NOTE_EMPTY_ROWS', `${fault}. --max-row-gaps 99.9 drops them`);
}

/** Tells of the first row that has one of some symbols, which a program does not know. */
export function adviseOnSymbols(
  rows: readonly Line[],
  symbols: string,
  program: string,
  remedy: (name: string) => string,
  { warn }: WriteContext,
): void {
  for (const { name, text } of rows) {
    for (const symbol of symbols) {
      if (!text.includes(symbol)) continue;
      warn(
        'NOTE_SYMBOLS',
        `${program} cannot read the ${quote(symbol)} in rows such as ${quote(name)}. ${remedy(name)}`,
      );
      return;
    }
  }
}

/** The remedy for a residue that is too rare for a program. */
export function replaceOrDrop(name: string): string {
  return `Replace it, or leave the row out with --drop-rows ${quote(name)}`;
}
