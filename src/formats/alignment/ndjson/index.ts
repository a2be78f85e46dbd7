import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

export const alignmentNdjson: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'ndjson',
  suffixes: ['ndjson', 'jsonl'],
  description: 'One JSON record per alignment',
  reader: () => reader,
  writer: () => writer,
});
