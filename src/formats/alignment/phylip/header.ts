import { rangesOf } from '../../../model/alignment/column-sets.js';
import type { ColumnSet } from '../../../model/alignment/records.js';
import type { Input } from '../../kit/alignment/read/input.js';
import { wordsOf } from '../../kit/alignment/read/words.js';
import { skipBlankLines } from '../../kit/blank-lines.js';
import type { Reading } from '../../reader.js';

/** Old files have the letters of options after the counts, and PAML runs its own together. */
const HEADER = /^\s*([1-9]\d{0,14})\s+([1-9]\d{0,14})((?:\s+(?:[A-Za-z]|[CGIPS]{2,4})){0,8})$/i;
const GENES = /^\s*G\s*([1-9]\d{0,5})((?:\s+\d+)*)$/;
const NUMBERS = /^[\d\s]*$/;
const CODON = 3;

/** What the first line of a data set says. */
export interface Counts {
  rows: number;
  columns: number;
  /** The letters of its options, in upper case. */
  options: string;
}

/** What a line says, if it can be the first of a data set. */
export function parseHeader(line: string): Counts | undefined {
  const [, rows, columns, options = ''] = HEADER.exec(line) ?? [];
  return rows ? { rows: Number(rows), columns: Number(columns), options: options.toUpperCase() } : undefined;
}

/**
 * Reads the genes of PAML's option `G`, from the line after the counts on. `GC` makes a gene of each codon position.
 * Otherwise a `G` line has their number, and then come their lengths, or the gene of each site or codon.
 * It gives `null` if those do not fit the columns.
 */
export function* readGenes(input: Input, { columns, options }: Counts): Reading<ColumnSet[] | undefined | null> {
  if (!options.includes('G')) return undefined;
  yield* skipBlankLines(input);
  const [, countText, rest = ''] = GENES.exec(input.line) ?? [];
  if (!countText) return options.includes('C') ? codonPositions(columns) : undefined;
  const count = Number(countText);
  let words = wordsOf(rest);
  const fitting = (): ColumnSet[] | undefined => byLengths(words, count, columns) ?? byMarks(words, count, columns);
  // The first row's name may be a number too, so no more lines are taken than are needed.
  for (yield; !input.done && NUMBERS.test(input.line); yield) {
    if (byLengths(words, count, columns) || marksOf(words, count).length >= columns) break;
    words = words.concat(wordsOf(input.line));
  }
  return fitting() ?? null;
}

function codonPositions(columns: number): ColumnSet[] {
  return [1, 2, 3]
    .filter((start) => start <= columns)
    .map((start) => ({
      name: `position${start}`,
      ranges: [{ start, end: columns - ((columns - start) % CODON), step: CODON }],
    }));
}

function byLengths(words: readonly string[], count: number, columns: number): ColumnSet[] | undefined {
  if (words.length !== count) return undefined;
  const lengths = words.map(Number);
  const unit = columns / lengths.reduce((sum, length) => sum + length, 0);
  if ((unit !== 1 && unit !== CODON) || lengths.includes(0)) return undefined;
  let end = 0;
  return lengths.map((length, index) => {
    end += length * unit;
    return { name: `gene${index + 1}`, ranges: [{ start: end - length * unit + 1, end }] };
  });
}

/** With up to nine genes, the marks need no blanks between them. */
function marksOf(words: readonly string[], count: number): string | readonly string[] {
  return count < 10 ? words.join('') : words;
}

function byMarks(words: readonly string[], count: number, columns: number): ColumnSet[] | undefined {
  const marks = Array.from(marksOf(words, count), Number);
  const unit = columns / marks.length;
  if ((unit !== 1 && unit !== CODON) || marks.some((mark) => mark < 1 || mark > count)) return undefined;
  const genes = Array.from({ length: count }, (): number[] => []);
  for (let column = 1; column <= columns; column++) genes[(marks[Math.ceil(column / unit) - 1] ?? 0) - 1]?.push(column);
  return genes.flatMap((own, index) => (own.length > 0 ? { name: `gene${index + 1}`, ranges: rangesOf(own) } : []));
}
