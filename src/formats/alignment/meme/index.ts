import type { AlignmentFormat } from '../../format.js';

export const meme: AlignmentFormat = {
  kind: 'alignment',
  name: 'meme',
  suffixes: ['meme'],
  description: 'MEME motif sites',
};
