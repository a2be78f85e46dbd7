import type { SearchEvent } from '../../../model/search/events.js';
import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import type { BlockReader, Head, Verdict } from '../../reader.js';
import { BANNER } from './header.js';
import type { Carry } from './input.js';
import { QUERY_LINE } from './query3.js';
import { splitting } from './splitting.js';
import { ReportTokenizer } from './tokenizer.js';

function detect({ lines }: Head): Verdict {
  // Wrappers put comments of their own first, and scripts that split a report by query drop its header.
  const first = lines.find((line) => BANNER.test(line) || !(line === '' || line.startsWith('#'))) ?? '';
  return BANNER.test(first) || QUERY_LINE.test(first) ? 'sure' : 'no';
}

const reader = (): BlockReader<SearchEvent, Carry> => ({
  detect,
  splitting,
  blocks: 'lines',
  tokenizer: (context) => new ReportTokenizer(context),
});

/** The reports of hmmsearch, hmmscan, hmmpfam, phmmer, jackhmmer, nhmmer and nhmmscan. */
export const hmmer: SearchFormat = onDemand({
  kind: 'search',
  name: 'hmmer',
  aliases: ['hmmer2', 'hmmer3'],
  suffixes: ['hmmer'],
  description: 'HMMER 2 and 3 reports',
  reader,
});
