import type { Annotation } from '../../../model/alignment/records.js';
import { isWeight, weightOf } from '../../kit/alignment/weights.js';
import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { longestName, oneLine, oneWord, writeLine } from '../../kit/alignment/write/layout.js';
import { type PlacedRow, place } from '../../kit/alignment/write/placement.js';
import type { Sheet } from '../../kit/alignment/write/target.js';
import { trackLine } from '../../kit/alignment/write/tracks.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';
import { CONSENSUS } from './reader.js';

/** Any tag of two letters can have a line, unless ProDom gives it another meaning. */
const FREE_TAG = /^(?!ID|AC|KW|LA|AL|CO)[A-Z]{2}$/;

const isRelease = ({ tag }: Annotation): boolean => tag === 'release';
const isConsensus = ({ tag }: Annotation): boolean => tag === CONSENSUS;

/** Writes ProDom families. The consensus, at which BioPerl ends a family, is worked out if there is none. */
export const writer = writerFor({
  title: 'ProDom',
  holds: {
    id: true,
    accession: true,
    description: true,
    annotations: (note) => isRelease(note) || FREE_TAG.test(note.tag),
    columnAnnotations: isConsensus,
    rowAnnotations: isWeight,
  },
  holdsSeveral: true,
  names: { positionsApart: true },
  write(sheet, context) {
    const { alignment, width } = sheet;
    const rows = sheet.rows.map((row) => place(row, context));
    const nameWidth = longestName(rows);
    const lines = rows.map((row) => ({ name: marginOf(row, nameWidth), text: row.text }));
    lines.push(
      trackLine('CO', alignment.columnAnnotations?.find(isConsensus)?.value ?? alignment.consensusString(), width),
    );
    writeHeader(context.out, sheet);
    writeBlocks(context.out, sheet, lines, longestName(lines) + 1);
    writeLine(context.out, '//');
  },
});

function writeHeader(out: Output, { alignment, rows, width }: Sheet): void {
  const { id, accession, description, annotations = [] } = alignment;
  const title = id ? `${oneWord(id)} ${oneLine(annotations.find(isRelease)?.value ?? '')}` : '';
  writeLine(out, `ID   ${title.padEnd(36)} ${rows.length} seq.`);
  if (accession) writeLine(out, `AC   ${oneWord(accession)}`);
  if (description) writeLine(out, `KW   ${oneLine(description)}`);
  writeLine(out, `LA   ${width}`);
  for (const { tag, value } of annotations) if (FREE_TAG.test(tag)) writeLine(out, `${tag}   ${oneLine(value)}`);
}

function marginOf({ name, start, end, minus, record }: PlacedRow, nameWidth: number): string {
  const positions = (minus ? [end, start] : [start, end]).map((position) => String(position).padStart(5));
  return `AL ${name.padEnd(nameWidth)} ${positions.join(' ')} ${weightOf(record)}`;
}
