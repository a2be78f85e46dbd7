import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { longestName, oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import { writerFor } from '../../kit/alignment/write/writer.js';

const DATA_TYPES = { dna: 'DNA', rna: 'RNA', protein: 'Protein' };
/** BioPerl finds the rows at this column, whatever the names. */
const SHORTEST_MARGIN = 10;

/** Writes interleaved MEGA, with every residue spelled out. */
export const writer = writerFor({
  title: 'MEGA',
  holds: { description: true },
  names: { unique: true, forbidden: /["[\]]/g },
  gap: '-',
  hasFixedGaps: true,
  forbiddenSymbols: '"#![];',
  lineWidth: 60,
  separator: '\n',
  write(sheet, { out }) {
    const { alignment, rows, width } = sheet;
    const lines = rows.map(({ name, text }) => ({ name: `#${name}`, text }));
    const counts = `NSeqs=${rows.length} NSites=${width}`;
    writeLine(out, '#mega');
    writeLine(out, `!Title: ${asTitle(alignment.description ?? '')};`);
    writeLine(
      out,
      `!Format DataType=${DATA_TYPES[alignment.detectAlphabet()]} ${counts} Identical=. Indel=- Missing=?;\n`,
    );
    writeBlocks(out, sheet, lines, Math.max(SHORTEST_MARGIN, longestName(lines) + 1));
  },
});

/** MEGA has no way to escape the end of a command or a comment's brackets. */
function asTitle(text: string): string {
  return oneLine(text).replaceAll(';', ',').replaceAll('[', '(').replaceAll(']', ')');
}
