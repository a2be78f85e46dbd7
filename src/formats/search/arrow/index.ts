import type { SearchFormat } from '../../format.js';
import { writer } from './writer.js';

export const arrow: SearchFormat = {
  kind: 'search',
  name: 'arrow',
  aliases: ['feather'],
  suffixes: ['arrow', 'arrows', 'feather'],
  description: 'Apache Arrow table',
  writer,
};
