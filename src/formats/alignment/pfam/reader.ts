import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { ReaderTraits } from '../../kit/alignment/passage.js';
import { blocksIn } from '../../kit/alignment/read/named-lines.js';
import { nextLineAfter } from '../../kit/alignment/read/record-end.js';
import type { BlockReader } from '../../reader.js';
import { StockholmTokenizer } from '../stockholm/tokenizer.js';

const STOCKHOLM_MARKUP = /^#=G[FSRC] /m;
const SELEX_GAP = /^[^#\s]\S*\s+[^\s_]*_/;

/** Reads Pfam's rows, with any Stockholm markup. */
export const reader: BlockReader<AlignmentEvent> & ReaderTraits = {
  detect(head) {
    const blocks = blocksIn(head);
    const isPlain = blocks === 'one' && !head.lines.some((line) => SELEX_GAP.test(line));
    return isPlain || (blocks && STOCKHOLM_MARKUP.test(head.text)) ? 'maybe' : 'no';
  },
  blocks: 'lines',
  checksRows: true,
  tokenizer: (context) => new StockholmTokenizer(context, 'pfam'),
  splitting: { nextRecord: (bytes, from) => nextLineAfter('//', bytes, from) },
};
