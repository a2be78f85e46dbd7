import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The input of PHYLIP and of most programs that build trees. */
export const phylip: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'phylip',
  suffixes: ['phy', 'phylip'],
  description: 'PHYLIP',
  reader: () => reader,
  writer: () => writer,
});
