import type { SearchEvent } from '../../../model/search/events.js';
import { nextQueryRow, rowReading } from '../../kit/mapping/row-reader.js';
import type { BlockReader, Head, Verdict } from '../../reader.js';
import { parseRow, queryOfRow } from './row.js';

/** Reads PAF: an HSP for each line. */
export const pafReader: BlockReader<SearchEvent> = {
  detect,
  groupsRows: true,
  mayBeEmpty: true,
  splitting: { nextRecord: (bytes, from) => nextQueryRow(bytes, from, namesOf) },
  ...rowReading((context, grouping) => ({
    line(text): void {
      if (isComment(text)) return;
      const { result, match } = parseRow(context, text);
      grouping.result(result);
      if (!match) return;
      grouping.hit(match.hit);
      grouping.hsp(match.hsp);
    },
  })),
};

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
