import { countMatches } from '../../../model/alignment/match-columns.js';
import { wholeLines } from '../../kit/alignment/read/named-lines.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { trackTagOf } from '../../kit/alignment/track-rows.js';
import type { Head } from '../../reader.js';
import { isComment } from './lines.js';

const ROW = /^[\w\s.~*?!/\\-]*$/;

/** Whether a head begins with a title, and goes on with residues rather than with the text of a report. */
export function hasFastaLayout({ lines }: Head): boolean {
  const content = lines.filter((line) => line !== '' && !isComment(line));
  return content[0]?.startsWith('>') === true && ROW.test(content.find((line) => !line.startsWith('>')) ?? '');
}

/**
 * Whether the rows of a head differ in length only by insertions in lower case. Unaligned sequences with masked
 * stretches can do that by chance, but they have no gaps, and no lines for their structure.
 */
export function hasBareInsertions(head: Head): boolean {
  const lines = wholeLines(head);
  const rows: string[] = [];
  let hasTracks = false;
  for (const line of lines) {
    if (line.startsWith('>')) {
      rows.push('');
      hasTracks ||= trackTagOf(firstWord(line.slice(1))[0]) !== undefined;
    } else if (!isComment(line)) rows.push((rows.pop() ?? '') + line);
  }
  if (lines.length < head.lines.length) rows.pop();
  const lengths = new Set(rows.map((row) => row.length));
  const matchCounts = new Set(rows.map(countMatches));
  return lengths.size > 1 && matchCounts.size === 1 && (hasTracks || rows.some((row) => row.includes('-')));
}
