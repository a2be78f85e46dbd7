// Pfam, SELEX and PSI files have no banner, only lines of a name and a row.

import type { Head } from '../../../reader.js';

/** Before a tab, a name may have spaces. */
const NAME_AND_ROW = /^(?:\s*\S+\s+|[^\t]+\t+)([A-Za-z.~*?_-]+)$/;
/** The first line of a table that names its two columns. */
export const COLUMN_TITLES = /^[^\t]+\t(?:[Ss]eq|[Ss]equence|[Aa]lignment|[Aa]ligned[ _]sequence|[Rr]ow)$/;
const COMMENT = /^[#%]/;
/** A head of about this size is not the whole input, so its last line may be cut. */
const FULL_HEAD = 60_000;
/** One line is told from two words of prose by the positions in its name, or by a row that is no word. */
const LONE_ROW = /\/\d+-\d+\s|\S{30}$/;

/** The lines of a head that are surely whole, or its only line. */
export function wholeLines({ text, lines }: Head): readonly string[] {
  return text.length > FULL_HEAD && lines.length > 1 ? lines.slice(0, -1) : lines;
}

/** Whether a head begins with a block of named rows of one length, and if so whether another block follows. */
export function blocksIn(head: Head): 'one' | 'several' | undefined {
  const lines = wholeLines(head).filter(
    (line, index) => !COMMENT.test(line) && !(index === 0 && COLUMN_TITLES.test(line)),
  );
  const start = lines.findIndex((line) => line !== '');
  const end = lines.findIndex((line, index) => index > start && (line === '' || line === '//'));
  const block = lines.slice(start, end < 0 ? undefined : end);
  const lengths = new Set(block.map((line) => NAME_AND_ROW.exec(line)?.[1]?.length));
  if (lengths.size !== 1 || lengths.has(undefined) || (block.length === 1 && !LONE_ROW.test(block.join())))
    return undefined;
  const next = end < 0 ? undefined : lines.slice(end).find((line) => line !== '');
  return next === undefined || next === '//' ? 'one' : 'several';
}
