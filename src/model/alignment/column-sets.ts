// Sets of columns, as NEXUS has them.

import type { ColumnRange, ColumnSet } from './records.js';

/** The columns of some ranges, in order and each once. */
export function columnsIn(ranges: readonly ColumnRange[]): number[] {
  const columns: number[] = [];
  for (const { start, end, step = 1 } of ranges) {
    for (let column = start; column <= end; column += step) columns.push(column);
  }
  return ranges.length > 1 ? [...new Set(columns)].sort((a, b) => a - b) : columns;
}

/** Few ranges that hold some ascending columns. */
export function rangesOf(columns: readonly number[]): ColumnRange[] {
  const ranges: ColumnRange[] = [];
  for (let first = 0; first < columns.length; ) {
    const start = columns[first] as number;
    const step = (columns[first + 1] ?? start + 1) - start;
    let count = 1;
    while (columns[first + count] === start + count * step) count++;
    // Any two columns are some step apart.
    if (step > 1 && count < 3) count = 1;
    const end = start + (count - 1) * step;
    ranges.push(step > 1 && count > 1 ? { start, end, step } : { start, end });
    first += count;
  }
  return ranges;
}

/** Copies of some sets, moved this many columns to the right. */
export function shiftSets(sets: readonly ColumnSet[] | undefined, shift: number): ColumnSet[] | undefined {
  return sets?.map(({ name, ranges }) => ({
    name,
    ranges: ranges.map((range) => ({ ...range, start: range.start + shift, end: range.end + shift })),
  }));
}

/** A range as NEXUS and RAxML spell it: `4`, `1-90` or `1-90\3`. */
export function spellRange({ start, end, step = 1 }: ColumnRange): string {
  return start === end ? String(start) : `${start}-${end}${step > 1 ? `\\${step}` : ''}`;
}
