import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { longestName } from '../../kit/alignment/write/layout.js';
import { writerFor } from '../../kit/alignment/write/writer.js';

/** Writes Clustal W's layout, with its conservation line. */
export const writer = writerFor({
  title: 'Clustal',
  // Other programs take any line that begins so for the next banner, or for an annotation.
  names: { unique: true, markup: /^(?:CLUSTAL|[!#]|Conse(?:rvation|nsus_..):$)/ },
  gap: '-',
  lineWidth: 60,
  separator: '\n',
  write(sheet, { out }) {
    const conservation = { name: '', text: sheet.alignment.matchLine() };
    out.text('CLUSTAL W multiple sequence alignment\n\n\n');
    writeBlocks(out, sheet, [...sheet.rows, conservation], Math.max(16, longestName(sheet.rows) + 6));
  },
});
