import type { Format } from '../formats/format.js';
import { batchesOf } from '../formats/output.js';
import type { SimpleAlign } from '../model/alignment/simple-align.js';
import type { Result } from '../model/search/result.js';
import { untilAborted } from './abort.js';
import { pathOf } from './input/source.js';
import { withNameMap } from './name-map.js';
import { checkOptions } from './options/check.js';
import type { OutputOptions, WriteAlignmentsOptions, WriteResultsOptions } from './options/types.js';
import { type Destination, deliver } from './output/destination.js';
import { OutputEncoder, outputFormat } from './output/encoder.js';
import type { Opening } from './output/target.js';
import { reporter } from './reporter.js';

/** Records that are all there, or still coming. */
export type Records<T> = Iterable<T> | AsyncIterable<T>;

/** Writes results in any search format, or in an alignment format with an alignment for each HSP. */
export async function writeResults(
  results: Records<Result>,
  destination: Destination,
  options: WriteResultsOptions = {},
): Promise<void> {
  const encoder = startEncoder('search', options, pathOf(destination));
  const write = (result: Result): void => encoder.writeResult(result);
  await deliver((opening, stop) => serialized(stoppable(results, stop), encoder, write, opening), destination, options);
}

/** Writes alignments in any alignment format. */
export async function writeAlignments(
  alignments: Records<SimpleAlign>,
  destination: Destination,
  options: WriteAlignmentsOptions = {},
): Promise<void> {
  checkOptions(options);
  await withNameMap(options, [destination], (options) => {
    const encoder = startEncoder('alignment', options, pathOf(destination));
    const write = (alignment: SimpleAlign): void => encoder.writeAlignment(alignment);
    return deliver(
      (opening, stop) => serialized(stoppable(alignments, stop), encoder, write, opening),
      destination,
      options,
    );
  });
}

function stoppable<T>(records: Records<T>, stop: AbortSignal): Records<T> {
  return Symbol.asyncIterator in records ? untilAborted(records, stop) : records;
}

/** @internal Checks the options of a writer, and sets it up. */
export function startEncoder(
  kind: Format['kind'],
  options: OutputOptions & { format?: string; writer?: object },
  path?: string,
): OutputEncoder {
  checkOptions(options);
  const format = outputFormat(kind, { to: options.to ?? options.format, writer: options.writer }, path);
  return new OutputEncoder(format, options, reporter(options), { path });
}

/** @internal The bytes of a whole output, in a batch for each record. */
export async function* serialized<T>(
  records: Records<T>,
  encoder: OutputEncoder,
  write: (record: T) => void,
  opening?: Opening,
): AsyncGenerator<Buffer[], void, void> {
  encoder.begin(opening);
  for await (const record of records) {
    write(record);
    yield* batchesOf(encoder.out.takeParts());
  }
  yield* encoder.finish();
}
