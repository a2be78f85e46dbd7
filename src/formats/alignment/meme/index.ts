import type { AlignmentFormat } from '../../format.js';
import { reader } from './reader.js';

/** The report of the motif finder MEME. */
export const meme: AlignmentFormat = {
  kind: 'alignment',
  name: 'meme',
  suffixes: ['meme'],
  description: 'MEME motif sites',
  reader,
};
