import type { NamedValues, Query, ResultHeader } from '../../../model/search/records.js';
import { parseNumber } from '../../kit/numbers.js';
import type { Reading } from '../../reader.js';
import type { Header, Input } from './input.js';

/** The first line of a report. Some builds print the path that they were called by, or Debian's `hmm2pfam`. */
export const BANNER =
  /^(?:# )?(?:\S*[/\\])?(hmm2?search|hmm2?pfam|hmmscan|phmmer|jackhmmer|nhmmer|nhmmscan)[\w.-]* (?:::|-) \S/;

/** How a query begins in any version. */
export const QUERY_START = /^Query(?: sequence| HMM)?:/;

const VERSION = /^(?:# )?HMMER ([^\s;]+)/;
const RULE = /^(?:# )?- - - /;
const SETTING = /^(?:# )?([A-Za-z][^:]*): *(.*)$/s;

/**
 * Reads the banner and the settings, and leaves the cursor on the second rule of dashes. In a header that was
 * shortened, that is the first query's line instead.
 */
export function* readHeader(input: Input, program: string): Reading<Header> {
  yield;
  const version = VERSION.exec(input.line)?.[1] ?? input.unexpected("HMMER's version");
  const parameters: NamedValues = {};
  for (let rules = 0; !QUERY_START.test(input.line); yield) {
    if (RULE.test(input.line) && ++rules === 2) break;
    if (BANNER.test(input.line)) input.unexpected('the end of the settings');
    const [, name, value] = SETTING.exec(input.line) ?? [];
    if (rules > 0 && name && value) parameters[name] = parseNumber(value) ?? value;
  }
  const algorithm = program.replace('2', '').toUpperCase();
  return { algorithm, version, database: databaseOf(algorithm, parameters), parameters };
}

function databaseOf(algorithm: string, parameters: NamedValues): string | undefined {
  const name =
    algorithm === 'HMMPFAM'
      ? parameters['HMM file']
      : (parameters['target sequence database'] ??
        parameters['target HMM database'] ??
        parameters['Sequence database']);
  return name?.toString();
}

/** What is known of a result when its query has been read. */
export function resultHeader({ carry: { header } }: Input, query: Query): ResultHeader {
  return {
    algorithm: header?.algorithm,
    algorithmVersion: header?.version,
    query,
    database: header?.database === undefined ? undefined : { name: header.database },
    parameters: { ...header?.parameters },
  };
}

/** Reads the accession and the description that may follow a query's name. */
export function* readQueryDetails(input: Input, query: Query): Reading {
  for (;;) {
    const [, label, value] = /^(Accession|Description): *(.*)$/s.exec(input.line) ?? [];
    if (label === undefined) return;
    if (value && value !== '[none]') query[label === 'Accession' ? 'accession' : 'description'] = value;
    yield;
  }
}
