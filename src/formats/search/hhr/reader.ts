import type { SearchEvent } from '../../../model/search/events.js';
import type { Grouping } from '../../kit/mapping/grouping.js';
import { type RowParser, rowReading } from '../../kit/mapping/row-reader.js';
import { nextLineWith } from '../../kit/record-start.js';
import type { BlockContext, BlockReader, Head, Verdict } from '../../reader.js';
import { Lines } from './lines.js';
import { QUERY_LINE, readReport } from './report.js';

/** Reads the reports of HH-suite, one after another. */
export const hhrReader: BlockReader<SearchEvent> = {
  detect,
  splitting: { nextRecord: (bytes, from) => nextLineWith('Query  ', bytes, from) },
  ...rowReading(reportByReport),
};

function detect({ lines: [first = '', second = ''] }: Head): Verdict {
  return QUERY_LINE.test(first) && second.startsWith('Match_columns ') ? 'sure' : 'no';
}

/** Nothing marks the end of a report, so its lines are gathered until the next begins. */
function reportByReport(context: BlockContext<SearchEvent>, grouping: Grouping): RowParser {
  let lines = new Lines(context);
  const finish = (next = new Lines(context)): void => {
    const whole = lines;
    lines = next;
    if (whole.text !== undefined) readReport(context, whole, grouping);
  };
  return {
    line(raw, number): void {
      // hhblits_omp ends each report in its .ffdata file with a NUL.
      const text = raw.startsWith('\0') ? raw.slice(1) : raw;
      const next = QUERY_LINE.test(text) ? new Lines(context) : undefined;
      (next ?? lines).add(text, number);
      if (next) finish(next);
    },
    pause(): boolean {
      finish();
      return true;
    },
    end: () => finish(),
  };
}
