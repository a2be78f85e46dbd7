import type { Format } from '../formats/format.js';
import type { SimpleAlign } from '../model/alignment/simple-align.js';
import type { Result } from '../model/search/result.js';
import { untilAborted } from './abort.js';
import { pathOf } from './input/source.js';
import { checkOptions } from './options/check.js';
import type { OutputOptions, WriteAlignmentsOptions, WriteResultsOptions } from './options/types.js';
import { type Destination, deliver } from './output/destination.js';
import { outputFormat, Writing } from './output/writing.js';
import { reporter } from './reporter.js';

/** Records that are all there, or still coming. */
export type Records<T> = Iterable<T> | AsyncIterable<T>;

/** Writes results in any search format, or in an alignment format with an alignment for each HSP. */
export async function writeResults(
  results: Records<Result>,
  destination: Destination,
  options: WriteResultsOptions = {},
): Promise<void> {
  const writing = startWriting('search', options, pathOf(destination));
  const write = (result: Result): void => writing.writeResult(result);
  await deliver(
    (continues, stop) => serialized(stoppable(results, stop), writing, write, continues),
    destination,
    options,
  );
}

/** Writes alignments in any alignment format. */
export async function writeAlignments(
  alignments: Records<SimpleAlign>,
  destination: Destination,
  options: WriteAlignmentsOptions = {},
): Promise<void> {
  const writing = startWriting('alignment', options, pathOf(destination));
  const write = (alignment: SimpleAlign): void => writing.writeAlignment(alignment);
  await deliver(
    (continues, stop) => serialized(stoppable(alignments, stop), writing, write, continues),
    destination,
    options,
  );
}

function stoppable<T>(records: Records<T>, stop: AbortSignal): Records<T> {
  return Symbol.asyncIterator in records ? untilAborted(records, stop) : records;
}

/** Checks the options of a writer, and sets it up. */
export function startWriting(
  kind: Format['kind'],
  options: OutputOptions & { format?: string; writer?: object },
  path?: string,
): Writing {
  checkOptions(options);
  const format = outputFormat(kind, { to: options.to ?? options.format, writer: options.writer }, path);
  return new Writing(format, options, reporter(options));
}

/** The bytes of a whole output, in a batch for each record. */
export async function* serialized<T>(
  records: Records<T>,
  writing: Writing,
  write: (record: T) => void,
  continues = false,
): AsyncGenerator<Buffer[], void, void> {
  writing.begin(continues);
  for await (const record of records) {
    write(record);
    yield writing.out.take();
  }
  writing.end();
  yield writing.out.take();
}
