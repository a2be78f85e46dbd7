import { MAPQ, PAF_COLUMNS, SET_IS_SAM, SET_IS_SWAPPED } from '../../../kernel/layout.js';
import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { ScannableRows } from '../../kit/mapping/kernel-scanner.js';
import { nextQueryRow, rowReading } from '../../kit/mapping/row-reader.js';
import type { BlockReader, Head, ReadContext, Verdict } from '../../reader.js';
import { parseRow, queryOfRow } from './row.js';

/** Reads PAF: an HSP for each line. */
export const pafReader: BlockReader<SearchEvent> = {
  detect,
  groupsRows: true,
  hasKernel: true,
  mayBeEmpty: true,
  splitting: { nextRecord: (bytes, from) => nextQueryRow(bytes, from, namesOf) },
  ...rowReading(
    (context, grouping) => ({
      scannable: scannableLines(context),
      line(text): void {
        if (isComment(text)) return;
        const { result, match } = parseRow(context, text);
        grouping.result(result);
        if (!match) return;
        grouping.hit(match.hit);
        grouping.hsp(match.hsp);
      },
    }),
    namesOf,
  ),
};

function scannableLines(context: ReadContext<SearchEvent>): ScannableRows {
  const hspOf = (line: string): HspInit => parseRow(context, line).match?.hsp as HspInit;
  return {
    queryOf: queryOfRow,
    configure({ settings }) {
      settings[SET_IS_SAM] = 0;
      settings[SET_IS_SWAPPED] = 0;
      return { fixedColumns: PAF_COLUMNS, extras: new Map([['mapq', MAPQ]]), search: {}, hspOf };
    },
  };
}

/** PAF has no comments, but people add them. A read's name may begin with `#` too. */
function isComment(line: string): boolean {
  return line === '' || (line.startsWith('#') && queryOfRow(line) === undefined);
}

function namesOf(line: string): string[] | undefined {
  const name = queryOfRow(line);
  return name === undefined ? undefined : [name];
}

function detect({ lines, options }: Head): Verdict {
  const first = lines.find((line) => !isComment(line)) ?? '';
  return options.inputFields === undefined && queryOfRow(first) !== undefined ? 'sure' : 'no';
}
