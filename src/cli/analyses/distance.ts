import { isStrictName, StrictNames } from '../../formats/alignment/phylip/strict-names.js';
import { printable, quote } from '../../formats/kit/text.js';
import { OptionError } from '../../model/errors.js';
import { distanceMatrix, type Metric } from '../../operations/alignment/distances.js';
import { phylipLines, tsvLines } from '../../operations/alignment/matrix-lines.js';
import { pathOf, type Source } from '../../streams/input/source.js';
import { withNameMap } from '../../streams/name-map.js';
import { readNamedAlignments, withOrigin } from '../../streams/named-alignments.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import type { Destination } from '../../streams/output/destination.js';
import { deliverLines } from '../../streams/output/lines.js';
import { reporter } from '../../streams/reporter.js';

/** The layouts of a matrix. */
export const MATRIX_FORMATS = ['tsv', 'phylip'] as const;

type MatrixFormat = (typeof MATRIX_FORMATS)[number];

/** Which distances are written, and how. */
export interface DistanceSettings {
  metric: Metric;
  /** Default: `phylip` if the output's suffix says so, else `tsv`. */
  to?: MatrixFormat;
}

const PHYLIP_SUFFIX = /\.(?:phy|phylip|dist)(?:\.gz)?$/i;

/** The layout that a name or a suffix stands for. */
export function matrixFormatCalled(name: string): MatrixFormat {
  if (PHYLIP_SUFFIX.test(`.${name}`)) return 'phylip';
  if (name.toLowerCase() === 'tsv') return 'tsv';
  throw new OptionError(`--to must be ${MATRIX_FORMATS.join(' or ')} for distances, not ${quote(name)}`);
}

/** Writes a square matrix of the distances between the rows of each alignment. */
export async function writeDistances(
  sources: readonly Source[],
  destination: Destination,
  given: ConvertOptions,
  { metric, to = PHYLIP_SUFFIX.test(pathOf(destination) ?? '') ? 'phylip' : 'tsv' }: DistanceSettings,
): Promise<void> {
  await withNameMap(given, [destination, ...sources], (options) =>
    deliverLines(matrices(sources, options, metric, to), destination, options),
  );
}

async function* matrices(
  sources: readonly Source[],
  options: ConvertOptions,
  metric: Metric,
  to: MatrixFormat,
): AsyncGenerator<Iterable<string>> {
  const notify = reporter(options);
  const warn = (code: string, message: string): void => notify({ type: 'once', warning: { code, message } });
  const strictNames = options.phylipNames === 'strict' ? new StrictNames({ options, warn }) : undefined;
  let separator: string[] = [];
  for await (const { alignment, origin } of readNamedAlignments(sources, options)) {
    if (options.flatNames) alignment.setDisplayNameFlat();
    const rows = alignment.sequences.map((record) => ({ name: printable(alignment.displayName(record)), record }));
    strictNames?.shorten(rows);
    const names = rows.map(({ name }) => name);
    if (new Set(names).size < names.length) warn('DUPLICATE_NAMES', `${origin}: several rows have one name`);
    const unfit = to === 'phylip' ? names.find((name) => !isStrictName(name)) : undefined;
    if (unfit !== undefined) {
      const fault = `PHYLIP's own programs, such as neighbor, cannot read names such as ${quote(unfit)}`;
      warn('NOTE_UNSAFE_NAMES', `${fault}. For them, use --phylip-names strict`);
    }
    const matrix = { names, origin, rows: withOrigin(origin, () => distanceMatrix(alignment, metric)) };
    yield separator;
    yield to === 'tsv' ? tsvLines(matrix) : phylipLines(matrix, metric);
    if (to === 'tsv') separator = [''];
  }
}
