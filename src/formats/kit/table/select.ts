import type { Column } from '../../../model/batch/columns.js';
import { firstLacking, lacksAt, numbersOf, orElse } from '../../../model/batch/columns.js';
import type { Rows } from '../../../model/batch/rows.js';
import type { Level } from '../../../model/batch/scan.js';
import { OptionError } from '../../../model/errors.js';
import type { WriteContext } from '../../writer.js';
import { suggest } from '../suggest.js';
import { EXTRA_PREFIX, FIELDS, type Field, fieldNames, INPUT_FIELD } from './fields.js';
import { inputFields } from './input-fields.js';
import { hasMaskedMatches } from './masking.js';

const ONLY_STATED = /^(?:s(?:sci|com|blast)names?|sskingdoms?|qcovus)$/;
const NOT_STATED = 'it cannot be derived, and the input does not state it';
const NO_HIT_IDENTITY = 'it needs identities and positions, and where HSPs overlap, their aligned sequences';

/** Whose `extra` a key is looked for in, in this order. */
const LEVELS: readonly Level[] = ['hsp', 'hit', 'result'];

const DEFAULT_FIELDS: Record<Level, string> = {
  hsp: 'std',
  hit: 'qseqid sseqid slen hsps qcovs evalue bitscore sdescription',
  result: 'qseqid qlen hits sseqid evalue bitscore',
};

/** The columns that the options ask for, or else `defaults`. */
export function selectFields(context: Pick<WriteContext, 'options' | 'warn'>, defaults?: string): Field[] {
  const { fields, level = 'hsp' } = context.options;
  const names = fieldNames(fields ?? defaults ?? DEFAULT_FIELDS[level]);
  if (names.length === 0) throw new OptionError('--fields names no field');
  if (level !== 'result' && names.includes('hits')) throw new OptionError('the field hits needs --level result');
  return names.flatMap((name) => {
    if (name.toLowerCase() === INPUT_FIELD) return inputFields(context.options.outline);
    const field = FIELDS.get(name.toLowerCase());
    if (!field) return extraField(name, context);
    if (field.name === 'btop') return warningIfMasked(field, context);
    if (field.name === 'hitpident') return warningIfAbsent(field, context, NO_HIT_IDENTITY);
    return ONLY_STATED.test(field.name) ? warningIfAbsent(field, context, NOT_STATED) : field;
  });
}

function warningIfAbsent(field: Field, { warn }: Pick<WriteContext, 'warn'>, reason: string): Field {
  const code = `NO_${field.name.toUpperCase()}`;
  const message = `${field.name} is missing from some or all rows: ${reason}`;
  const column = (rows: Rows): Column => {
    const values = field.column(rows);
    if (firstHitLacking(values, rows) >= 0) warn(code, message);
    return values;
  };
  return { ...field, column };
}

/** BLAST's XML has an X or an N in place of each masked residue, but counts identities by the true ones. */
function warningIfMasked(field: Field, { warn }: Pick<WriteContext, 'warn'>): Field {
  const message =
    "btop shows masked residues as mismatches, since the report's rows do not have the true ones. Ask BLAST for btop, or search without masking";
  const column = (rows: Rows): Column => {
    if (
      !rows.extra('hsp', 'btop') &&
      numbersOf(
        rows.length,
        rows.reader('hsp', (hsp) => Number(hasMaskedMatches(hsp))),
      ).includes(1)
    )
      warn('MASKED_BTOP', message);
    return field.column(rows);
  };
  return { ...field, column };
}

/** The first row that has a hit but no value, or -1. */
function firstHitLacking(values: Column, rows: Rows): number {
  let row = firstLacking(values);
  while (row >= 0 && (rows.places('hit')[row] as number) < 0) row = firstLacking(values, row + 1);
  return row;
}

/**
 * Only the input can tell a key of `extra` from a mistyped field. So a bare name must be in the first row, while one
 * with the prefix may be missing anywhere, with a warning.
 */
function extraField(name: string, { warn }: Pick<WriteContext, 'warn'>): Field {
  const prefixed = name.startsWith(EXTRA_PREFIX);
  const key = prefixed ? name.slice(EXTRA_PREFIX.length) : name;
  let settled = false;
  const column = (rows: Rows): Column => {
    const values = extraValues(rows, key);
    const lacking = settled ? -1 : firstHitLacking(values, rows);
    let given = 0;
    while (!settled && given < rows.length && lacksAt(values, given)) given++;
    if (!prefixed && given < (lacking < 0 ? rows.length : lacking)) settled = true;
    if (settled || lacking < 0) return values;
    const keys = [rows.hsp(lacking), rows.hit(lacking), rows.result(lacking)].flatMap((owner) =>
      Object.keys(owner?.extra ?? {}),
    );
    if (!prefixed) throw unknownField(name, keys);
    settled = true;
    warn(`NO_EXTRA_${key.toUpperCase()}`, `${name} is missing from some or all rows.${suggest(key, keys)}`);
    return values;
  };
  return { name, label: name, type: 'open', level: 'hsp', absent: 'N/A', column };
}

/** The values under a key of `extra`: the HSP's, or else its hit's or its result's. */
export function extraValues(rows: Rows, key: string): Column {
  const [first, ...others] = LEVELS.flatMap((level) =>
    [rows.extra(level, key)].filter((values) => values !== undefined),
  );
  return others.reduce((values, next) => orElse(values, () => next), first ?? new Array(rows.length).fill(undefined));
}

function unknownField(name: string, keys: string[]): OptionError {
  const known = [...new Set(['std', ...FIELDS.keys(), ...keys])];
  const hint = suggest(name, known) || ` The fields are ${known.join(', ')}.`;
  return new OptionError(
    `--fields: there is no field ${name}.${hint} A value that only some rows have is written ${EXTRA_PREFIX}NAME`,
  );
}
