import type { Annotation } from '../../../model/alignment/records.js';
import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { longestName } from '../../kit/alignment/write/layout.js';
import type { Line } from '../../kit/alignment/write/target.js';
import { trackLine } from '../../kit/alignment/write/tracks.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import { BANNER, COLUMN_MARKS, RESIDUE_MARKS } from './marks.js';

/** Writes SELEX under a comment: EMBOSS needs a `#` line at the top, and Easel takes `#=SQ` for a row. */
export const writer = writerFor({
  title: 'SELEX',
  holds: {
    columnAnnotations: ({ tag }) => [...COLUMN_MARKS.values()].includes(tag),
    residueAnnotations: ({ tag }) => [...RESIDUE_MARKS.values()].includes(tag),
  },
  names: { unique: true, markup: /^(?:[#%]|\/\/)/ },
  lineWidth: 60,
  header: `${BANNER}\n\n`,
  separator: '//\n',
  write(sheet, { out }) {
    const { alignment, rows, width } = sheet;
    const lines = [
      ...markedLines(COLUMN_MARKS, alignment.columnAnnotations, width),
      ...rows.flatMap((row) => [row, ...markedLines(RESIDUE_MARKS, row.record.residueAnnotations, width)]),
    ];
    writeBlocks(out, sheet, lines, longestName(lines) + 2);
  },
});

function markedLines(marks: Map<string, string>, tracks: readonly Annotation[] | undefined, width: number): Line[] {
  return [...marks].flatMap(([mark, tag]) => {
    const track = tracks?.find((candidate) => candidate.tag === tag);
    return track ? trackLine(mark, track.value, width) : [];
  });
}
