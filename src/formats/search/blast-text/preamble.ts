import type { Database, Query } from '../../../model/search/records.js';
import { readCount } from '../../kit/numbers.js';
import type { Lines } from '../../kit/scan/lines.js';
import { decodeText } from '../../kit/text.js';
import type { Context } from './dialects.js';
import { nameTitle } from './title.js';

/** A number may be unknown, or negative where it overflowed in legacy BLAST. */
const DATABASE_SIZE = / *(?:([\d,]+)|N\/A) sequences; (?:([\d,]+)|-[\d,]+|N\/A) total letters/y;
const WEB_QUERY = /^Query(?: #\d+)?: (.*?) ?(?:Query )?ID: ([^ (]+)(?:\([a-z ]{1,20}\))? Length: (\d+)$/;

/** The database whose name begins on the current line. */
export function beginDatabase(lines: Lines): Database {
  return { name: decodeText(lines.slice('Database:'.length)).trim() || undefined };
}

/** Reads a further line about a database, and returns whether more may follow. */
export function continueDatabase(database: Database, lines: Lines, context: Context): boolean {
  const size = lines.match(DATABASE_SIZE);
  if (size) {
    if (size[1] !== undefined) database.entries = readCount(context, size[1], 'the number of sequences');
    if (size[2] !== undefined) database.letters = readCount(context, size[2], 'the number of letters');
  } else database.name = `${database.name ?? ''} ${decodeText(lines.slice()).trim()}`.trim();
  return !size;
}

/** The query of the web site's download, which has its title, id and length on one line. */
export function readWebQuery(lines: Lines, context: Context): Query {
  const [, title, id, length] = WEB_QUERY.exec(lines.slice()) ?? [];
  const count = readCount(context, length, 'the length of the query');
  return { ...nameTitle(decodeText(title === 'None' ? `${id}` : `${id} ${title}`)), length: count };
}
