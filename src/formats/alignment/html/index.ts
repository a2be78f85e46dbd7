import type { AlignmentFormat } from '../../format.js';
import { writer } from './writer.js';

export const alignmentHtml: AlignmentFormat = {
  kind: 'alignment',
  name: 'html',
  suffixes: ['html', 'htm'],
  description: 'A self-contained alignment page',
  writer,
};
