import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import { detect } from './dialects.js';
import { splitting } from './splitting.js';
import { ReportTokenizer } from './tokenizer.js';
import { ReportWriter } from './writer.js';

/** BLAST's pairwise report, in the dialects of NCBI, WU-BLAST and DIAMOND. */
export const blastText: SearchFormat = onDemand({
  kind: 'search',
  name: 'blast-text',
  aliases: ['blast'],
  suffixes: ['blast', 'bls', 'blastn', 'blastp', 'blastx', 'tblastn', 'tblastx'],
  description: 'BLAST pairwise report (-outfmt 0), NCBI and WU',
  reader: () => ({
    blocks: 'lines',
    detect,
    splitting,
    hasKernel: true,
    // DIAMOND writes only its banner when it finds nothing.
    mayBeEmpty: true,
    tokenizer: (context) => new ReportTokenizer(context),
  }),
  writer: () => ({ takes: ['lineWidth'], serializer: (context) => new ReportWriter(context) }),
});
