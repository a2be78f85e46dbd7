// The columns of a table whose `# Fields:` line has more or fewer of them than its rows.

import { STANDARD_FIELDS } from '../fields.js';
import { withUnnamed } from './column-names.js';
import { beginsAsStandard, isStandardRow } from './standard-rows.js';

/** The columns that the rows have in truth. */
export interface Relisting {
  columns: readonly string[];
  /** A program is known to list its columns so, and nothing is in doubt. */
  isKnown: boolean;
}

const LAST_LIST =
  /^qseqid,sseqid,pident,length,mismatch,gapopen,qstart,qend,sstart,send,(?:evalue,bitscore,)?qlen,slen$/;

/** The columns of a row that does not have those that are listed, if its values tell them. */
export function relisted(listed: readonly string[], cells: string[]): Relisting | undefined {
  const withoutLengths = listed.filter((column) => column !== 'qlen' && column !== 'slen');
  const [query = '', hit = '', ...rest] = withoutLengths;
  const known = [
    // LAST does not list its raw score.
    LAST_LIST.test(listed.join()) ? [...listed, 'score'] : [],
    // The FASTA package lists a length after each name whether or not its rows have them.
    listed[1] === 'qlen' && listed[3] === 'slen' ? withoutLengths : [],
    [query, 'qlen', hit, 'slen', ...rest],
  ].find((columns) => columns.length === cells.length && agree(columns, cells));
  if (known) return { columns: known, isKnown: true };
  if (cells.length > listed.length && agree(listed, cells))
    return { columns: withUnnamed(listed, cells.length), isKnown: false };
  return beginsAsStandard(cells) ? { columns: withUnnamed(STANDARD_FIELDS, cells.length), isKnown: false } : undefined;
}

/** Whether the standard figures are all there, and agree with one another. The scores may be missing. */
function agree(columns: readonly string[], cells: string[]): boolean {
  const figures = STANDARD_FIELDS.slice(2).map(
    (field) => cells[columns.indexOf(field)] ?? (field === 'evalue' || field === 'bitscore' ? 'N/A' : ''),
  );
  return isStandardRow(['query', 'hit', ...figures]);
}
