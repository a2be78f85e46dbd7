import { countMatches } from '../../../model/alignment/match-columns.js';
import type { AlignmentHeader, Annotation } from '../../../model/alignment/records.js';
import { isHhsuiteTag } from '../../kit/alignment/track-rows.js';
import { oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import type { Row, Sheet } from '../../kit/alignment/write/target.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';
import type { WriteContext } from '../../writer.js';
import { markColumns } from '../a2m/marking.js';
import { CHAINS, HEADER_TAG, NUL_TAG, PLACE_TAG, WRAP_TAG } from '../a2m/notes.js';
import { A2M_LAYOUT, markedTracks, writeTracks } from '../a2m/writer.js';
import { writeEntry } from '../fasta/writer.js';

/** Without the dots, an inserted residue is read back at the left of its columns. */
const PLACED_INSERTION = /\.[a-z]/;

/** How much of its current alignment an output has had. */
const progress = new WeakMap<Output, { tracks: number; rows: number }>();

/** Writes A3M, by default a row on one line as HH-suite does. A3M that was read is written as it was spelled. */
export const writer = writerFor({
  ...A2M_LAYOUT,
  title: 'A3M',
  lineWidth: 0,
  holds: {
    ...A2M_LAYOUT.holds,
    annotations: ({ tag }) => [HEADER_TAG, NUL_TAG, PLACE_TAG].includes(tag) || isHhsuiteTag(tag),
    rowAnnotations: ({ tag }) => tag === WRAP_TAG,
  },
  marksEnd: endsWithNul,
  takesParts: true,
  takesUnexpanded: true,
  write(sheet, context) {
    const { alignment, passage, rows } = sheet;
    const { out, options } = context;
    const widthOf = (row: Row | undefined): number =>
      options.lineWidth ?? Number(row?.record.annotations?.find(({ tag }) => tag === WRAP_TAG)?.value ?? 0);
    const tracks = tracksOf(sheet, context);
    const places = alignment.annotations?.filter(({ tag }) => tag === PLACE_TAG) ?? [];
    const done = (!passage.isFirst && progress.get(out)) || { tracks: 0, rows: 0 };
    progress.set(out, done);
    const writeTracksUpTo = (place: number, neighbour: Row | undefined): void => {
      for (; done.tracks < tracks.length && Number(places[done.tracks]?.value ?? 0) <= place; done.tracks++)
        writeTracks(out, sheet, tracks.slice(done.tracks, done.tracks + 1), widthOf(neighbour));
    };
    if (passage.isFirst) writeHeaderLines(sheet, context);
    for (const row of rows) {
      writeTracksUpTo(done.rows++, row);
      const text = withoutDots(row.text, context);
      writeEntry(out, row.name, row.record.description, text, widthOf(row) || text.length);
    }
    if (passage.isLast) writeTracksUpTo(Infinity, rows.at(-1));
    if (passage.isLast && endsWithNul(alignment)) out.byte(0);
  },
});

/** MMseqs2 ends each alignment with a NUL byte, and so does the output if the input did. */
function endsWithNul({ annotations }: AlignmentHeader): boolean {
  return annotations?.some(({ tag }) => tag === NUL_TAG) ?? false;
}

/** Also marks the rows, unless they came as A3M has them. */
function tracksOf(sheet: Sheet, context: WriteContext): Annotation[] {
  if (!sheet.passage.isUnexpanded) return markedTracks(sheet, markColumns(sheet, context), '');
  return sheet.alignment.columnAnnotations?.filter(({ tag }) => isHhsuiteTag(tag)) ?? [];
}

function writeHeaderLines({ alignment, rows, passage }: Sheet, { out, warn }: WriteContext): void {
  for (const { tag, value } of alignment.annotations ?? []) {
    if (tag !== HEADER_TAG) continue;
    const total = CHAINS.exec(value)?.[1]
      ?.split(',')
      .reduce((sum, length) => sum + Number(length), 0);
    if (passage.isUnexpanded || total === undefined || total === countMatches(rows[0]?.text ?? ''))
      writeLine(out, `#${oneLine(value)}`);
    else
      warn('HEADER_LOST', "ColabFold's first line is left out, as the lengths in it are no longer those of the chains");
  }
}

function withoutDots(text: string, { warn }: WriteContext): string {
  if (!text.includes('.')) return text;
  if (PLACED_INSERTION.test(text)) {
    warn('INSERTIONS_UNALIGNED', 'A3M keeps inserted residues, but not which columns they are in. --to a2m keeps that');
  }
  return text.replace(/\./g, '');
}
