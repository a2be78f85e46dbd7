import type { SearchFormat } from '../../format.js';

export const searchHtml: SearchFormat = {
  kind: 'search',
  name: 'html',
  suffixes: ['html', 'htm'],
  description: 'A self-contained report page',
};
