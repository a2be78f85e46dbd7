import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { ReaderTraits } from '../../kit/alignment/passage.js';
import type { BlockReader } from '../../reader.js';
import { BETWEEN_BLOCKS, BLOCK_START, MafTokenizer } from './tokenizer.js';

const FIRST_ROW = /^s\s+\S+\s+\d+\s+\d+\s+[+-]\s+\d+\s/;
/** An `a` line after a blank one, so that the block before it has ended. */
const RECORD = /\n[ \t]*\na[ \t\n]/g;
const LOOK_BACK = 256;
const WINDOW = 1 << 14;

/** Reads MAF, a block at a time. Nothing is carried from one block to the next. */
export const reader: BlockReader<AlignmentEvent> & ReaderTraits = {
  detect({ lines }) {
    const preamble = lines.findIndex((line) => !BETWEEN_BLOCKS.test(line));
    if (lines.slice(0, preamble < 0 ? undefined : preamble).some((line) => line.startsWith('##maf'))) return 'sure';
    // LAST writes no `##maf` line.
    return BLOCK_START.test(lines[preamble] ?? '') && FIRST_ROW.test(lines[preamble + 1] ?? '') ? 'sure' : 'no';
  },
  blocks: 'lines',
  checksRows: true,
  tokenizer: (context) => new MafTokenizer(context),
  mayBeEmpty: true,
  splitting: { nextRecord },
};

function nextRecord(bytes: Buffer, from: number): number {
  for (let at = from; at < bytes.length; at += WINDOW) {
    const start = Math.max(0, at - LOOK_BACK);
    for (const found of bytes.toString('latin1', start, at + WINDOW + 1).matchAll(RECORD)) {
      const offset = start + found.index + found[0].length - 2;
      if (offset >= from) return offset;
    }
  }
  return -1;
}
