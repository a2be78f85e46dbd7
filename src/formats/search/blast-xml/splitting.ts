import { dialectOf } from '../../kit/blast/report-header.js';
import type { Splitting } from '../../reader.js';
import type { XmlCarry } from './handler.js';

/** Enough for the start of a search, up to the end of its query's id. */
const SEARCH_START_SIZE = 1 << 10;
const SEARCH_START = /^<Iteration>\s*<Iteration_iter-num>\d+<\/Iteration_iter-num>\s*(<Iteration_query-ID>[^<]+<)/;
const QUERY_ID = '<Iteration_query-ID>';
/** Node looks for a short text by its first letter, and this one is rare. That is six times as fast as for a tag. */
const END_OF_QUERY_ID = 'y-ID>';
/** How far before its root element a document's declaration is looked for. */
const PROLOG_SIZE = 1 << 10;

/** Cuts -outfmt 5 before a search that names a new query, and XML2 before a report. */
export const splitting: Splitting<XmlCarry> = {
  nextRecord(bytes, from, { open, report }) {
    if (open?.[0] === 'BlastXML2') return bytes.indexOf('<BlastOutput2', from);
    const search = nextQuery(bytes, from, report === undefined || dialectOf(report).iterated);
    return search >= 0 || report ? search : bytes.indexOf('<BlastOutput2', from);
  },

  lastHeader(bytes) {
    const root = Math.max(bytes.lastIndexOf('<BlastOutput>'), bytes.lastIndexOf('<BlastXML2'));
    const declaration = root < 0 ? -1 : bytes.lastIndexOf('<?xml', root);
    return declaration >= 0 && root - declaration < PROLOG_SIZE ? declaration : root;
  },
};

/** The rounds of a query are one record, so a search is compared with the one before it. */
function nextQuery(bytes: Buffer, from: number, mayBeRound: boolean): number {
  for (let tag = bytes.indexOf(END_OF_QUERY_ID, from); tag >= 0; tag = bytes.indexOf(END_OF_QUERY_ID, tag + 1)) {
    const earliest = Math.max(0, from, tag - SEARCH_START_SIZE);
    const at = earliest + bytes.subarray(earliest, tag).lastIndexOf('<Iteration>');
    const id = at < earliest ? undefined : SEARCH_START.exec(bytes.toString('latin1', at, at + SEARCH_START_SIZE))?.[1];
    if (id === undefined) continue;
    const earlier = bytes.lastIndexOf(QUERY_ID, at);
    if (earlier < 0 ? !mayBeRound : bytes.toString('latin1', earlier, earlier + id.length) !== id) return at;
  }
  return -1;
}
