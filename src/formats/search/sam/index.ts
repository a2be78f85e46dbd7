import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { samReader } from './reader.js';
import { samWriter } from './writer.js';

/** Reads on their references, as mappers write them and genome browsers show them. */
export const sam: SearchFormat = onDemand({
  kind: 'search',
  name: 'sam',
  suffixes: ['sam'],
  description: 'SAM of read mappers, DIAMOND and BLAST (-outfmt 17)',
  reader: () => samReader,
  writer: () => samWriter,
});
