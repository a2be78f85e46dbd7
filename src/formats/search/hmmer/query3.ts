import type { NamedValues, Query, ResultHeader } from '../../../model/search/records.js';
import { parseNumber, readCount } from '../../numbers.js';
import type { Reading } from '../../reader.js';
import { type Input, readQueryDetails, resultHeader, unexpected } from './header.js';
import { readHits } from './hits3.js';

/** The first line of a query in HMMER 3. */
export const QUERY_LINE = /^Query: +(\S+) +\[[LM]=(\d+)\]$/;

const STATISTIC = /^([A-Z][^:]*): +(\S+)(?: +\((\d+) (?:residues|nodes))?/;
const DEFAULT_INCLUSION_THRESHOLD = 0.001;

/** Reads a query of HMMER 3, and leaves the cursor on its `//`. */
export function* readQuery3(input: Input): Reading {
  const [, name = '', length] = QUERY_LINE.exec(input.line) ?? [];
  const query: Query = { name, length: readCount(input, length, "the query's length") };
  yield;
  yield* readQueryDetails(input, query);
  const result = resultHeader(input, query);
  const iterated = result.algorithm === 'JACKHMMER';
  if (iterated) result.inclusionThreshold = inclusionThreshold(result.parameters ?? {});
  input.emit({ type: 'resultStart', result });
  const trailer = yield* iterated ? readRounds(input) : readSearch(input);
  if (input.line !== '//') unexpected(input, 'the "//" that ends a query');
  input.emit({ type: 'resultEnd', trailer });
}

/** The header names the threshold only if it was changed, and then it may be a score. */
function inclusionThreshold(parameters: NamedValues): number | undefined {
  const stated = parameters['sequence inclusion threshold'];
  return stated === undefined ? DEFAULT_INCLUSION_THRESHOLD : parseNumber(String(stated).replace('E-value <= ', ''));
}

function* readRounds(input: Input): Reading<Partial<ResultHeader>> {
  for (let iteration = 1; ; iteration++) {
    input.emit({ type: 'iterationStart', iteration });
    const trailer = yield* readSearch(input);
    input.emit({ type: 'iterationEnd' });
    let converged = false;
    let continues = false;
    for (; input.line === '' || input.line.startsWith('@@') || isComment(input.line); yield) {
      converged ||= input.line.startsWith('@@ CONVERGED');
      continues ||= input.line.startsWith('@@ Round:');
    }
    if (!continues) return { ...trailer, converged };
  }
}

function* readSearch(input: Input): Reading<Partial<ResultHeader>> {
  yield* readHits(input);
  return input.line.startsWith('Internal pipeline statistics') ? yield* readStatistics(input) : {};
}

function* readStatistics(input: Input): Reading<Partial<ResultHeader>> {
  const statistics: NamedValues = {};
  const trailer: Partial<ResultHeader> = { statistics };
  yield;
  if (input.line.startsWith('---')) yield;
  for (; ; yield) {
    if (input.line === '' || isComment(input.line)) continue;
    const [, name, value, letters] = STATISTIC.exec(input.line) ?? [];
    if (name === undefined || value === undefined || name === 'Query') return trailer;
    if (name.startsWith('Target ')) {
      const entries = readCount(input, value, 'the number of targets');
      trailer.database = { entries, letters: letters === undefined ? undefined : readCount(input, letters, 'a size') };
    } else if (!name.startsWith('Query ')) statistics[name.replaceAll('  ', ' ')] = parseNumber(value) ?? value;
  }
}

/** Timings and notes on saved files. The banner of a report that follows a cut one is none. */
function isComment(line: string): boolean {
  return line.startsWith('#') && !line.includes(' :: ');
}
