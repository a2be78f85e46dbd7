import { ConversionError } from '../../model/errors.js';
import type { Distance, Metric } from './distances.js';

/** The distances between the rows of one alignment. */
export interface Matrix {
  names: string[];
  rows: Iterable<Distance[]>;
  origin: string;
}

const PHYLIP_NAME_LENGTH = 10;

/** A matrix as a table with a header. */
export function* tsvLines({ names, rows }: Matrix): Generator<string> {
  yield `\t${names.join('\t')}`;
  let index = 0;
  for (const distances of rows) yield `${names[index++]}\t${distances.map((distance) => distance ?? 'NA').join('\t')}`;
}

/** A matrix as PHYLIP's programs read it. */
export function* phylipLines({ names, rows, origin }: Matrix, metric: Metric): Generator<string> {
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
