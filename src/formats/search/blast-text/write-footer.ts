import type { Database, NamedValues } from '../../../model/search/records.js';
import type { Result } from '../../../model/search/result.js';

const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

/** Text that cannot end its line early. */
export function oneLine(text: string | number): string {
  return String(text).replace(/\p{Cc}/gu, ' ');
}

/** The paragraph on the database at the top of a report. */
export function databaseText({ name = '', entries, letters }: Database = {}): string {
  const known = entries !== undefined && letters !== undefined;
  const size = known ? `           ${grouped(entries)} sequences; ${grouped(letters)} total letters\n` : '';
  return `Database: ${oneLine(name)}\n${size}\n\n\n`;
}

function karlinTable(heading: string, values: (string | number | undefined)[]): string {
  if (!values.every((value) => typeof value === 'number')) return '';
  return `${heading}Lambda      K        H\n${values.map((value) => String(value).padStart(8)).join(' ')}\n\n`;
}

/** The statistics after the hits of a query, as far as they are known. */
export function statisticsText(statistics: NamedValues): string {
  const { ungappedLambda, ungappedKappa, ungappedEntropy, lambda, kappa, entropy, effectiveSpace } = statistics;
  const ungapped = karlinTable('', [ungappedLambda, ungappedKappa, ungappedEntropy]);
  const gapped = karlinTable('Gapped\n', [lambda, kappa, entropy]);
  const space = typeof effectiveSpace === 'number' ? `Effective search space used: ${effectiveSpace}\n` : '';
  return `\n${ungapped}${gapped}${space}\n\n`;
}

/** The lines on scoring that end a report. `Matrix:` marks that end, so it is there even without a value. */
export function scoringText({ matrix = '', match, mismatch, gapOpen, gapExtend }: NamedValues): string {
  const name = match === undefined || mismatch === undefined ? matrix : `blastn matrix ${match} ${mismatch}`;
  const known = typeof gapOpen === 'number' && typeof gapExtend === 'number';
  return `Matrix: ${oneLine(name)}\n${known ? `Gap Penalties: Existence: ${gapOpen}, Extension: ${gapExtend}\n` : ''}`;
}

/** The footer of a report, from its last result. */
export function footerText({ database, parameters }: Result): string {
  const count = (unit: string, value: number | undefined): string =>
    value === undefined ? '' : `  Number of ${unit} in database: ${grouped(value)}\n`;
  const size = count('letters', database?.letters) + count('sequences', database?.entries);
  return `  Database: ${oneLine(database?.name ?? '')}\n${size}\n\n\n${scoringText(parameters)}`;
}
