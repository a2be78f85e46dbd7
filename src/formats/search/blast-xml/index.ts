import type { SearchFormat } from '../../format.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

export const blastXml: SearchFormat = {
  kind: 'search',
  name: 'blast-xml',
  aliases: ['blastxml'],
  suffixes: ['xml'],
  description: 'BLAST XML and XML2 (-outfmt 5, 16)',
  reader,
  writer,
};
