import type { HspSideRecord } from '../../../model/search/records.js';

/** The frame that a translated side is read in. On the minus strand, frames count from the end of the sequence. */
export function frameAt({ start, end, strand }: HspSideRecord, sequenceLength: number | undefined): number | undefined {
  if (start === undefined || end === undefined || !strand) return undefined;
  if (strand === 1) return ((start - 1) % 3) + 1;
  return sequenceLength === undefined || sequenceLength < end ? undefined : -(((sequenceLength - end) % 3) + 1);
}
