import { type MatchTest, REFERENCE_TAG } from '../../../model/alignment/match-columns.js';
import type { Annotation } from '../../../model/alignment/records.js';
import { isHhsuiteTag } from '../../kit/alignment/track-rows.js';
import type { Sheet, Target } from '../../kit/alignment/write/target.js';
import { trackLine } from '../../kit/alignment/write/tracks.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';
import { FASTA_LAYOUT, writeEntry, writeFasta } from '../fasta/writer.js';
import { markColumns } from './marking.js';

/** What A2M and A3M have in common. The RF line is kept in the case of the letters. */
export const A2M_LAYOUT = {
  ...FASTA_LAYOUT,
  hasFixedGaps: true,
  holds: {
    rowDescriptions: true,
    annotations: ({ tag }) => isHhsuiteTag(tag),
    columnAnnotations: ({ tag }) => tag === REFERENCE_TAG || isHhsuiteTag(tag),
  },
} satisfies Partial<Target>;

/** Writes A2M with its dots. */
export const writer = writerFor({
  ...A2M_LAYOUT,
  title: 'A2M',
  write(sheet, context) {
    writeTracks(context.out, sheet, markedTracks(sheet, markColumns(sheet, context), '.'), sheet.lineWidth);
    writeFasta(context.out, sheet.rows, sheet.lineWidth);
  },
});

/** HH-suite's annotations, with `insertion` for each column that is no match. */
export function markedTracks({ alignment, width }: Sheet, isMatch: MatchTest, insertion: string): Annotation[] {
  const mark = (symbol: string, index: number): string => (isMatch(index) ? symbol.replace('.', '-') : insertion);
  return (alignment.columnAnnotations ?? [])
    .filter(({ tag }) => isHhsuiteTag(tag))
    .map(({ tag, value }) => ({ tag, value: trackLine(tag, value, width).text.replace(/./gs, mark) }));
}

/** Writes annotations as HH-suite does: as rows, above the others. */
export function writeTracks(out: Output, { alignment }: Sheet, tracks: readonly Annotation[], lineWidth: number): void {
  for (const { tag, value } of tracks) {
    const description = alignment.annotations?.find((note) => note.tag === tag)?.value;
    writeEntry(out, tag, description, value, lineWidth || value.length);
  }
}
