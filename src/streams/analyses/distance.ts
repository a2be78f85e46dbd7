import { printable } from '../../formats/kit/text.js';
import { type Distance, distanceMatrix, type Metric } from '../../model/alignment/distances.js';
import { ConversionError } from '../../model/errors.js';
import { pathOf, type Source } from '../input/source.js';
import type { ConvertOptions } from '../options/types.js';
import type { Destination } from '../output/destination.js';
import { reporter } from '../reporter.js';
import { deliverLines } from './lines.js';
import { readNamedAlignments, withOrigin } from './named-alignments.js';

/** The layouts of a matrix. */
export const MATRIX_FORMATS = ['tsv', 'phylip'] as const;

/** Which distances are written, and how. */
export interface DistanceSettings {
  metric: Metric;
  /** Default: `phylip` if the output's suffix says so, else `tsv`. */
  to?: (typeof MATRIX_FORMATS)[number];
}

interface Matrix {
  names: string[];
  rows: Iterable<Distance[]>;
  origin: string;
}

const PHYLIP_SUFFIX = /\.(?:phy|phylip|dist)(?:\.gz)?$/i;
const PHYLIP_NAME_LENGTH = 10;

/** Writes a square matrix of the distances between the rows of each alignment. */
export async function writeDistances(
  sources: readonly Source[],
  destination: Destination,
  options: ConvertOptions,
  { metric, to = PHYLIP_SUFFIX.test(pathOf(destination) ?? '') ? 'phylip' : 'tsv' }: DistanceSettings,
): Promise<void> {
  const notify = reporter(options);
  const warn = (code: string, message: string): void => notify({ type: 'once', warning: { code, message } });
  async function* records(): AsyncGenerator<Iterable<string>> {
    let separator: string[] = [];
    for await (const { alignment, origin } of readNamedAlignments(sources, options)) {
      if (options.flatNames) alignment.setDisplayNameFlat();
      const names = alignment.sequences.map((row) => printable(alignment.displayName(row)));
      if (new Set(names).size < names.length) warn('DUPLICATE_NAMES', `${origin}: several rows have one name`);
      const matrix = { names, origin, rows: withOrigin(origin, () => distanceMatrix(alignment, metric)) };
      yield separator;
      yield to === 'tsv' ? tsvLines(matrix) : phylipLines(matrix, metric);
      if (to === 'tsv') separator = [''];
    }
  }
  await deliverLines(records(), destination, options);
}

function* tsvLines({ names, rows }: Matrix): Generator<string> {
  yield `\t${names.join('\t')}`;
  let index = 0;
  for (const distances of rows) yield `${names[index++]}\t${distances.map((distance) => distance ?? 'NA').join('\t')}`;
}

function* phylipLines({ names, rows, origin }: Matrix, metric: Metric): Generator<string> {
  yield String(names.length).padStart(5);
  let index = 0;
  for (const distances of rows) {
    const name = names[index++] ?? '';
    const cells = distances.map((distance, column) => {
      if (distance !== undefined) return distance.toFixed(metric === 'p' ? 6 : 0);
      const reason = `${name} and ${names[column]} have no residues in the same columns, so no p-distance`;
      throw new ConversionError('MISSING_VALUE', `${origin}: ${reason}. Choose others with --rows, or use --to tsv`);
    });
    yield `${name.replace(/\s/g, '_').padEnd(PHYLIP_NAME_LENGTH)} ${cells.join(' ')}`;
  }
}
