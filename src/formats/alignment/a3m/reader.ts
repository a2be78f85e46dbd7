import type { Head } from '../../reader.js';
import { CHAINS } from '../a2m/notes.js';
import { reader as a2mReader } from '../a2m/reader.js';
import { AFTER_NUL } from '../fasta/lines.js';

/** Reads A3M as A2M is read. ColabFold's first line and the NUL bytes of MMseqs2 tell it from FASTA. */
export const reader: typeof a2mReader = {
  ...a2mReader,
  detect(head) {
    const verdict = a2mReader.detect(head);
    return verdict === 'maybe' && hasOwnMarks(head) ? 'sure' : verdict;
  },
};

function hasOwnMarks({ lines }: Head): boolean {
  const [first = ''] = lines;
  return (first.startsWith('#') && CHAINS.test(first.slice(1))) || lines.some((line) => AFTER_NUL.test(line));
}
