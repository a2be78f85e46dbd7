import type { SearchFormat } from '../../format.js';
import { writer } from './writer.js';

export const searchHtml: SearchFormat = {
  kind: 'search',
  name: 'html',
  suffixes: ['html', 'htm'],
  description: 'A self-contained report page',
  writer,
};
