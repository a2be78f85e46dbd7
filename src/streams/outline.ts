import type { Format } from '../formats/format.js';
import { asksForInput } from '../formats/kit/table/fields.js';
import { OptionError } from '../model/errors.js';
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
