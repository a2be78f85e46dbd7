import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';

/** The report of the motif finder MEME. */
export const meme: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'meme',
  suffixes: ['meme'],
  description: 'MEME motif sites',
  reader: () => reader,
});
