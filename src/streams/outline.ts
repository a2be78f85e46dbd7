import type { Format } from '../formats/format.js';
import { asksForInput } from '../formats/kit/table/fields.js';
import { ConversionError, OptionError } from '../model/errors.js';
import { fieldsIn } from '../operations/search/where/condition.js';
import type { Input } from './input/input.js';
import type { ConvertOptions } from './options/types.js';

/** The options for writing a table, with what its first input tells of its rows and columns. */
export function withOutline(options: ConvertOptions, { outline, format }: Input, to: Format): ConvertOptions {
  if (!to.writer?.takes?.includes('fields')) return options;
  if (asksForInput(options.fields) && options.swap)
    throw new OptionError('--fields input copies rows as they stand, so it excludes --swap. Name the fields');
  if (asksForInput(options.fields) && !outline?.table) {
    throw new OptionError(
      `--fields input copies the columns of a BLAST-style table, but the input is ${format.name}. Name the fields`,
    );
  }
  return { ...options, outline, level: options.level ?? outline?.level };
}

/** Whether `where` tests the titles of hits, with no guard for their absence. */
export function asksForTitles({ where, swap }: ConvertOptions): boolean {
  return !swap && !/\bnull\b/i.test(where ?? '') && fieldsIn(where).some((name) => /^s(?:title|alltitles)$/.test(name));
}

/** A hit without a description has its name for a title, so a table without titles would fail each test in silence. */
export function checkTitles({ outline, source }: Input): void {
  if (!outline?.table?.hasRows || outline.table.columns.some((name) => /^s(?:title|alltitles|description)$/.test(name)))
    return;
  const advice = 'Add stitle to the columns of the search, or name the columns with --input-fields';
  throw new ConversionError(
    'MISSING_VALUE',
    `--where needs the titles of the hits, which ${source} does not have. ${advice}`,
  );
}
