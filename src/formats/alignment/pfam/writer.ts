import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { longestName } from '../../kit/alignment/write/layout.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import { STOCKHOLM_NAMES } from '../stockholm/writer.js';

/** Writes each row on one line. */
export const writer = writerFor({
  title: 'Pfam',
  names: STOCKHOLM_NAMES,
  separator: '//\n',
  write: (sheet, { out }) => writeBlocks(out, sheet, sheet.rows, longestName(sheet.rows) + 2),
});
