import type { Database, NamedValues } from '../../../model/search/records.js';
import type { Result } from '../../../model/search/result.js';

const KARLIN_HEADING = 'Lambda      K        H\n';

const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

/** Text that cannot end its line early. */
export function oneLine(text: string | number): string {
  return String(text).replace(/\p{Cc}/gu, ' ');
}

/** The paragraph on the database at the top of a report. BioPerl reads the name on to the line of sizes. */
export function databaseText(database: Database | undefined): string {
  if (!database) return '';
  const [entries, letters] = [database.entries, database.letters].map((count) =>
    count === undefined ? 'N/A' : grouped(count),
  );
  return `Database: ${oneLine(database.name ?? '')}\n           ${entries} sequences; ${letters} total letters\n\n\n\n`;
}

function karlinRow(values: (string | number | undefined)[]): string {
  const known = values.every((value) => typeof value === 'number');
  return known ? `${values.map((value) => String(value).padStart(8)).join(' ')}\n` : '';
}

/** The statistics after the hits of a query. The first heading is there even without values: BioPerl ends an HSP by it. */
export function statisticsText(statistics: NamedValues): string {
  const { ungappedLambda, ungappedKappa, ungappedEntropy, lambda, kappa, entropy, effectiveSpace } = statistics;
  const ungapped = karlinRow([ungappedLambda, ungappedKappa, ungappedEntropy]);
  const gapped = karlinRow([lambda, kappa, entropy]);
  const space = typeof effectiveSpace === 'number' ? `Effective search space used: ${effectiveSpace}\n` : '';
  return `\n${KARLIN_HEADING}${ungapped}\n${gapped && `Gapped\n${KARLIN_HEADING}${gapped}\n`}${space}\n\n`;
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
