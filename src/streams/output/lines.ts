import { Output } from '../../formats/output.js';
import type { CommonOptions, DestinationOptions } from '../options/types.js';
import { type Destination, deliver } from './destination.js';

/** A longer record is handed on in parts, so that it is never in memory as a whole. */
const BATCH_LENGTH = 1 << 16;

/** Writes records that are each some lines of text, as `deliver` writes bytes. */
export async function deliverLines(
  records: AsyncIterable<Iterable<string>>,
  destination: Destination,
  options: DestinationOptions & CommonOptions,
): Promise<void> {
  await deliver(() => batches(records), destination, options);
}

async function* batches(records: AsyncIterable<Iterable<string>>): AsyncGenerator<Buffer[]> {
  const out = new Output();
  for await (const lines of records) {
    let length = 0;
    for (const line of lines) {
      out.text(`${line}\n`);
      length += line.length + 1;
      if (length < BATCH_LENGTH) continue;
      yield out.take();
      length = 0;
    }
    yield out.take();
  }
}
