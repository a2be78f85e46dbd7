import type { SearchEvent } from '../../../model/search/events.js';
import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import type { Head, LineReader, Verdict } from '../../reader.js';
import { BANNER, type Carry } from './program.js';
import { readReports } from './reader.js';

/** The banner may follow the command line, which is a comment in all but some builds of version 35. */
function detect({ lines }: Head): Verdict {
  const opening = lines.filter((line) => line !== '' && !line.startsWith('#')).slice(0, 2);
  return !opening[0]?.startsWith('>') && opening.some((line) => BANNER.test(line)) ? 'sure' : 'no';
}

const reader = (): LineReader<SearchEvent, Carry> => ({ detect, read: readReports });

/** The reports of fasta, ssearch, ggsearch, glsearch, lalign and their translating and peptide variants. */
export const fastaSearch: SearchFormat = onDemand({
  kind: 'search',
  name: 'fasta-search',
  aliases: ['fasta'],
  suffixes: ['m10'],
  description: 'FASTA package reports (-m 0, 9, 10)',
  reader,
});
