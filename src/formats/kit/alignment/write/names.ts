import type { WriteContext } from '../../../writer.js';
import { quote } from '../../text.js';
import { idLength } from '../row-syntax.js';
import type { Row, Target } from './target.js';

const BLANK_OR_CONTROL = /[\s\p{Cc}]/gu;
const CONTROL = /[\p{Cc}\u2028\u2029]/gu;
const PLAIN = /^[!-~]+$/;

/** Changes the names that a format cannot hold, or that other programs could not tell apart. */
export function fitNames(rows: Row[], target: Target, context: WriteContext): void {
  for (const row of rows) {
    const name = safeName(row.name, target);
    if (name === row.name) continue;
    const change = `${quote(row.name)} is written as ${quote(name)}`;
    context.warn('NAME_CHANGED', `${target.title} cannot hold some names: ${change}. --to ndjson keeps any name`);
    row.name = name;
  }
  if (target.names?.unique) numberRepeats(rows, target, context);
  else if (context.options.flatNames) warnOfRepeats(rows, context);
}

function safeName(name: string, { names: rules = {} }: Target): string {
  let safe = PLAIN.test(name) ? name : name.replace(rules.quoted ? CONTROL : BLANK_OR_CONTROL, '_');
  if (rules.forbidden) safe = safe.replace(rules.forbidden, '_');
  return safe === '' || rules.markup?.test(safe) ? `_${safe}` : safe;
}

function numberRepeats(rows: Row[], { title, names }: Target, { warn }: WriteContext): void {
  const keyOf = (name: string): string => (names?.ignoresCase ? name.toLowerCase() : name);
  const taken = new Set(rows.map((row) => keyOf(row.name)));
  if (taken.size === rows.length) return;
  const lastNumbers = new Map<string, number>();
  for (const row of rows) {
    const { name } = row;
    let number = lastNumbers.get(keyOf(name));
    if (number !== undefined) {
      while (taken.has(keyOf(row.name))) row.name = numbered(name, ++number);
      taken.add(keyOf(row.name));
      const change = `another ${quote(name)} is written as ${quote(row.name)}`;
      warn('NAME_REPEATED', `${title} needs a different name for each row: ${change}. --to fasta keeps repeated names`);
    }
    lastNumbers.set(keyOf(name), number ?? 1);
  }
}

/** The number goes before `/start-end`, so that the positions are still read as such. */
function numbered(name: string, number: number): string {
  const at = idLength(name);
  return `${name.slice(0, at)}_${number}${name.slice(at)}`;
}

function warnOfRepeats(rows: readonly Row[], { warn }: WriteContext): void {
  const seen = new Set<string>();
  const repeated = rows.find(({ name }) => seen.size === seen.add(name).size);
  if (!repeated) return;
  const advice = 'Without --flat-names, their positions are added';
  warn('NAME_REPEATED', `several rows are named ${quote(repeated.name)}, which many programs refuse. ${advice}`);
}
