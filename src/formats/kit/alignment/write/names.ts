import type { WriteContext } from '../../../writer.js';
import { copyOf, quote } from '../../text.js';
import type { Renaming } from '../passage.js';
import { idLength } from '../row-syntax.js';
import type { NameRules, Row, Sheet, Target } from './target.js';

const BLANK_OR_CONTROL = /[\s\p{Cc}]/gu;
const CONTROL = /[\p{Cc}\u2028\u2029]/gu;
const PLAIN = /^[!-~]+$/;

/** A row under the name that it is to be written with. */
export type NamedRow = Pick<Row, 'name' | 'record'>;

/** The part of a writer's context that changing names needs. */
export type NamingContext = Pick<WriteContext, 'options' | 'warn'>;

/** Gives a row the name that it is written with, and tells whoever keeps the map of names. */
export function rename(row: NamedRow, name: string, { options }: NamingContext): void {
  (options as Renaming).onRename?.(row.record, row.name, name);
  row.name = name;
}

/** Changes the names that a format cannot hold, or that other programs could not tell apart. */
export class NameFitter {
  readonly #title: string;
  readonly #rules: NameRules;
  readonly #context: WriteContext;
  /** The names of the current alignment, for as long as a repeat would be news. */
  #seen: Set<string> | undefined;

  constructor({ title, names = {} }: Target, context: WriteContext) {
    this.#title = title;
    this.#rules = names;
    this.#context = context;
    if (context.options.flatNames && !names.unique) this.#seen = new Set();
  }

  fit({ rows, passage }: Sheet): void {
    for (const row of rows) {
      const name = this.#writable(row);
      if (name === row.name) continue;
      const change = `${quote(row.name)} is written as ${quote(name)}`;
      this.#context.warn(
        'NAME_CHANGED',
        `${this.#title} cannot hold some names: ${change}. --to ndjson keeps any name`,
      );
      rename(row, name, this.#context);
    }
    if (this.#rules.unique) this.#numberRepeats(rows);
    if (passage.isFirst) this.#seen?.clear();
    if (this.#seen) this.#warnOfRepeats(rows, this.#seen);
  }

  #writable({ name }: Row): string {
    const { quoted, forbidden, markup } = this.#rules;
    let safe = PLAIN.test(name) ? name : name.replace(quoted ? CONTROL : BLANK_OR_CONTROL, '_');
    if (forbidden) safe = safe.replace(forbidden, '_');
    return safe === '' || markup?.test(safe) ? `_${safe}` : safe;
  }

  #numberRepeats(rows: readonly Row[]): void {
    const keyOf = (name: string): string => (this.#rules.ignoresCase ? name.toLowerCase() : name);
    const taken = new Set<string>();
    for (const row of rows) taken.add(keyOf(row.name));
    if (taken.size === rows.length) return;
    const lastNumbers = new Map<string, number>();
    for (const row of rows) {
      const { name } = row;
      let number = lastNumbers.get(keyOf(name));
      if (number !== undefined) {
        let distinct = name;
        while (taken.has(keyOf(distinct))) distinct = numbered(name, ++number);
        taken.add(keyOf(distinct));
        rename(row, distinct, this.#context);
        const change = `another ${quote(name)} is written as ${quote(distinct)}`;
        const reason = `${this.#title} needs a different name for each row`;
        this.#context.warn('NAME_REPEATED', `${reason}: ${change}. --to fasta keeps repeated names`);
      }
      lastNumbers.set(keyOf(name), number ?? 1);
    }
  }

  #warnOfRepeats(rows: readonly Row[], seen: Set<string>): void {
    const repeated = rows.find(({ name }) => seen.size === seen.add(copyOf(name)).size);
    if (!repeated) return;
    this.#seen = undefined;
    const clash = `several rows are named ${quote(repeated.name)}, which many programs refuse`;
    this.#context.warn('NAME_REPEATED', `${clash}. Without --flat-names, their positions are added`);
  }
}

/** The number goes before `/start-end`, so that the positions are still read as such. */
function numbered(name: string, number: number): string {
  const at = idLength(name);
  return `${name.slice(0, at)}_${number}${name.slice(at)}`;
}
