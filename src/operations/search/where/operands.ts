// The values that an expression computes with.

import { suggest } from '../../../formats/kit/suggest.js';
import { EXTRA_PREFIX, FIELDS, type Field } from '../../../formats/kit/table/fields.js';
import { extraValues } from '../../../formats/kit/table/select.js';
import { arena } from '../../../model/batch/arena.js';
import { type Column, numbersOf, TextColumn, valueAt } from '../../../model/batch/columns.js';
import type { Rows } from '../../../model/batch/rows.js';
import type { Literal } from './syntax.js';

/** A field, a literal or a calculation. */
export interface Operand {
  /** Only the input tells what a key of `extra` holds. */
  kind: 'number' | 'text' | 'open';
  /** What stands between its values, if it has several. */
  separator?: string;
  literal?: Literal;
  column(rows: Rows): Column;
}

/** The fields that list several values, with what stands between them. */
const SEPARATORS = new Map<string, string>([
  ...'sallseqid sallacc sallgi staxids sscinames scomnames sblastnames sskingdoms'
    .split(' ')
    .map((name): [string, string] => [name, ';']),
  ['salltitles', '<>'],
]);
const LISTS_OF_NUMBERS = ['staxids', 'sallgi'];

/** What people call the fields elsewhere. */
// biome-ignore format: a list of pairs
const USUAL_NAMES = new Map(Object.entries({
  identity: 'pident', bits: 'bitscore', coverage: 'qcovs', qcov: 'qcovs', scov: 'scovs', tcov: 'scovs', e: 'evalue',
  query: 'qseqid', subject: 'sseqid', hit: 'sseqid', target: 'sseqid', title: 'stitle', description: 'sdescription',
  taxid: 'staxids', alnlen: 'length', strand: 'sstrand', round: 'iteration',
}));

/** The field with a name, or why there is none. */
export function fieldNamed(name: string): (Operand & Pick<Field, 'name' | 'level'>) | string {
  if (name.startsWith(EXTRA_PREFIX) && name !== EXTRA_PREFIX)
    return { name, level: 'hsp', kind: 'open', column: (rows) => extraValues(rows, name.slice(EXTRA_PREFIX.length)) };
  const field = FIELDS.get(name.toLowerCase());
  if (field) {
    const kind = field.type === 'text' && !LISTS_OF_NUMBERS.includes(field.name) ? 'text' : 'number';
    return {
      name: field.name,
      level: field.level,
      kind,
      separator: SEPARATORS.get(field.name),
      column: field.unrounded ?? field.column,
    };
  }
  const usual = USUAL_NAMES.get(name.toLowerCase());
  const hint = usual ? ` Did you mean ${usual}?` : suggest(name, [...FIELDS.keys()]);
  const others = ` A text goes in quotes, '${name}', and a value that only some formats have is ${EXTRA_PREFIX}${name}`;
  return `there is no field ${name}.${hint}${others}`;
}

/** A literal as a number or as a text, whichever it is compared with. */
export function literalAs(kind: 'number' | 'text', literal: Literal): Operand {
  if (kind === 'number')
    return { kind, literal, column: ({ length }) => arena.numbers(length).fill(numberIn(literal.text)) };
  const bytes = Buffer.from(literal.text);
  const column = ({ length }: Rows): Column => {
    const spans = arena.indices(2 * length).fill(0);
    for (let row = 0; row < length; row++) spans[2 * row + 1] = bytes.length;
    return new TextColumn(bytes, spans);
  };
  return { kind, literal, column };
}

/** A number, or the one that a text spells. Otherwise NaN. */
export function numberIn(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && value.trim() !== '' ? Number(value) : Number.NaN;
}

/** An operand's values as numbers. */
export function numberColumn(operand: Operand, rows: Rows): Float64Array {
  const column = operand.column(rows);
  return column instanceof Float64Array ? column : numbersOf(column.length, (row) => numberIn(valueAt(column, row)));
}
