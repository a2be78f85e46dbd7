import type { AlignmentFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { writer } from './writer.js';

export const alignmentHtml: AlignmentFormat = onDemand({
  kind: 'alignment',
  name: 'html',
  suffixes: ['html', 'htm'],
  description: 'A self-contained alignment page',
  writer: () => writer,
});
