import { resolve } from 'node:path';
import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import { ConversionError, OptionError } from '../../model/errors.js';
import { Concatenation } from '../../operations/alignment/concatenation.js';
import { partitionLines, partitionName } from '../../operations/alignment/partitions.js';
import { nameOf, pathOf, type Source } from '../../streams/input/source.js';
import { distinctNamer, readNamedAlignments, withOrigin } from '../../streams/named-alignments.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import type { Destination } from '../../streams/output/destination.js';
import { deliverLines } from '../../streams/output/lines.js';
import { writeAlignments } from '../../streams/write.js';

/** Writes all alignments joined into one, and the columns of each to the file `partitions`. */
export async function writeConcatenation(
  sources: readonly Source[],
  destination: Destination,
  options: Omit<ConvertOptions, 'writer'>,
  { partitions }: { partitions?: string },
): Promise<void> {
  const genes = new Concatenation();
  const write = (): Promise<void> => writeAlignments(joined(genes, sources, options), destination, options);
  if (partitions === undefined) return write();

  const path = pathOf(destination);
  if (partitions === '-' || (path !== undefined && resolve(path) === resolve(partitions))) {
    throw new OptionError('--partitions needs a file of its own');
  }
  // The partition file is opened first and finished last, so that a wrong path for either output leaves neither.
  async function* afterAlignment(file: string): AsyncGenerator<string[]> {
    await write();
    yield partitionLines(genes.partitions, file);
  }
  await deliverLines(afterAlignment(partitions), partitions, { signal: options.signal });
}

async function* joined(
  genes: Concatenation,
  sources: readonly Source[],
  options: ConvertOptions,
): AsyncGenerator<SimpleAlign> {
  const distinct = distinctNamer();
  for (const source of sources) {
    const before = genes.partitions.length;
    for await (const { alignment, name, origin } of readNamedAlignments([source], options)) {
      withOrigin(origin, () => genes.add(distinct(partitionName(name)), alignment));
    }
    // An empty file among the genes is most often an aligner that failed.
    if (genes.partitions.length === before) {
      throw new ConversionError('MISSING_VALUE', `${nameOf(source)} has no columns to join. Leave it out`);
    }
  }
  const alignment = genes.alignment();
  alignment.alphabet = options.alphabet ?? alignment.alphabet;
  yield options.sort ? alignment.sortAlphabetically() : alignment;
}
