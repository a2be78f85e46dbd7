import type { AlignmentFormat } from '../../format.js';
import { reader } from './reader.js';
import { writer } from './writer.js';

/** A2M without the dots that align insertions. */
export const a3m: AlignmentFormat = {
  kind: 'alignment',
  name: 'a3m',
  suffixes: ['a3m'],
  description: 'A3M',
  reader,
  writer,
};
