import type { AlignmentFormat } from '../../format.js';

export const prodom: AlignmentFormat = {
  kind: 'alignment',
  name: 'prodom',
  suffixes: ['prodom'],
  description: 'ProDom',
};
