import type { AlignmentHeader, SequenceRecord } from './records.js';

/**
 * What an alignment tokenizer reports, in the order `alignmentStart row* alignmentEnd`.
 *
 * Each row comes whole. `header` holds the alignment's own values, which a file may give anywhere in the record.
 * Under `lenient`, `damage` takes the place of a damaged alignment's end.
 */
export type AlignmentEvent =
  | {
      type: 'alignmentStart';
      /** @internal The header that is being filled, for a writer that begins before the alignment ends. */
      header?: AlignmentHeader;
    }
  | { type: 'row'; row: SequenceRecord }
  | { type: 'alignmentEnd'; header?: AlignmentHeader }
  | { type: 'damage' };
