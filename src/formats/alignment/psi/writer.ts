import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { longestName } from '../../kit/alignment/write/layout.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import { STOCKHOLM_NAMES } from '../stockholm/writer.js';

/** Writes blocks of named rows. */
export const writer = writerFor({
  title: 'PSI',
  names: STOCKHOLM_NAMES,
  gap: '-',
  lineWidth: 60,
  separator: '//\n',
  write: (sheet, { out }) => writeBlocks(out, sheet, sheet.rows, longestName(sheet.rows) + 2),
});
