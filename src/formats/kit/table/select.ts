import { OptionError } from '../../../model/errors.js';
import type { WriteContext } from '../../writer.js';
import { suggest } from '../suggest.js';
import { FIELDS, type Field, fieldNames, type Value } from './fields.js';
import type { Level, Row } from './rows.js';

/** Marks a field as a key of `extra`. */
export const EXTRA_PREFIX = 'extra.';

const ONLY_STATED = /^(?:s(?:sci|com|blast)names?|sskingdoms?|qcovus)$/;

const DEFAULT_FIELDS: Record<Level, string> = {
  hsp: 'std',
  hit: 'qseqid sseqid slen hsps qcovs evalue bitscore sdescription',
  result: 'qseqid qlen hits sseqid evalue bitscore',
};

/** The columns that the options ask for, or else `defaults`. */
export function selectFields(context: WriteContext, defaults?: string): Field[] {
  const { fields, level = 'hsp' } = context.options;
  const names = fieldNames(fields ?? defaults ?? DEFAULT_FIELDS[level]);
  if (names.length === 0) throw new OptionError('--fields names no field');
  if (level !== 'result' && names.includes('hits')) throw new OptionError('the field hits needs --level result');
  return names.map((name) => {
    const field = FIELDS.get(name.toLowerCase());
    if (!field) return extraField(name, context);
    return ONLY_STATED.test(field.name) ? warningIfAbsent(field, context) : field;
  });
}

function warningIfAbsent(field: Field, { warn }: WriteContext): Field {
  const code = `NO_${field.name.toUpperCase()}`;
  const message = `${field.name} is missing from some or all rows: it cannot be derived, and the input does not state it`;
  const value = (row: Row): Value => {
    const found = field.value(row);
    if (found === undefined && row.hit) warn(code, message);
    return found;
  };
  return { ...field, value };
}

/**
 * Only the input can tell a key of `extra` from a mistyped field. So a bare name must be in the first row, while one
 * with the prefix may be missing anywhere, with a warning.
 */
function extraField(name: string, { warn }: WriteContext): Field {
  const prefixed = name.startsWith(EXTRA_PREFIX);
  const key = prefixed ? name.slice(EXTRA_PREFIX.length) : name;
  let settled = false;
  const value = (row: Row): Value => {
    const found = extraOf(row.hsp, key) ?? extraOf(row.hit, key) ?? extraOf(row.result, key);
    if (settled || (found === undefined && !row.hit)) return found;
    if (found === undefined) {
      const keys = [row.hsp, row.hit, row.result].flatMap((owner) => Object.keys(owner?.extra ?? {}));
      if (!prefixed) throw unknownField(name, keys);
      warn(`NO_EXTRA_${key.toUpperCase()}`, `${name} is missing from some or all rows.${suggest(key, keys)}`);
    }
    settled = found === undefined || !prefixed;
    return found;
  };
  return { name, label: name, type: 'open', level: 'hsp', absent: 'N/A', value };
}

function extraOf(owner: Row['hsp' | 'hit' | 'result'], key: string): Value {
  return owner?.extra && Object.hasOwn(owner.extra, key) ? owner.extra[key] : undefined;
}

function unknownField(name: string, keys: string[]): OptionError {
  const known = [...new Set(['std', ...FIELDS.keys(), ...keys])];
  const hint = suggest(name, known) || ` The fields are ${known.join(', ')}.`;
  return new OptionError(
    `--fields: there is no field ${name}.${hint} A value that only some rows have is written ${EXTRA_PREFIX}NAME`,
  );
}
