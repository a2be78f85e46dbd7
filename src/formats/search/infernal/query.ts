import type { SearchEvent } from '../../../model/search/events.js';
import type { Database, HitHeader, ResultHeader, Side } from '../../../model/search/records.js';
import { checked, sizeOf } from '../../kit/mapping/positions.js';
import { parseNumber, readCount } from '../../kit/numbers.js';
import { quote, splitTitle } from '../../kit/text.js';
import type { LineInput, Reading } from '../../reader.js';
import { readAlignment } from './alignment.js';
import { hitOf, type Match, readMatch, stated } from './match.js';

type Input = LineInput<SearchEvent>;

/** What a report's header tells of all its queries. */
export type Search = Pick<ResultHeader, 'algorithm' | 'algorithmVersion' | 'database'>;

/** A line of the hit list. */
interface Listed {
  target: HitHeader;
  match: Match;
}

/** A model has a consensus length, and a sequence a length. */
export const QUERY_LINE = /^Query: +(\S+) +\[(CLEN|L)=(\d+)\]$/;

const RANKED = /^ *\(\d+\) /;
const LIST_FRAME = /^(?:$| *rank +E-value | *-{4}[- ]+$| *-+ inclusion threshold -+$| *\[No hits detected)/;
const LIST_LINE =
  /^ *\(\d+\) +(\S+) +(\S+) +(\S+) +(\S+) +(\S+) +(\d+) +(\d+) +(\S+) +(\S+) +(\S+) +(\S+)(?: +(.*))?$/s;
const STATISTICS = /^(?:Internal|Hit alignment) .*statistics summary/;
const TARGETS = /^Target (?:sequences|model\(s\)): +(\d+) /;

/** Reads all of one query, from its first line to its `//`. */
export function* readQuery(input: Input, search: Search): Reading {
  const [, name = '', measure, length] = QUERY_LINE.exec(input.line) ?? [];
  const query: ResultHeader['query'] = { name, length: readCount(input, length, "the query's length") };
  const modelSide: Side = measure === 'CLEN' ? 'query' : 'hit';
  for (yield; input.line !== 'Hit scores:'; yield) {
    const { name: label, description: value } = splitTitle(input.line);
    if (label === 'Accession:') query.accession = value;
    else if (label === 'Description:') query.description = value;
    else failUnexpected(input, '"Hit scores:"');
  }
  const algorithm = modelSide === 'query' ? 'CMSEARCH' : 'CMSCAN';
  input.emit({
    type: 'resultStart',
    result: { ...search, database: search.database && { ...search.database }, algorithm, query },
  });
  const report = ({ target, match }: Listed): void => {
    target.length = sizeOf(input, target.name);
    const [hit, hsp] = hitOf(target, match, modelSide);
    const onQuery = modelSide === 'query' ? match.model : match.sequence;
    if (onQuery) checked(input, onQuery, query.length);
    input.emit({ type: 'hitStart', hit });
    input.emit({ type: 'hsp', hsp });
    input.emit({ type: 'hitEnd' });
  };
  yield;
  const list = yield* readList(input);
  if (input.line.startsWith('Hit alignments:')) {
    yield;
    for (const listed of list) report(yield* readHit(input, listed));
    yield* skipFrame(input);
  } else if (STATISTICS.test(input.line)) list.forEach(report);
  const database = yield* readStatistics(input);
  input.emit({ type: 'resultEnd', trailer: { database } });
}

function* skipFrame(input: Input): Reading {
  while (LIST_FRAME.test(input.line)) yield;
}

function* readList(input: Input): Reading<Listed[]> {
  const list: Listed[] = [];
  for (yield* skipFrame(input); RANKED.test(input.line); yield* skipFrame(input)) {
    const cells = LIST_LINE.exec(input.line) ?? failUnexpected(input, 'a line of the hit list');
    const [, inc, evalue, score, bias, name = '', seqFrom, seqTo, strand, mdl, trunc, gc, description] = cells;
    const match = readMatch(input, { inc, evalue, score, bias, seqFrom, seqTo, strand, mdl, trunc, gc });
    list.push({ target: { name, description: stated(description) }, match });
    yield;
  }
  return list;
}

/** Reads a hit's title, scores and alignment. The list may have cut the description short. */
function* readHit(input: Input, listed: Listed): Reading<Listed> {
  yield* skipFrame(input);
  if (!input.line.startsWith('>> ')) failUnexpected(input, `the alignment of ${listed.target.name}`);
  const target = splitTitle(input.line.slice('>> '.length));
  yield;
  // Without posterior probabilities, the CYK score takes the place of their mean.
  const quality = input.line.includes(' cyksc ') ? 'cyksc' : 'acc';
  yield* skipFrame(input);
  if (!RANKED.test(input.line)) failUnexpected(input, "the hit's scores");
  const [, inc, evalue, score, bias, mdl, mdlFrom, mdlTo, , seqFrom, seqTo, strand, , value = '', trunc, gc] =
    input.line.trim().split(/ +/);
  const match = readMatch(input, { inc, evalue, score, bias, mdl, mdlFrom, mdlTo, seqFrom, seqTo, strand, trunc, gc });
  const placeOf = ({ target: { name }, match: { sequence } }: Listed): string =>
    `${name} ${sequence.start}-${sequence.end}`;
  if (placeOf({ target, match }) !== placeOf(listed)) {
    input.fail('MALFORMED', `the hit list has ${placeOf(listed)} here, not ${placeOf({ target, match })}`);
  }
  const number = parseNumber(value);
  if (number !== undefined) match.extra[quality] = number;
  yield;
  yield* readAlignment(input, match);
  return { target, match };
}

/** Leaves the cursor on the `//`. */
function* readStatistics(input: Input): Reading<Database | undefined> {
  if (!STATISTICS.test(input.line)) failUnexpected(input, 'the statistics of the search');
  let database: Database | undefined;
  for (; input.line !== '//'; yield) {
    if (/^(?:Query:|>> )/.test(input.line)) failUnexpected(input, 'the "//" that ends a query');
    const entries = TARGETS.exec(input.line)?.[1];
    if (entries !== undefined) database ??= { entries: readCount(input, entries, 'the number of targets') };
  }
  return database;
}

function failUnexpected(input: Input, expected: string): never {
  return input.fail('MALFORMED', `expected ${expected}, not ${quote(input.line)}`);
}
