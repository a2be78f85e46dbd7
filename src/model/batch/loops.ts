// The loops that run over every row of a batch. TypeScript and AssemblyScript both compile this file, and run-loops.ts
// picks the copy to run. So a loop takes only numbers and arrays, is told their length, and must stay within them.
// A place of -1 stands for none. Parent `p` has the children from `bounds[p]` to before `bounds[p + 1]`.

import type { Int, Ints, Mask, Numbers } from './loop-types.js';

/** Writes 0, 1, 2 and so on. */
export function count(length: Int, into: Ints): void {
  for (let row = 0; row < length; row++) into[row] = row;
}

export function pickIndices(length: Int, list: Ints, places: Ints, into: Ints): void {
  for (let row = 0; row < length; row++) {
    const place = places[row] as Int;
    into[row] = place < 0 ? -1 : (list[place] as Int);
  }
}

export function pickNumbers(length: Int, numbers: Numbers, places: Ints, into: Numbers): void {
  for (let row = 0; row < length; row++) {
    const place = places[row] as Int;
    if (place < 0) into[row] = Number.NaN;
    else into[row] = numbers[place] as number;
  }
}

export function pickSpans(length: Int, spans: Ints, places: Ints, into: Ints): void {
  for (let row = 0; row < length; row++) {
    const place = places[row] as Int;
    into[2 * row] = place < 0 ? -1 : (spans[2 * place] as Int);
    into[2 * row + 1] = place < 0 ? -1 : (spans[2 * place + 1] as Int);
  }
}

/** Puts each entry of a mask at its place in a longer one. */
export function spread(length: Int, mask: Mask, places: Ints, into: Mask): void {
  for (let row = 0; row < length; row++) if (mask[row] === 1) into[places[row] as Int] = 1;
}

/** Writes each child's parent. */
export function findParents(parents: Int, bounds: Ints, into: Ints): void {
  let child = 0;
  for (let parent = 0; parent < parents; parent++) {
    for (const end = bounds[parent + 1] as Int; child < end; child++) into[child] = parent;
  }
}

/** The first parent that has not exactly one child, or -1. */
export function firstWithoutOnlyChild(parents: Int, bounds: Ints): Int {
  for (let parent = 0; parent < parents; parent++) if (bounds[parent + 1] !== parent + 1) return parent;
  return -1;
}

/** The first parent that has no child, or -1. */
export function firstChildless(parents: Int, bounds: Ints): Int {
  for (let parent = 0; parent < parents; parent++) if (bounds[parent] === bounds[parent + 1]) return parent;
  return -1;
}

/** Lists the parents that have no child, and returns how many there are. */
export function findChildless(parents: Int, bounds: Ints, into: Ints): Int {
  let found = 0;
  for (let parent = 0; parent < parents; parent++) if (bounds[parent] === bounds[parent + 1]) into[found++] = parent;
  return found;
}

/** Writes each parent's child with the highest merit. The first wins a tie, and NaN is the lowest. */
export function findBestChildren(parents: Int, bounds: Ints, merits: Numbers, into: Ints): void {
  for (let parent = 0; parent < parents; parent++) {
    const end = bounds[parent + 1] as Int;
    let child = bounds[parent] as Int;
    let winner = child < end ? child : -1;
    for (let highest = -Infinity; child < end; child++) {
      if (!((merits[child] as number) > highest)) continue;
      highest = merits[child] as number;
      winner = child;
    }
    into[parent] = winner;
  }
}

/** Writes, for some parents, the highest of their children's values, or with a `sign` of -1 the lowest. */
export function findBestValues(
  length: Int,
  parents: Ints,
  bounds: Ints,
  values: Numbers,
  sign: number,
  into: Numbers,
): void {
  for (let row = 0; row < length; row++) {
    const parent = parents[row] as Int;
    let best = Number.NaN;
    for (let child = parent < 0 ? 0 : (bounds[parent] as Int); child < (bounds[parent + 1] as Int); child++) {
      if (Number.isNaN(best) || sign * (values[child] as number) > sign * best) best = values[child] as number;
    }
    into[row] = best;
  }
}

/**
 * Lists the entries that have a 1 in a mask, and returns how many there are. `before` gets their number before each
 * place and before the end. Each is written whether or not it stays, since the processor could not guess a branch.
 */
export function keep(length: Int, list: Ints, mask: Mask, into: Ints, before: Ints): Int {
  let kept = 0;
  before[0] = 0;
  for (let place = 0; place < length; place++) {
    into[kept] = list[place] as Int;
    kept += mask[place] as Int;
    before[place + 1] = kept;
  }
  return kept;
}

/** Sets a mask for the parents that have a child. */
export function markParents(parents: Int, bounds: Ints, mask: Mask): void {
  for (let parent = 0; parent < parents; parent++) {
    mask[parent] = (mask[parent] as Int) | (((bounds[parent] as Int) - (bounds[parent + 1] as Int)) >>> 31);
  }
}

/** The first row from `from` on that has no number, or -1. */
export function firstWithoutNumber(length: Int, numbers: Numbers, from: Int): Int {
  for (let row = from; row < length; row++) if (Number.isNaN(numbers[row] as number)) return row;
  return -1;
}

/** The same for the spans of texts. */
export function firstWithoutText(length: Int, spans: Ints, from: Int): Int {
  for (let row = from; row < length; row++) if ((spans[2 * row] as Int) < 0) return row;
  return -1;
}

/** Writes each number, or where there is none, the other's. */
export function merge(length: Int, numbers: Numbers, others: Numbers, into: Numbers): void {
  for (let row = 0; row < length; row++) {
    into[row] = (Number.isNaN(numbers[row] as number) ? others[row] : numbers[row]) as number;
  }
}

/** A divisor of 0 gives no value. */
export function divide(length: Int, numbers: Numbers, divisors: Numbers, scale: number, into: Numbers): void {
  for (let row = 0; row < length; row++) {
    const divisor = divisors[row] as number;
    into[row] = ((numbers[row] as number) / (divisor === 0 ? Number.NaN : divisor)) * scale;
  }
}

/** Writes how far each number lies above a bound, or with a `sign` of -1 below it. */
export function measure(length: Int, numbers: Numbers, bound: number, sign: number, into: Numbers): void {
  for (let row = 0; row < length; row++) into[row] = sign * ((numbers[row] as number) - bound);
}

/** Clears a mask where margins are negative, from a row up to the first that is not known, which it returns. */
export function clearFailed(length: Int, margins: Numbers, from: Int, mask: Mask): Int {
  let row = from;
  for (; row < length && !Number.isNaN(margins[row] as number); row++) {
    mask[row] = (mask[row] as Int) & +((margins[row] as number) >= 0);
  }
  return row;
}

/** Sets `bits` in the mask of each row that has a certain number. */
export function markEqual(length: Int, numbers: Numbers, number: number, bits: Int, mask: Mask): void {
  for (let row = 0; row < length; row++) if (numbers[row] === number) mask[row] = (mask[row] as Int) | bits;
}

// Of a table, `cells` has where each cell of a line starts, and then where the next line starts: `size` entries in all.

/** Writes the spans from the cell `first` to the cell `last` of some lines. */
export function spanCells(length: Int, lines: Ints, cells: Ints, size: Int, first: Int, last: Int, into: Ints): void {
  for (let row = 0; row < length; row++) {
    const line = lines[row] as Int;
    into[2 * row] = line < 0 ? -1 : (cells[line * size + first] as Int);
    into[2 * row + 1] = line < 0 ? -1 : (cells[line * size + last + 1] as Int) - 1;
  }
}

/** Writes a span for each run of lines that follow each other, and returns how many there are. */
export function spanRuns(length: Int, lines: Ints, cells: Ints, size: Int, into: Ints): Int {
  let runs = 0;
  for (let row = 0; row < length; runs++) {
    let line = lines[row++] as Int;
    into[2 * runs] = cells[line * size] as Int;
    for (; row < length && lines[row] === line + 1; row++) line++;
    into[2 * runs + 1] = cells[line * size + size - 1] as Int;
  }
  return runs;
}
