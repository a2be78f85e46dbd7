import { parseNumber } from '../../formats/kit/numbers.js';
import { suggest } from '../../formats/kit/suggest.js';
import { OptionError } from '../../model/errors.js';
import { Condition } from '../../operations/search/where/condition.js';
import type { OptionShape } from './definition.js';
import { flagOf, OPTIONS } from './definitions.js';
import type { ConvertOptions } from './types.js';

/** The options that only a program can pass. */
const LIBRARY_OPTIONS = [
  'format',
  'sourceName',
  'signal',
  'logger',
  'onWarning',
  'onFormat',
  'onProgress',
  'onEvent',
  'onRename',
  'hitFilter',
  'resultFactory',
  'hitFactory',
  'hspFactory',
  'writer',
];

/** What one stage of ours hands to the next. */
const INNER_OPTIONS = ['whereLists', 'partners'];

/** Throws an `OptionError` for an unknown option or a wrong value: a mistyped filter must not pass everything. */
export function checkOptions(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || LIBRARY_OPTIONS.includes(name) || INNER_OPTIONS.includes(name)) continue;
    const option = OPTIONS.find((candidate) => candidate.name === name);
    if (!option) {
      const known = [...OPTIONS.map((candidate) => candidate.name), ...LIBRARY_OPTIONS];
      throw new OptionError(`unknown option ${JSON.stringify(name)}.${suggest(name, known)}`);
    }
    if (!fits(option, value)) throw wrongValue(option, value);
  }
  const { lenient, strict, best, top, ties, where } = options as ConvertOptions;
  if (lenient && strict) throw new OptionError('--lenient and --strict exclude each other');
  if (best && top !== undefined) throw new OptionError('--best and --top exclude each other');
  if (ties && !best && top === undefined) throw new OptionError('--ties needs --best or --top');
  if (where !== undefined) new Condition(where);
}

/** The value of an option that came as text, from a flag or a query parameter. */
export function parseOption(option: OptionShape, text: string): string | number | boolean {
  let value: string | number | boolean | undefined = option.choices ? text.toLowerCase() : text;
  if (text.toLowerCase() === option.word) return option.word;
  // `1,000` could be a thousand or one.
  if (option.type === 'number' || option.type === 'integer') value = text.includes(',') ? undefined : parseNumber(text);
  if (option.type === 'boolean') value = /^(?:true|1|)$/.test(text) || (/^(?:false|0)$/.test(text) ? false : undefined);
  if (value === undefined || !fits(option, value)) throw wrongValue(option, text);
  return value;
}

function fits({ type, choices, holds, word, min = -Infinity, max = Infinity }: OptionShape, value: unknown): boolean {
  if (value === word) return true;
  switch (type) {
    case 'boolean':
      return typeof value === 'boolean';
    case 'number':
    case 'integer':
      return (
        typeof value === 'number' && min <= value && value <= max && (type === 'number' || Number.isInteger(value))
      );
    case 'string':
      return typeof value === 'string' && (!choices || choices.includes(value));
    case 'list':
      return typeof value === 'string' || (Array.isArray(value) && value.every((item) => typeof item === 'string'));
    case 'map':
      return (
        typeof value === 'string' ||
        (typeof value === 'object' &&
          value !== null &&
          !(value instanceof Map) &&
          Object.values(value).every((entry) => holds?.(entry) ?? typeof entry === 'string'))
      );
  }
}

function wrongValue(option: OptionShape, value: unknown): OptionError {
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return new OptionError(`${flagOf({ name: option.name })} must be ${expectation(option)}, not ${shown}`);
}

function expectation({ type, choices, word, min, max }: OptionShape): string {
  if (choices) return `one of ${choices.join(', ')}`;
  const range = min === undefined ? '' : max === undefined ? ` from ${min} up` : ` from ${min} to ${max}`;
  return {
    boolean: 'true or false',
    number: `a number${range}`,
    integer: `a whole number${range}${word ? `, or ${word}` : ''}`,
    string: 'text',
    list: 'text or an array of names',
    map: 'the path of a file, or an object with a value for each name',
  }[type];
}
