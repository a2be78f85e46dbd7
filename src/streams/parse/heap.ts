// How full the heap is, so that what would not fit is refused before V8 ends the process.

import { loadDependency } from '../../formats/kit/dependency.js';
import { MORE_HEAP, ParseError } from '../../model/errors.js';

/** V8's limit takes in its young generation, where a record cannot stay. At default sizes, this share is the rest. */
const OLD_SHARE = 0.8;
const OLD_SPACE_FLAG = /--max[-_]old[-_]space[-_]size[= ](\d+)/g;
/** A generous bound on the bytes of objects that an event becomes. */
const HEAP_PER_EVENT = 2048;
/** So many hits fit any heap, which spares ordinary inputs the look at it. */
const ALWAYS_HELD = 1000;

function statedOldSpace(): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const { resourceLimits } = loadDependency<typeof import('node:worker_threads')>('node:worker_threads');
  const megabytes = Number([...flags.matchAll(OLD_SPACE_FLAG)].at(-1)?.[1] ?? resourceLimits.maxOldGenerationSizeMb);
  return megabytes > 0 ? megabytes * 2 ** 20 : undefined;
}

/** In bytes. `process.memoryUsage` would also ask the system for the resident size, which takes far longer. */
export function heap(): { size: number; used: number } {
  const statistics = loadDependency<typeof import('node:v8')>('node:v8').getHeapStatistics();
  return { size: statedOldSpace() ?? statistics.heap_size_limit * OLD_SHARE, used: statistics.used_heap_size };
}

/** Throws if the objects of a record of this many events are about to fill the heap. A terse table's bytes do not tell. */
export function checkEventCount(count: number): void {
  checkRoom(count * HEAP_PER_EVENT);
}

/** Throws if the heap is nearly full, unless the record can take only a part of it, so that this is not its doing. */
export function checkRoom(mostTaken: number, advice = 'Write a report to a row format'): void {
  const { size, used } = heap();
  if (used <= size * 0.8 || mostTaken <= size) return;
  const reason = `the record does not fit in memory. ${advice}, ${MORE_HEAP}`;
  throw new ParseError('LIMIT_EXCEEDED', reason);
}

/** The same for the hits that `top` holds. Each is three events at least. */
export function checkHeldHits(count: number): void {
  if (count > ALWAYS_HELD) checkRoom(3 * count * HEAP_PER_EVENT, 'Keep fewer hits with --top');
}

/** Whether the hits of a table's query take a small part of the heap while they wait for further rows. */
export function canHoldHits(count: number): boolean {
  return count * 3 * HEAP_PER_EVENT < heap().size;
}
