import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** The families of the ProDom database. */
export const prodom: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'prodom',
  suffixes: ['prodom'],
  description: 'ProDom',
  reader: () => reader,
  writer: () => writer,
});
