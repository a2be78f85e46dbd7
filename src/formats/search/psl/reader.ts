import type { SearchEvent } from '../../../model/search/events.js';
import { Grouping } from '../../kit/mapping/grouping.js';
import type { Head, LineReader, Reading, Verdict } from '../../reader.js';
import { cellsOf, looksLikeRow, parseRow } from './row.js';

const BANNER = /^psLayout version \d/;
/** The column titles and their rule, comments, and the settings of a UCSC custom track. */
const NOT_A_ROW = /^(?:$|\s*match\s+(?:mis-|match\b)|(?:bin\s+)?matches\s+misMatches\s|-{20,}$|#|track\s|browser\s)/;

/** Reads psl and pslx. UCSC's tools sort them by target, so a query that returns is no oddity. */
export const pslReader: LineReader<SearchEvent> = {
  detect,
  mayBeEmpty: true,
  *read(input): Reading {
    const grouping = new Grouping(input);
    for (; !input.done; yield) {
      if (BANNER.test(input.line)) grouping.end();
      else if (!NOT_A_ROW.test(input.line)) {
        const { query, hit, hsp } = parseRow(input, cellsOf(input.line));
        grouping.result({ query });
        grouping.hit(hit);
        grouping.hsp(hsp);
      }
    }
    grouping.end();
  },
};

function detect({ lines }: Head): Verdict {
  const first = lines.find((line) => !NOT_A_ROW.test(line)) ?? '';
  return BANNER.test(first) || looksLikeRow(cellsOf(first)) ? 'sure' : 'no';
}
