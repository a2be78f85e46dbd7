import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** A2M without the dots that align insertions. */
export const a3m: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'a3m',
  suffixes: ['a3m'],
  description: 'A3M',
  reader: () => reader,
  writer: () => writer,
});
