import type { Annotation } from '../../../model/alignment/records.js';
import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { longestName, oneLine, oneWord, writeLine } from '../../kit/alignment/write/layout.js';
import type { Line, NameRules, Row, Sheet } from '../../kit/alignment/write/target.js';
import { trackLine } from '../../kit/alignment/write/tracks.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';

/** The names of Stockholm, and of the formats that are Stockholm in part. */
export const STOCKHOLM_NAMES: NameRules = { unique: true, markup: /^(?:#|\/\/)/ };

/** Writes Stockholm, by default in one block as Pfam does. */
export const writer = writerFor({
  title: 'Stockholm',
  holds: {
    id: true,
    accession: true,
    description: true,
    annotations: true,
    columnAnnotations: true,
    rowDescriptions: true,
    rowAnnotations: true,
    residueAnnotations: true,
  },
  holdsSeveral: true,
  names: STOCKHOLM_NAMES,
  lineWidth: 0,
  write(sheet, { out }) {
    const lines = blockLines(sheet);
    writeLine(out, '# STOCKHOLM 1.0');
    writeFileNotes(out, sheet);
    writeRowNotes(out, sheet.rows);
    writeLine(out);
    writeBlocks(out, sheet, lines, longestName(lines) + 1);
    writeLine(out, '//');
  },
});

function writeFileNotes(out: Output, { alignment, rows }: Sheet): void {
  // Easel takes only one word for an id or an accession.
  if (alignment.id) writeNote(out, '#=GF', 'ID', oneWord(alignment.id));
  if (alignment.accession) writeNote(out, '#=GF', 'AC', oneWord(alignment.accession));
  if (alignment.description) writeNote(out, '#=GF', 'DE', alignment.description);
  for (const { tag, value } of alignment.annotations ?? []) {
    // SQ counts the rows, and some may have been dropped since it was read.
    writeNote(out, '#=GF', tag, tag === 'SQ' ? String(rows.length) : value);
  }
}

function writeRowNotes(out: Output, rows: readonly Row[]): void {
  const margin = longestName(rows);
  for (const { name, record } of rows) {
    const mark = `#=GS ${name.padEnd(margin)}`;
    for (const { tag, value } of record.annotations ?? []) writeNote(out, mark, tag, value);
    if (record.description) writeNote(out, mark, 'DE', record.description);
  }
}

function writeNote(out: Output, mark: string, tag: string, value: string): void {
  writeLine(out, `${mark} ${oneWord(tag)} ${oneLine(value)}`);
}

function blockLines({ alignment, rows, width }: Sheet): Line[] {
  const lines: Line[] = [];
  const addTracks = (mark: string, tracks: readonly Annotation[] = []): void => {
    for (const track of tracks) lines.push(trackLine(`${mark} ${oneWord(track.tag)}`, track.value, width));
  };
  for (const row of rows) {
    lines.push(row);
    addTracks(`#=GR ${row.name}`, row.record.residueAnnotations);
  }
  addTracks('#=GC', alignment.columnAnnotations);
  return lines;
}
