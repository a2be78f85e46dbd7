import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { BlockReader } from '../../reader.js';
import { blocksIn } from '../reading/named-lines.js';
import { StockholmTokenizer } from '../stockholm/tokenizer.js';

const STOCKHOLM_MARKUP = /^#=G[FSRC] /m;

/** Reads Pfam's rows, with any Stockholm markup. */
export const reader: BlockReader<AlignmentEvent> = {
  detect(head) {
    const blocks = blocksIn(head);
    return blocks === 'one' || (blocks && STOCKHOLM_MARKUP.test(head.text)) ? 'maybe' : 'no';
  },
  blocks: 'lines',
  tokenizer: (context) => new StockholmTokenizer(context, 'pfam'),
};
