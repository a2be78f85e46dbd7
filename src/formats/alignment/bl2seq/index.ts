import type { AlignmentFormat } from '../../format.js';
import { blastText } from '../../search/blast-text/index.js';

/** A pairwise report read as alignments. */
export const bl2seq: AlignmentFormat = {
  kind: 'alignment',
  name: 'bl2seq',
  suffixes: ['bl2seq'],
  description: 'BLAST pairwise report, an alignment per HSP',
  readAs: blastText,
};
