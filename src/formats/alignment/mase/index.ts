import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The format of SeaView. */
export const mase: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'mase',
  suffixes: ['mase'],
  description: 'Mase',
  reader: () => reader,
  writer: () => writer,
});
