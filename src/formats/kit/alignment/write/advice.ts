// What the next program may make of an output that is right in itself.

import type { WriteContext } from '../../../writer.js';
import { quote } from '../../text.js';
import type { Line } from './target.js';

/** The punctuation of Newick trees. RAxML refuses it in names, and FastTree writes it into a tree that cannot be read. */
export const TREE_PUNCTUATION = /[():;,[\]']/;

/** Tells of the first name that has a character which `programs` cannot take. */
export function adviseOnNames(rows: readonly Line[], unfit: RegExp, programs: string, { warn }: WriteContext): void {
  const name = rows.find((row) => unfit.test(row.name))?.name;
  if (name === undefined) return;
  const fault = `${programs} cannot take the ${quote(unfit.exec(name)?.[0] ?? '')} in names such as ${quote(name)}`;
  warn('NOTE_UNSAFE_NAMES', `${fault}. --safe-names replaces such characters, and --name-map FILE lists the changes`);
}
