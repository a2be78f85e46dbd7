import type { Kernel } from '../../../kernel/kernel.js';
import { ROW_ENDS, ROW_NAME_ENDS, TEXTS } from '../../../kernel/layout.js';
import type { SequenceRecord } from '../../../model/alignment/records.js';
import type { ReadHints } from '../../kit/alignment/passage.js';
import { namedRow } from '../../kit/alignment/row-syntax.js';
import { nextLineWith } from '../../kit/record-start.js';
import type { KernelScanner } from '../../reader.js';

/** What the scanner needs of the tokenizer. */
interface Tokenizer {
  /** Whether it is between alignments. */
  pause(): boolean;
  /** Reports a whole alignment that took so many lines. */
  takeScanned(rows: SequenceRecord[], lines: number): void;
}

/** The offset of the first alignment that starts at or after `from`, or -1. */
export function nextAlignment(bytes: Buffer, from: number): number {
  return nextLineWith('# STOCKHOLM 1', bytes, from);
}

/** Lets the kernel read regular alignments, if nothing but their names and rows will be written. */
export function kernelScannerFor(
  tokenizer: Tokenizer,
  { ignoresNotes, copiesNames }: ReadHints,
): KernelScanner | undefined {
  if (!ignoresNotes) return undefined;
  return {
    nextStart: nextAlignment,
    scan(kernel, start, end) {
      if (!tokenizer.pause()) return undefined;
      kernel.exports.scanStockholm(start, end, ignoresNotes());
      const tally = kernel.tally();
      if (tally.results > 0) tokenizer.takeScanned(rowsOf(kernel, tally.hits, copiesNames), tally.lines);
      return { tally };
    },
    // There is no `Scan` after which the lines would be counted.
    skipLines: () => undefined,
  };
}

function rowsOf(kernel: Kernel, count: number, copiesNames = false): SequenceRecord[] {
  const nameEnds = kernel.indices(ROW_NAME_ENDS, count);
  const ends = kernel.indices(ROW_ENDS, count);
  const text = kernel.bytes.toString('latin1', TEXTS, TEXTS + (ends[count - 1] as number));
  const rows: SequenceRecord[] = [];
  for (let row = 0, start = 0; row < count; start = ends[row++] as number) {
    const name = text.slice(start, nameEnds[row]);
    const sequence = text.slice(nameEnds[row], ends[row]);
    rows.push(copiesNames ? { id: name, sequence } : namedRow(name, sequence));
  }
  return rows;
}
