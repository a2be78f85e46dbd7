import { nextLineWith } from '../../kit/record-start.js';
import type { Splitting } from '../../reader.js';
import { BANNER, QUERY_START } from './header.js';
import type { Carry } from './input.js';

const LF = 10;
const LONGEST_BANNER = 1024;

/** Cuts reports at their queries. hmmsearch 2 has only one, which nothing but its header comes before. */
export const splitting: Splitting<Carry> = {
  nextRecord(bytes, from) {
    for (let at = nextLineWith('Query', bytes, from); at >= 0; at = nextLineWith('Query', bytes, at + 1)) {
      if (QUERY_START.test(bytes.toString('latin1', at, at + 'Query sequence:'.length))) return at;
    }
    return -1;
  },

  lastHeader(bytes) {
    return Math.max(lastBannerBefore(bytes, '\n# HMMER '), lastBannerBefore(bytes, '\nHMMER '));
  },
};

function lastBannerBefore(bytes: Buffer, version: string): number {
  for (let end = bytes.lastIndexOf(version); end > 0; end = bytes.lastIndexOf(version, end - 1)) {
    const start = bytes.lastIndexOf(LF, end - 1) + 1;
    if (BANNER.test(bytes.toString('utf8', start, Math.min(end, start + LONGEST_BANNER)).trimStart())) return start;
  }
  return -1;
}
