import { wholeLines } from '../../kit/alignment/read/named-lines.js';
import type { Head } from '../../reader.js';
import { isComment } from './reader.js';

const ROW = /^[\w\s.~*?!/\\-]*$/;

/** Whether a head begins with a title, and goes on with residues rather than with the text of a report. */
export function hasFastaLayout({ lines }: Head): boolean {
  const content = lines.filter((line) => line !== '' && !isComment(line));
  return content[0]?.startsWith('>') === true && ROW.test(content.find((line) => !line.startsWith('>')) ?? '');
}

/**
 * Whether the rows of a head differ in length only by insertions in lower case. Unaligned sequences with masked
 * stretches can do that by chance, but they have no gaps.
 */
export function hasBareInsertions(head: Head): boolean {
  const lines = wholeLines(head);
  const rows: string[] = [];
  for (const line of lines) {
    if (line.startsWith('>')) rows.push('');
    else if (!isComment(line)) rows.push((rows.pop() ?? '') + line);
  }
  if (lines.length < head.lines.length) rows.pop();
  const lengths = new Set(rows.map((row) => row.length));
  const matchCounts = new Set(rows.map((row) => row.replace(/[a-z.]+/g, '').length));
  return lengths.size > 1 && matchCounts.size === 1 && rows.some((row) => row.includes('-'));
}
