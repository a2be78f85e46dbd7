import type { Annotation } from '../../../model/alignment/records.js';
import { writeAt, writeName, writeSymbols } from '../../kit/alignment/write/blocks.js';
import { longestName, oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import { type PlacedRow, place } from '../../kit/alignment/write/placement.js';
import type { Sheet } from '../../kit/alignment/write/target.js';
import { trackLine } from '../../kit/alignment/write/tracks.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import { quote } from '../../kit/text.js';
import type { WriteContext } from '../../writer.js';

const isPair = ({ tag, value }: Annotation): boolean => tag === 'a' && /^(?!score=)\S+$/.test(value);
const isBlockLine = ({ tag }: Annotation): boolean => /^(?![aipqs])[a-z]$/.test(tag);
const isContext = ({ tag }: Annotation): boolean => tag === 'i';
const isQuality = ({ tag }: Annotation): boolean => tag === 'q';
const isProbability = ({ tag }: Annotation): boolean => tag === 'p';

/** Writes MAF. As in the files of LAST, the size of a translated row counts bases. */
export const writer = writerFor({
  title: 'MAF',
  holds: {
    score: true,
    sourceLengths: true,
    annotations: (note) => isPair(note) || isBlockLine(note),
    columnAnnotations: isProbability,
    rowAnnotations: isContext,
    residueAnnotations: isQuality,
  },
  holdsSeveral: true,
  names: { positionsApart: true },
  gap: '-',
  hasFixedGaps: true,
  header: '##maf version=1\n\n',
  write(sheet, context) {
    const { score, annotations = [], columnAnnotations = [] } = sheet.alignment;
    const { out } = context;
    const pairs = annotations.filter(isPair).map(({ value }) => ` ${value}`);
    writeLine(out, `a${score === undefined ? '' : ` score=${score}`}${pairs.join('')}`);
    const margin = writeRows(sheet, context);
    for (const { value } of columnAnnotations.filter(isProbability))
      writeAt(out, margin, trackLine('p', value, sheet.width));
    for (const { tag, value } of annotations.filter(isBlockLine)) writeLine(out, `${tag} ${oneLine(value)}`);
    writeLine(out);
  },
});

/** Returns the column at which the rows begin. */
function writeRows(sheet: Sheet, context: WriteContext): number {
  const { out } = context;
  const rows = sheet.rows.map((row) => place(row, context));
  const nameWidth = longestName(rows);
  const positions = rows.map((row) => positionsOf(row, context));
  const room = positions.reduce((longest, { length }) => Math.max(longest, length), 0) + 1;
  const margin = 's '.length + nameWidth + 1 + room;
  rows.forEach(({ name, text, record }, index) => {
    out.text('s ');
    writeName(out, name, nameWidth + 1);
    writeName(out, positions[index] as string, room);
    writeSymbols(out, text);
    for (const { value } of record.residueAnnotations?.filter(isQuality) ?? [])
      writeAt(out, margin, trackLine(`q ${name}`, value, sheet.width));
    for (const { value } of record.annotations?.filter(isContext) ?? [])
      writeLine(out, `i ${name.padEnd(nameWidth)} ${oneLine(value)}`);
  });
  return margin;
}

function positionsOf({ name, start, end, minus, sourceLength = 0 }: PlacedRow, { warn }: WriteContext): string {
  if (sourceLength < end) {
    const stopgap = `the length of ${quote(name)} is not known, so its row's last position stands in for it`;
    warn(
      'SOURCE_LENGTH_UNKNOWN',
      `MAF gives the length of each source sequence, but ${stopgap}. --to stockholm needs none`,
    );
  }
  const length = Math.max(sourceLength, end);
  return `${minus ? length - end : start - 1} ${end - start + 1} ${minus ? '-' : '+'} ${length}`;
}
