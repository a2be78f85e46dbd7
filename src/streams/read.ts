import type { Format } from '../formats/format.js';
import { rowSerializer } from '../formats/kit/table/row-serializer.js';
import { selectFields } from '../formats/kit/table/select.js';
import { TypedColumn } from '../formats/kit/table/typed-column.js';
import type { SimpleAlign } from '../model/alignment/simple-align.js';
import type { Rows } from '../model/batch/rows.js';
import type { Notify } from '../model/notices.js';
import type { Hit } from '../model/search/hit.js';
import type { Hsp } from '../model/search/hsp.js';
import type { Result } from '../model/search/result.js';
import type { EditedSink } from '../operations/alignment/sink.js';
import type { ResultSink } from '../operations/search/sink.js';
import { queued, type Source } from './input/source.js';
import { openAllInputs } from './open-input.js';
import { checkOptions } from './options/check.js';
import type {
  ConvertOptions,
  InputOptions,
  ReadAlignmentsOptions,
  ReadBatchesOptions,
  ReadResultsOptions,
} from './options/types.js';
import { InputParser, yieldAfterSteps } from './parse/input-parser.js';
import type { EventSink } from './parse/stretch-parser.js';
import { BufferedRecordReader, type RecordReader } from './record-reader.js';
import { reporter } from './reporter.js';
import type { RowBatch } from './row-batch.js';
import { rowBatchOf } from './row-batch.js';
import { withSideFiles } from './side-files.js';
import { editing, toAlignments, toResults } from './sinks.js';

/** The records of this much input are still young, and in the processor's cache, when the caller gets them. */
const BATCH_BYTES = 1 << 17;

/** A hit with the result that it belongs to. The result's `hits` are empty. */
export interface HitInContext {
  result: Result;
  hit: Hit;
}

/** An HSP with the hit and the result that it belongs to, both without their children. */
export interface HspInContext extends HitInContext {
  hsp: Hsp;
}

/** Reads a search report one query at a time. */
export function readResults(
  source: Source | readonly Source[],
  options: ReadResultsOptions = {},
): RecordReader<Result> {
  return readSearch<Result>(source, options, (batch) => ({ result: (result) => batch.push(result) }));
}

/** Reads a search report one hit at a time. */
export function readHits(
  source: Source | readonly Source[],
  options: ReadResultsOptions = {},
): RecordReader<HitInContext> {
  return readSearch<HitInContext>(source, options, hitsOf);
}

/** @internal The sink that adds each hit to a list. */
export function hitsOf(list: HitInContext[]): ResultSink {
  return { hit: (hit, result) => list.push({ result, hit }) };
}

/** Reads a search report one HSP at a time. */
export function readHsps(
  source: Source | readonly Source[],
  options: ReadResultsOptions = {},
): RecordReader<HspInContext> {
  return readSearch<HspInContext>(source, options, (batch) => ({
    isRowByRow: true,
    hit: (hit, result) => {
      for (const hsp of hit.hsps) batch.push({ result, hit, hsp });
      hit.hsps = [];
    },
  }));
}

/** Reads a search report as a table, some thousand rows at a time. It makes no object for a row. */
export function readBatches(
  source: Source | readonly Source[],
  options: ReadBatchesOptions = {},
): RecordReader<RowBatch> {
  checkOptions(options);
  const sinkOf: SinkFactory<RowBatch> = (batches, format, notify, read) => {
    const warn = (code: string, message: string): void =>
      notify({ type: 'once', warning: { code, message, format: format.name } });
    const fields = selectFields({ options: read, warn });
    const columns = fields.map((field) => new TypedColumn(field, 'a batch'));
    const take = (rows: Rows): void => void (rows.length > 0 && batches.push(rowBatchOf(rows, columns)));
    return toResults(read, rowSerializer({ options: read, warn }, fields, take), notify);
  };
  return readRecords(source, options, 'search', sinkOf);
}

/** Reads alignments one at a time. A search report gives one for each HSP. */
export function readAlignments(
  source: Source | readonly Source[],
  options: ReadAlignmentsOptions = {},
): RecordReader<SimpleAlign> {
  let edited: EditedSink | undefined;
  return readRecords<SimpleAlign>(source, options, undefined, (batch, format, notify, read) => {
    edited ??= editing(read, { keeps: true, alignment: (alignment) => batch.push(alignment) }, notify);
    return toAlignments(format, read, edited, notify);
  });
}

function readSearch<T>(
  source: Source | readonly Source[],
  options: ReadResultsOptions,
  sinkOf: (batch: T[]) => ResultSink,
): RecordReader<T> {
  return readRecords<T>(source, options, 'search', (batch, _, notify, read) =>
    toResults(read, { ...sinkOf(batch), keeps: true }, notify),
  );
}

/** @internal Makes the sink that adds the records of an input to `batch`. Its options have their side files read. */
export type SinkFactory<T> = (batch: T[], format: Format, notify: Notify, options: ConvertOptions) => EventSink;

/** @internal Reads a source into records of any shape. With a `kind`, an input of the other kind is an error. */
export function readRecords<T>(
  source: Source | readonly Source[],
  options: InputOptions & { format?: string },
  kind: Format['kind'] | undefined,
  sinkOf: SinkFactory<T>,
): RecordReader<T> {
  checkOptions(options);
  const sources = queued(source);
  return new BufferedRecordReader(
    (signal, onFormat) =>
      readInSteps<T>(sources, { ...options, signal }, kind, (batch, format, ...rest) => {
        onFormat(format.name);
        return sinkOf(batch, format, ...rest);
      }),
    options.signal,
  );
}

/** @internal As `readRecords`, but of sources that are `queued`, and in batches, one for each block of input. */
export async function* readInSteps<T>(
  sources: readonly Source[],
  given: InputOptions & { format?: string },
  kind: Format['kind'] | undefined,
  sinkOf: SinkFactory<T>,
): AsyncGenerator<T[], void, void> {
  const options = { ...(await withSideFiles(given)), from: given.from ?? given.format };
  const notify = reporter(options);
  const batch: T[] = [];
  let sink: EventSink | undefined;
  for await (const input of openAllInputs(sources, options, { notify, kind })) {
    sink = sinkOf(batch, input.format, notify, options);
    const parser = new InputParser(input, options, sink, notify);
    yield* yieldAfterSteps(input, parser.run(sink.isColumnar ? Infinity : BATCH_BYTES), () => batch.splice(0));
  }
  sink?.end?.();
  if (batch.length > 0) yield batch;
}
