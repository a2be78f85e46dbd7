import type { AlignmentHeader } from '../../../model/alignment/records.js';
import type { Context } from '../../kit/alignment/read/input.js';
import { addTrack } from '../../kit/alignment/track-rows.js';
import { quote } from '../../kit/text.js';
import type { Entry } from './tokenizer.js';

/** Puts an entry that is an annotation into the header, if it fits the rows. Jalview's may lack their last blanks. */
export function fitTrack(context: Context, header: AlignmentHeader, entry: Entry, width: number): boolean {
  const { row, tag = '', lineNumber } = entry;
  const { length } = row.sequence;
  const fits = length === width || (length < width && tag !== row.id);
  if (fits) addTrack(header, tag, { ...row, sequence: row.sequence.padEnd(width, '.') });
  else {
    const reason = `it has ${length} columns, and the rows have ${width}`;
    context.warn('ANNOTATION_SKIPPED', `skipped the annotation ${quote(tag)}: ${reason}`, lineNumber);
  }
  return fits;
}
