import type { Lines } from '../../kit/scan/lines.js';
import { decodeText, quote } from '../../kit/text.js';
import { isToolMessage, warnOfToolMessage } from '../../kit/tool-messages.js';
import type { Reporting } from './dialects.js';

/** The source of a pattern for the lines that can only belong to an HSP. */
export const PART_OF_HSP = String.raw` *(?:(?:Score|Identities) *[=:] *\d|Query:? +\d+ *[A-Za-z*-]+ +\d|Sbjct[: ])`;
const PART_OF_HIT = new RegExp(String.raw`>| *Length *= *\d|${PART_OF_HSP}`, 'y');
const ANCHORED_ROW = /\S+ +\d+ +[A-Za-z*-]+ +\d+ *\n/y;
const MARKUP = /<b>(?:Query=|[A-Z-]*BLAST)/iy;

/** Passes the line on as a warning if a tool wrote it to standard error, and returns whether it was such a line. */
export function skipToolMessage(lines: Lines, context: Reporting): boolean {
  const line = lines.slice();
  if (!isToolMessage(line)) return false;
  warnOfToolMessage(context, decodeText(line));
  return true;
}

/** Fails if the line shows a layout of BLAST's that has no pairwise alignments to read. */
export function refuseOtherLayouts(lines: Lines, context: Reporting): void {
  if (lines.test(MARKUP)) {
    context.fail('UNSUPPORTED', 'the report is HTML. Run BLAST without -html, or download it as Text or XML');
  }
  if (lines.test(ANCHORED_ROW) && !lines.test(/Query:|Sbjct/y)) {
    const layout = 'the report has a query-anchored layout (-outfmt 1 to 4), which does not show where HSPs end';
    context.fail('UNSUPPORTED', `${layout}. Ask BLAST for -outfmt 0, 5, 6 or 7`);
  }
}

/** References, notices and progress come in any wording and are passed over, but a part of a hit never is. */
export function checkProse(lines: Lines, context: Reporting): void {
  if (lines.test(PART_OF_HIT)) failUnexpected(lines, context, 'outside any hit');
}

/** Fails on the current line, which does not belong where it stands. */
export function failUnexpected(lines: Lines, context: Reporting, where: string): never {
  return context.fail('MALFORMED', `unexpected line ${where}: ${quote(decodeText(lines.slice().trimStart()))}`);
}
