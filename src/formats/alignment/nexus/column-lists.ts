// Lists of columns, as in `charset third = 3-.\3;` and `datatype=mixed(standard:1-3,dna:4-8)`.

import type { ColumnRange, ColumnSet } from '../../../model/alignment/records.js';

const RANGE = /^(\d+|\.)(?:-(\d+|\.))?(?:[\\/]([1-9]\d*))?$/;

/** The ranges of a list, which may name `known` sets, or nothing if it is no list of columns within `width`. */
export function parseColumns(text: string, width: number, known: readonly ColumnSet[] = []): ColumnRange[] | undefined {
  const ranges: ColumnRange[] = [];
  for (const word of text.replace(/ ?([-\\/]) ?/g, '$1').split(/[\s,]+/)) {
    if (word === '') continue;
    const [, first, last = first, step = '1'] = RANGE.exec(word.replace(/^all$/i, '1-.')) ?? [];
    const named = first ? undefined : known.find(({ name }) => name.toLowerCase() === word.toLowerCase());
    const [start = 0, end = 0] = [first, last].map((bound) => (bound === '.' ? width : Number(bound)));
    if (named) for (const range of named.ranges) ranges.push({ ...range });
    else if (!(1 <= start && start <= end && end <= width)) return undefined;
    else ranges.push(step === '1' ? { start, end } : { start, end, step: Number(step) });
  }
  return ranges.length > 0 ? ranges : undefined;
}

/** The columns of each datatype in the brackets of `mixed(…)`, or nothing if they are not such a list. */
export function parseMixed(text: string, width: number): ColumnSet[] | undefined {
  const [before, ...parts] = text.split(/([A-Za-z]+)\s*[:=]/);
  const byName = new Map<string, ColumnRange[]>();
  for (let index = 0; index < parts.length; index += 2) {
    const name = parts[index]?.toLowerCase() ?? '';
    const ranges = parseColumns(parts[index + 1] ?? '', width);
    if (!ranges) return undefined;
    byName.set(name, [...(byName.get(name) ?? []), ...ranges]);
  }
  return before?.trim() || byName.size === 0 ? undefined : Array.from(byName, ([name, ranges]) => ({ name, ranges }));
}

/** The name of the first set that has a column. */
export function setOf(sets: readonly ColumnSet[], column: number): string | undefined {
  const has = ({ start, end, step = 1 }: ColumnRange): boolean =>
    start <= column && column <= end && (column - start) % step === 0;
  return sets.find(({ ranges }) => ranges.some(has))?.name;
}
