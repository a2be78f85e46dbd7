import type { BlockContext } from '../reader.js';

/** The context for a trial reading of some bytes. It throws as soon as the reader has anything to report. */
export function wordless<Event, Carry extends object>(
  context: BlockContext<Event, Carry>,
  carry: Partial<Carry>,
): BlockContext<Event, Carry> {
  return { ...context, carry, emit: refuse, warn: refuse, fail: refuse, damaged: refuse };
}

function refuse(): never {
  throw new RangeError('the trial reading has something to report');
}
