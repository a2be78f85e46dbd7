import type { AlignmentFormat } from '../../format.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The format of SeaView. */
export const mase: AlignmentFormat = {
  kind: 'alignment',
  name: 'mase',
  suffixes: ['mase'],
  description: 'Mase',
  reader,
  writer,
};
