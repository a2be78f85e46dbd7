// Lists of places in other lists. A place of -1 stands for none.

import { arena } from './arena.js';

let counting = new Int32Array(0);

/** 0, 1, 2 and so on. It is shared, so it must not be changed. */
export function firstIndices(length: number): Int32Array {
  if (length > counting.length) {
    counting = new Int32Array(2 * length);
    for (let index = 0; index < counting.length; index++) counting[index] = index;
  }
  return counting.subarray(0, length);
}

function isCounting(indices: Int32Array): boolean {
  return indices.buffer === counting.buffer && indices.byteOffset === 0;
}

/** The entries of a list at some places. */
export function pickIndices(list: Int32Array, places: Int32Array): Int32Array {
  if (isCounting(list)) return places;
  if (isCounting(places)) return list.subarray(0, places.length);
  const picked = arena.indices(places.length);
  for (let row = 0; row < picked.length; row++) {
    const place = places[row] as number;
    picked[row] = place < 0 ? -1 : (list[place] as number);
  }
  return picked;
}

/** The numbers at some places. */
export function pickNumbers(numbers: Float64Array, places: Int32Array): Float64Array {
  if (isCounting(places)) return numbers.subarray(0, places.length);
  const picked = arena.numbers(places.length);
  for (let row = 0; row < picked.length; row++) {
    const place = places[row] as number;
    if (place < 0) picked[row] = Number.NaN;
    else picked[row] = numbers[place] as number;
  }
  return picked;
}

/** The spans of a `TextColumn` at some places. */
export function pickSpans(spans: Int32Array, places: Int32Array): Int32Array {
  if (isCounting(places)) return spans.subarray(0, 2 * places.length);
  const picked = arena.indices(2 * places.length);
  for (let row = 0; row < places.length; row++) {
    const place = places[row] as number;
    picked[2 * row] = place < 0 ? -1 : (spans[2 * place] as number);
    picked[2 * row + 1] = place < 0 ? -1 : (spans[2 * place + 1] as number);
  }
  return picked;
}

/** For each child, the place of its parent. Parent `p` has the children from `bounds[p]` to before `bounds[p + 1]`. */
export function parentsOf(bounds: Int32Array): Int32Array {
  // Most mapped reads have one hit with one HSP. Their columns then need no picking.
  if (hasOneChildEach(bounds)) return firstIndices(bounds.length - 1);
  const parents = arena.indices(bounds[bounds.length - 1] as number);
  for (let parent = 0, child = 0; child < parents.length; parent++) {
    for (const end = bounds[parent + 1] as number; child < end; child++) parents[child] = parent;
  }
  return parents;
}

function hasOneChildEach(bounds: Int32Array): boolean {
  for (let parent = bounds.length - 1; parent >= 0; parent--) if (bounds[parent] !== parent) return false;
  return true;
}

/** The place of the first parent that has no child, or -1. */
export function firstChildless(bounds: Int32Array): number {
  for (let parent = 0; parent < bounds.length - 1; parent++) if (bounds[parent] === bounds[parent + 1]) return parent;
  return -1;
}

/** The places of all the parents that have no child. */
export function childless(bounds: Int32Array): Int32Array {
  const places = arena.indices(bounds.length - 1);
  let count = 0;
  for (let parent = 0; parent < places.length; parent++)
    if (bounds[parent] === bounds[parent + 1]) places[count++] = parent;
  return places.subarray(0, count);
}

/** For each parent, the place of its child with the highest merit. The first wins a tie, and NaN is the lowest. */
export function bestChildren(bounds: Int32Array, merits: Float64Array): Int32Array {
  const best = arena.indices(bounds.length - 1);
  for (let parent = 0; parent < best.length; parent++) {
    const end = bounds[parent + 1] as number;
    let child = bounds[parent] as number;
    let winner = child < end ? child : -1;
    for (let highest = -Infinity; child < end; child++) {
      if (!((merits[child] as number) > highest)) continue;
      highest = merits[child] as number;
      winner = child;
    }
    best[parent] = winner;
  }
  return best;
}

/** What stays of a list. */
interface Kept {
  ids: Int32Array;
  /** For each place in the whole list, and for its end, how many stay before it. */
  before: Int32Array;
}

/** The entries that have a 1 in a mask. Each is written whether or not it stays, since the processor could not guess a branch. */
export function keeping(list: Int32Array, mask: Uint8Array): Kept {
  const ids = arena.indices(list.length);
  const before = arena.indices(list.length + 1);
  let count = 0;
  before[0] = 0;
  for (let place = 0; place < list.length; place++) {
    ids[count] = list[place] as number;
    count = (count + (mask[place] as number)) | 0;
    before[place + 1] = count;
  }
  return { ids: ids.subarray(0, count), before };
}

/** The parents of which a child stays, or that have a 1 in `listed`, with their new bounds. */
export function keepingParents(
  list: Int32Array,
  bounds: Int32Array,
  childrenBefore: Int32Array,
  listed: Uint8Array | undefined,
): Kept & { bounds: Int32Array } {
  const ids = arena.indices(list.length);
  const before = arena.indices(list.length + 1);
  const newBounds = arena.indices(list.length + 1);
  let count = 0;
  before[0] = newBounds[0] = 0;
  for (let place = 0, start = 0; place < list.length; place++) {
    const end = childrenBefore[bounds[place + 1] as number] as number;
    ids[count] = list[place] as number;
    newBounds[count + 1] = end;
    count = (count + (((start - end) >>> 31) | (listed === undefined ? 0 : (listed[place] as number)))) | 0;
    before[place + 1] = count;
    start = end;
  }
  return { ids: ids.subarray(0, count), before, bounds: newBounds.subarray(0, count + 1) };
}
