import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { ReaderTraits } from '../../kit/alignment/passage.js';
import type { BlockReader } from '../../reader.js';
import { nextAlignment } from './kernel-scanner.js';
import { BANNER, StockholmTokenizer } from './tokenizer.js';

/** Reads Stockholm. Whole databases come in it, so it scans blocks itself. Nothing is carried between alignments. */
export const reader: BlockReader<AlignmentEvent> & ReaderTraits = {
  detect: ({ text }) => (BANNER.test(text) ? 'sure' : 'no'),
  blocks: 'lines',
  checksRows: true,
  tokenizer: (context) => new StockholmTokenizer(context, 'stockholm'),
  splitting: { nextRecord: nextAlignment },
};
