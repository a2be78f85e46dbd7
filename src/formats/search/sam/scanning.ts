import type { Kernel } from '../../../kernel/kernel.js';
import * as layout from '../../../kernel/layout.js';
import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { ScannedLines } from '../../kit/mapping/mapping-scan.js';
import type { ReadContext } from '../../reader.js';
import { diamondProgram, entryOf, mayBeOfMmseqs } from './entry.js';
import { type Header, lengthIn } from './header.js';
import { parseRecord } from './record.js';

const EXTRAS = new Map([
  ['flag', layout.SAM_FLAG],
  ['mapq', layout.MAPQ],
]);

const QUERY_KINDS = new Map<string | undefined, number>([
  ['BLASTP', layout.PROTEIN],
  ['BLASTX', layout.TRANSLATED],
]);

/** The header whose references the kernel remembers. */
let scannedHeader: Header | undefined;

/** Tells the next scan what a header says, unless its records are not for the kernel. */
export function configureScan(
  kernel: Kernel,
  context: ReadContext<SearchEvent>,
  header: Header,
): ScannedLines | undefined {
  if (mayBeOfMmseqs(header)) return undefined;
  const { settings, host } = kernel;
  const { algorithm, algorithmVersion, queriesAreReferences } = header;
  settings[layout.SET_IS_SAM] = 1;
  settings[layout.SET_IS_BLASTN] = Number(algorithm === 'BLASTN');
  settings[layout.SET_IS_SWAPPED] = Number(queriesAreReferences === true);
  settings[layout.SET_QUERY_KIND] = QUERY_KINDS.get(diamondProgram(context, header)) ?? layout.UNKNOWN_KIND;
  if (header !== scannedHeader) kernel.exports.forgetReferences();
  scannedHeader = header;
  host.lengthOf = (name) => lengthIn(header, name);
  return {
    fixedColumns: layout.SAM_COLUMNS,
    extras: EXTRAS,
    search: { algorithm, algorithmVersion },
    hspOf: (line) => entryOf(context, parseRecord(context, line), header).hsp as HspInit,
  };
}
