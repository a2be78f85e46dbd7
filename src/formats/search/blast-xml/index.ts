import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

export const blastXml: SearchFormat = onDemand({
  kind: 'search',
  name: 'blast-xml',
  aliases: ['blastxml'],
  suffixes: ['xml'],
  description: 'BLAST XML and XML2 (-outfmt 5, 16)',
  reader: () => reader,
  writer: () => writer,
});
