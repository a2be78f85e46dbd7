import type { NamedValues, Query, ResultHeader } from '../../../model/search/records.js';
import { parseNumber, readCount } from '../../kit/numbers.js';
import type { Reading } from '../../reader.js';
import { Fields } from './fields.js';
import { readQueryDetails, resultHeader } from './header.js';
import { readHits } from './hits3.js';
import type { Input } from './input.js';

/** The first line of a query in HMMER 3. */
export const QUERY_LINE = /^Query: +(\S+) +\[[LM]=(\d+)\]$/;

const SIZE = /(Query|Target) [a-z()]+: +(\d+) +\((\d+) /y;
const STATISTIC = /([A-Z][^:\n]*): +\d/y;
const STATISTIC_NAMES = new Map([
  ['Passed MSV filter', 'passedMsv'],
  ['Passed bias filter', 'passedBias'],
  ['Passed Vit filter', 'passedVit'],
  ['Passed Fwd filter', 'passedFwd'],
  ['Initial search space (Z)', 'Z'],
  ['Domain search space  (domZ)', 'domZ'],
  ['Residues passing SSV filter', 'residuesPassedSsv'],
  ['Residues passing MSV filter', 'residuesPassedMsv'],
  ['Residues passing bias filter', 'residuesPassedBias'],
  ['Residues passing Vit filter', 'residuesPassedVit'],
  ['Residues passing Fwd filter', 'residuesPassedFwd'],
  ['Total number of hits', 'hits'],
]);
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
  if (input.line !== '//') input.unexpected('the "//" that ends a query');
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
    for (; input.blank || input.startsWith('@@') || isComment(input); yield) {
      converged ||= input.startsWith('@@ CONVERGED');
      continues ||= input.startsWith('@@ Round:');
    }
    if (!continues) return { ...trailer, converged };
  }
}

function* readSearch(input: Input): Reading<Partial<ResultHeader>> {
  yield* readHits(input);
  return input.startsWith('Internal pipeline statistics') ? yield* readStatistics(input) : {};
}

function* readStatistics(input: Input): Reading<Partial<ResultHeader>> {
  const statistics: NamedValues = {};
  const trailer: Partial<ResultHeader> = { statistics };
  yield;
  if (input.startsWith('---')) yield;
  for (; ; yield) {
    if (input.blank || isComment(input)) continue;
    const label = input.match(STATISTIC)?.[1];
    if (label === undefined || label === 'Query') return trailer;
    const name = STATISTIC_NAMES.get(label);
    const size = name ? null : input.match(SIZE);
    if (!size) statistics[name ?? label] = new Fields(input, 'a statistic', label.length + 1).number();
    else if (size[1] === 'Target') {
      const entries = readCount(input, size[2], 'the number of targets');
      trailer.database = { entries, letters: readCount(input, size[3], 'the size of the targets') };
    }
  }
}

/** Timings and notes on saved files. The banner of a report that follows a cut one is none. */
function isComment(input: Input): boolean {
  return input.startsWith('#') && !input.test(/[^\n]* :: /y);
}
