import type { SearchFormat } from '../../format.js';

export const axt: SearchFormat = {
  kind: 'search',
  name: 'axt',
  suffixes: ['axt'],
  description: 'UCSC AXT',
};
