import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import type { Result } from '../../model/search/result.js';
import type { ConvertOptions } from '../options/types.js';
import type { ParserSetup } from '../parse/stretch-parser.js';
import { editing, toAlignments, toResults } from '../sinks.js';
import type { SeekableText } from './seekable-text.js';
import { readStretch, type Stretch } from './stretch.js';

/** The results or alignments of a stretch, as the options leave them. */
export function recordsIn(
  text: SeekableText,
  stretch: Stretch,
  setup: Omit<ParserSetup, 'sink' | 'tally'> & { options: ConvertOptions },
): (Result | SimpleAlign)[] {
  const { format, options, notify } = setup;
  const records: (Result | SimpleAlign)[] = [];
  const keep = (record: Result | SimpleAlign): void => void records.push(record);
  const sink =
    format.kind === 'search'
      ? toResults(options, { keeps: true, result: keep }, notify)
      : toAlignments(format, options, editing(options, { keeps: true, alignment: keep }, notify), notify);
  for (const _ of readStretch(text, stretch, { ...setup, sink, tally: { records: 0, damaged: 0 } }));
  sink.end?.();
  return records;
}
