import { isGap } from './symbols.js';

/** Returns the function that takes out of a line the columns that are gaps in all rows, unless there are none. */
export function gapColumnRemover(rows: readonly string[], length: number): ((line: string) => string) | undefined {
  const filled = new Uint8Array(length);
  for (const row of rows) {
    for (let column = filled.indexOf(0); column >= 0 && column < row.length; column++) {
      if (!isGap(row.charCodeAt(column))) filled[column] = 1;
    }
  }
  if (!filled.includes(0)) return undefined;
  const runs = runsOf(filled);
  return (line) => runs.map(([start, end]) => line.slice(start, end)).join('');
}

function runsOf(filled: Uint8Array): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let start = filled.indexOf(1); start >= 0; ) {
    const gap = filled.indexOf(0, start);
    const end = gap < 0 ? filled.length : gap;
    runs.push([start, end]);
    start = filled.indexOf(1, end);
  }
  return runs;
}
