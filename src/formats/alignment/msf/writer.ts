import { isWeight, weightOf } from '../../kit/alignment/weights.js';
import { writeGroups } from '../../kit/alignment/write/groups.js';
import { longestName, writeLine } from '../../kit/alignment/write/layout.js';
import { replaceSymbols } from '../../kit/alignment/write/respell.js';
import type { Sheet } from '../../kit/alignment/write/target.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import type { Output } from '../../output.js';
import { CHECKSUM_LIMIT, checksumOf } from './checksum.js';

/** Writes MSF with GCG's checksums. It leaves out the date, so that the same input gives the same bytes. */
export const writer = writerFor({
  title: 'MSF',
  holds: { rowAnnotations: isWeight },
  names: { unique: true, markup: /^(?:!|\/\/|Name:|MSF:|Len:|Check:|Weight:)/ },
  // A line of digits is a ruler.
  forbiddenSymbols: '0123456789',
  lineWidth: 50,
  separator: '\n',
  write(sheet, { out }) {
    // GCG has two gap characters, and `-` is neither.
    if (!sheet.gap) replaceSymbols(sheet.rows, '-', '.');
    writeHeader(out, sheet);
    writeGroups(out, sheet, longestName(sheet.rows) + 2);
  },
});

function writeHeader(out: Output, { alignment, rows, width }: Sheet): void {
  const isProtein = alignment.detectAlphabet() === 'protein';
  const checksums = rows.map((row) => checksumOf(row.text));
  const total = checksums.reduce((sum, checksum) => sum + checksum, 0) % CHECKSUM_LIMIT;
  const nameWidth = longestName(rows);
  writeLine(out, `!!${isProtein ? 'AA' : 'NA'}_MULTIPLE_ALIGNMENT 1.0\n`);
  writeLine(out, `  MSF: ${width}  Type: ${isProtein ? 'P' : 'N'}  Check: ${total}  ..\n`);
  rows.forEach(({ name, record }, index) => {
    const checksum = String(checksums[index]).padStart(4);
    writeLine(out, ` Name: ${name.padEnd(nameWidth)}  Len: ${width}  Check: ${checksum}  Weight: ${weightOf(record)}`);
  });
  writeLine(out, '\n//\n');
}
