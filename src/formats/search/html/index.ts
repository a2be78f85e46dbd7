import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { writer } from './writer.js';

export const searchHtml: SearchFormat = onDemand({
  kind: 'search',
  name: 'html',
  suffixes: ['html', 'htm'],
  description: 'A self-contained report page',
  writer: () => writer,
});
