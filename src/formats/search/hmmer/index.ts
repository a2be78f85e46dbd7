import type { SearchEvent } from '../../../model/search/events.js';
import type { SearchFormat } from '../../format.js';
import type { Head, LineReader, Verdict } from '../../reader.js';
import { BANNER, type Carry } from './header.js';
import { QUERY_LINE } from './query3.js';
import { readReports } from './reader.js';
import { splitting } from './splitting.js';

function detect({ lines }: Head): Verdict {
  // Wrappers put comments of their own first, and scripts that split a report by query drop its header.
  const first = lines.find((line) => BANNER.test(line) || !(line === '' || line.startsWith('#'))) ?? '';
  return BANNER.test(first) || QUERY_LINE.test(first) ? 'sure' : 'no';
}

const reader: LineReader<SearchEvent, Carry> = { detect, read: readReports, splitting };

/** The reports of hmmsearch, hmmscan, hmmpfam, phmmer, jackhmmer, nhmmer and nhmmscan. */
export const hmmer: SearchFormat = {
  kind: 'search',
  name: 'hmmer',
  aliases: ['hmmer2', 'hmmer3'],
  suffixes: ['hmmer'],
  description: 'HMMER 2 and 3 reports',
  reader,
};
