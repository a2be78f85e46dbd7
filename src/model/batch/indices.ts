// Lists of places in other lists. A place of -1 stands for none.

import { arena } from './arena.js';
import { loops } from './run-loops.js';

let counting: Int32Array = new Int32Array(0);
/** For lists that are too long for that. Shorter ones stay where the kernel can reach them. */
let longCounting: Int32Array = counting;

/** 0, 1, 2 and so on. It is shared, so it must not be changed. */
export function firstIndices(length: number): Int32Array {
  if (length <= counting.length) return counting.subarray(0, length);
  if (length > longCounting.length) longCounting = counted(new Int32Array(2 * length));
  return longCounting.subarray(0, length);
}

/** Gives `firstIndices` some memory, such as the kernel's. */
export function countIn(room: Int32Array): void {
  counting = counted(room);
}

function counted(room: Int32Array): Int32Array {
  loops.count(room.length, room);
  return room;
}

function isCounting({ buffer, byteOffset }: Int32Array): boolean {
  return buffer === counting.buffer
    ? byteOffset === counting.byteOffset
    : buffer === longCounting.buffer && byteOffset === 0;
}

/** The entries of a list at some places. */
export function pickIndices(list: Int32Array, places: Int32Array): Int32Array {
  if (isCounting(list)) return places;
  if (isCounting(places)) return list.subarray(0, places.length);
  const picked = arena.indices(places.length);
  loops.pickIndices(places.length, list, places, picked);
  return picked;
}

/** The numbers at some places. */
export function pickNumbers(numbers: Float64Array, places: Int32Array): Float64Array {
  if (isCounting(places)) return numbers.subarray(0, places.length);
  const picked = arena.numbers(places.length);
  loops.pickNumbers(places.length, numbers, places, picked);
  return picked;
}

/** The spans of a `TextColumn` at some places. */
export function pickSpans(spans: Int32Array, places: Int32Array): Int32Array {
  if (isCounting(places)) return spans.subarray(0, 2 * places.length);
  const picked = arena.indices(2 * places.length);
  loops.pickSpans(places.length, spans, places, picked);
  return picked;
}

/** For each child, the place of its parent. Parent `p` has the children from `bounds[p]` to before `bounds[p + 1]`. */
export function parentsOf(bounds: Int32Array): Int32Array {
  const count = bounds.length - 1;
  // Most mapped reads have one hit with one HSP. Their columns then need no picking.
  if (loops.firstWithoutOnlyChild(count, bounds) < 0) return firstIndices(count);
  const parents = arena.indices(bounds[count] as number);
  loops.findParents(count, bounds, parents);
  return parents;
}

/** The place of the first parent that has no child, or -1. */
export function firstChildless(bounds: Int32Array): number {
  return loops.firstChildless(bounds.length - 1, bounds);
}

/** The places of all the parents that have no child. */
export function childless(bounds: Int32Array): Int32Array {
  const places = arena.indices(bounds.length - 1);
  return places.subarray(0, loops.findChildless(places.length, bounds, places));
}

/** For each parent, the place of its child with the highest merit. The first wins a tie, and NaN is the lowest. */
export function bestChildren(bounds: Int32Array, merits: Float64Array): Int32Array {
  const best = arena.indices(bounds.length - 1);
  loops.findBestChildren(best.length, bounds, merits, best);
  return best;
}

/** What stays of a list. */
interface Kept {
  ids: Int32Array;
  /** For each place in the whole list, and for its end, how many stay before it. */
  before: Int32Array;
}

/** The entries that have a 1 in a mask. */
export function keeping(list: Int32Array, mask: Uint8Array): Kept {
  const ids = arena.indices(list.length);
  const before = arena.indices(list.length + 1);
  return { ids: ids.subarray(0, loops.keep(list.length, list, mask, ids, before)), before };
}

/** The parents of which a child stays, or that have a 1 in `listed`, with their new bounds. */
export function keepingParents(
  list: Int32Array,
  bounds: Int32Array,
  childrenBefore: Int32Array,
  listed: Uint8Array | undefined,
): Kept & { bounds: Int32Array } {
  const newBounds = pickIndices(childrenBefore, bounds);
  // The last bound always stays.
  const mask = arena.bytes(bounds.length).fill(0).fill(1, list.length);
  if (listed) mask.set(listed);
  loops.markParents(list.length, newBounds, mask);
  return { ...keeping(list, mask), bounds: keeping(newBounds, mask).ids };
}
