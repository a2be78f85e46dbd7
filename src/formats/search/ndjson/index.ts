import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

export const searchNdjson: SearchFormat = onDemand({
  kind: 'search',
  name: 'ndjson',
  suffixes: ['ndjson', 'jsonl'],
  description: 'One JSON record per query',
  reader: () => reader,
  writer: () => writer,
});
