import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { writer } from './writer.js';

export const arrow: SearchFormat = onDemand({
  kind: 'search',
  name: 'arrow',
  aliases: ['feather'],
  suffixes: ['arrow', 'arrows', 'feather'],
  description: 'Apache Arrow table',
  writer: () => writer,
});
