import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import { ConversionError, OptionError } from '../../model/errors.js';
import { Concatenation } from '../../operations/alignment/concatenation.js';
import { AlignmentEditor } from '../../operations/alignment/editor.js';
import {
  type PartitionFormat,
  partitionFormatOf,
  partitionLines,
  partitionName,
} from '../../operations/alignment/partitions.js';
import { nameOf, pathOf, type Source } from '../../streams/input/source.js';
import { withNameMap, writeBeside } from '../../streams/name-map.js';
import { distinctNamer, readNamedAlignments, withOrigin } from '../../streams/named-alignments.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import type { Destination } from '../../streams/output/destination.js';
import { outputFormat } from '../../streams/output/encoder.js';
import { reporter } from '../../streams/reporter.js';
import { writeAlignments } from '../../streams/write.js';

/** Where the columns of each gene are written, and in which form. */
export interface PartitionSettings {
  partitions?: string;
  /** By default the file's suffix decides. */
  partitionFormat?: PartitionFormat;
}

type Options = Omit<ConvertOptions, 'writer'>;

/** The edits that choose among the alignments, so that a file may well have none left. */
const CHOICES = ['alignments', 'region', 'rows', 'dropRows'] as const;

/** Writes all alignments joined into one, and the columns of each to the file `partitions`. */
export async function writeConcatenation(
  sources: readonly Source[],
  destination: Destination,
  given: Options,
  { partitions, partitionFormat }: PartitionSettings,
): Promise<void> {
  const genes = new Concatenation();
  const format = outputFormat('alignment', given, pathOf(destination)).name;
  const files = [destination, ...sources];
  const write = (): Promise<void> =>
    withNameMap(given, partitions === undefined ? files : [...files, partitions], (options) =>
      writeAlignments(joined(genes, sources, options, format), destination, options),
    );
  if (partitions === undefined) {
    if (partitionFormat) throw new OptionError('--partition-format needs --partitions FILE');
    return write();
  }
  await writeBeside('--partitions', partitions, files, given, async () => {
    await write();
    return partitionLines(genes.partitions, genes.alignment(), partitionFormat ?? partitionFormatOf(partitions));
  });
}

async function* joined(
  genes: Concatenation,
  sources: readonly Source[],
  options: Options,
  format: string,
): AsyncGenerator<SimpleAlign> {
  const distinct = distinctNamer();
  const notify = reporter(options);
  let before = 0;
  const checkNotEmpty = (source: Source): void => {
    // An empty file among the genes is most often an aligner that failed.
    if (genes.partitions.length === before && CHOICES.every((name) => options[name] === undefined)) {
      throw new ConversionError('MISSING_VALUE', `${nameOf(source)} has no columns to join. Leave it out`);
    }
    before = genes.partitions.length;
  };
  // Rows are joined by their ids, and the gaps that fill them must be like the others, so these edits come last.
  const { safeNames, gapChar, sort, alphabet } = options;
  const forGenes = { ...options, safeNames: undefined, gapChar: undefined, flatNames: true };
  for await (const { alignment, name, origin } of readNamedAlignments(sources, forGenes, checkNotEmpty)) {
    if (hasNotes(alignment)) {
      const message = `${origin}: rows are joined under their ids. Descriptions and annotations are left out`;
      notify({ type: 'once', warning: { code: 'NOTE_DATA_LOST', message } });
    }
    withOrigin(origin, () => genes.add(distinct(partitionName(name)), alignment));
  }
  if (genes.partitions.length === 0) throw new ConversionError('MISSING_VALUE', 'the edits leave no columns to join');
  const alignment = genes.alignment();
  // Other formats have the kinds of data in the partition file, so they are not lost.
  if (format !== 'nexus' && format !== 'ndjson') alignment.datatypes = undefined;
  const { onRename } = options;
  new AlignmentEditor({ safeNames, gapChar, sort, alphabet, onRename }, notify).edit(alignment);
  yield alignment;
}

function hasNotes({ annotations, columnAnnotations, sequences }: SimpleAlign): boolean {
  const ofRows = sequences.some((row) => row.description ?? row.annotations ?? row.residueAnnotations);
  return ofRows || (annotations ?? columnAnnotations) !== undefined;
}
