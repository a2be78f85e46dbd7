import type { Batch } from '../model/batch/batch.js';
import { Rows } from '../model/batch/rows.js';
import { BatchGatherer } from '../operations/search/gatherer.js';
import { forEachPair, Partners } from '../operations/search/partners.js';
import { convert } from './convert.js';
import { abandon, nameOf, queued, type Source } from './input/source.js';
import { checkOptions } from './options/check.js';
import type { ConvertOptions, ReadResultsOptions } from './options/types.js';
import type { Destination } from './output/destination.js';
import { type HitInContext, hitsOf, readInSteps } from './read.js';
import { BufferedRecordReader, type RecordReader } from './record-reader.js';
import { reporter } from './reporter.js';
import { withSideFiles } from './side-files.js';
import { toResults } from './sinks.js';

/** Reads the best hits in `a` whose own best hit in `b` is their query. Both are grouped and filtered first. */
export function reciprocalHits(
  a: Source | readonly Source[],
  b: Source | readonly Source[],
  options: ReadResultsOptions = {},
): RecordReader<HitInContext> {
  checkOptions({ ...options, best: options.top === undefined });
  const [ofA, ofB] = [queued(a), queued(b)];
  return new BufferedRecordReader(async function* (signal, onFormat) {
    const forward = await withPartners(ofA, ofB, { ...options, signal });
    yield* readInSteps<HitInContext>(ofA, forward, 'search', (batch, format, notify, read) => {
      onFormat(format.name);
      return toResults(read, { ...hitsOf(batch), keeps: true }, notify);
    });
    warnOfStrangers(forward, ofB);
  }, options.signal);
}

/** Writes those hits as `convert` does. */
export async function writeReciprocalHits(
  a: Source,
  b: Source,
  destination: Destination,
  options: ConvertOptions,
): Promise<void> {
  checkOptions({ ...options, best: options.top === undefined });
  const forward = await withPartners(queued(a), queued(b), options);
  await convert(a, destination, forward);
  warnOfStrangers(forward, [b]);
}

/** Reads `b`, and returns the options for reading `a`. */
async function withPartners(
  a: readonly Source[],
  b: readonly Source[],
  options: ConvertOptions,
): Promise<ConvertOptions> {
  const partners = new Partners();
  const sink = {
    batch: (batch: Batch) => forEachPair(new Rows(batch, 'hit'), (query, hit) => partners.add(query, hit)),
  };
  try {
    // A side file may be a pipe, so it is read once for both.
    const both = { ...(await withSideFiles(options)), group: true, best: options.top === undefined };
    const backward = { ...both, query: undefined };
    await readInSteps(b, backward, 'search', (_, __, notify, read) => new BatchGatherer(read, sink, notify)).next();
    return { ...both, partners };
  } catch (error) {
    a.forEach(abandon);
    throw error;
  }
}

/** Two searches that name their sequences differently have no pairs, which must not pass for an answer. */
function warnOfStrangers(options: ConvertOptions, b: readonly Source[]): void {
  if (!options.partners?.asked || options.partners.known > 0) return;
  const message = `none of the best hits is a query with hits in ${b.map(nameOf).join(', ')}. Is that the search in the other direction, with the same names?`;
  reporter(options)({ type: 'once', warning: { code: 'NO_SHARED_NAMES', message } });
}
