import { ConversionError } from '../../../../model/errors.js';
import { quote } from '../../text.js';
import type { Line } from './target.js';

/** The line of a note that has one character a column. */
export function trackLine(name: string, value: string, width: number): Line {
  if (value.length === width) return { name, text: value.replace(/\s/g, '.') };
  const lengths = `${quote(name)} has ${value.length} columns, but the rows have ${width}`;
  throw new ConversionError('UNWRITABLE', `the annotation ${lengths}. Use --to fasta, which leaves it out`);
}
