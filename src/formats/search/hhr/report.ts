import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { Extra, HitHeader, ResultHeader, Side } from '../../../model/search/records.js';
import type { Grouping } from '../../kit/mapping/grouping.js';
import { checked } from '../../kit/mapping/positions.js';
import { parseNumber, readCount, readEvalue, readNumber } from '../../kit/numbers.js';
import { splitTitle } from '../../kit/text.js';
import type { ReadContext } from '../../reader.js';
import type { Lines } from './lines.js';
import { type Row, readRows, type Stretch } from './rows.js';

/** An alignment of the query with a template, from the hit list or in full. */
interface Match {
  title: string;
  /** Absent if it is neither listed nor drawn. */
  sides: Record<Side, Stretch & Partial<Row>> | undefined;
  evalue: number;
  pvalue?: number;
  score: number;
  extra: Extra & { probability: number };
}

/** The first line of a report. */
export const QUERY_LINE = /^Query(?: {2,}(.*))?$/s;

const HEADER_ENTRY = /^(Match_columns|No_of_seqs|Neff|Searched_HMMs|Date|Command)(?: +(.*))?$/s;
const LIST_HEADING = /^ ?No Hit +Prob /;
const LIST_LINE = /^ *\d+ (.{0,30}?) +(\S+) +(\S+) +(\S+) +(\S+) +(\S+) +(\d+) +(\d+)-(\d+) +(\d+)-(\d+) *\((\d+)\)$/s;
const AFTER_ROWS = /^(?:No \d+|Done!?)$/;
const LONGEST_LISTED_TITLE = 30;
/** The options that make the hit list longer than the alignments go. */
const LIMITS = / -[bBzZ] /;
/** The further scores of an alignment, with their names in `extra`. */
const SCORES = Object.entries({
  Aligned_cols: 'alignedCols',
  Identities: 'identities',
  Similarity: 'similarity',
  Sum_probs: 'sumProbs',
  Template_Neff: 'templateNeff',
});

/** Reads the report of one query: its header, its hit list, and the alignments of as many hits as have one. */
export function readReport(context: ReadContext<SearchEvent>, lines: Lines, grouping: Grouping): void {
  const { result, command } = readHeader(lines);
  const queryLength = result.query.length as number;
  const list = readList(lines, queryLength);
  const report = (match: Match): void => grouping.splicedHit(...hitOf(lines, match, queryLength));
  grouping.result(result);
  let aligned = 0;
  for (; lines.text !== undefined && !lines.skip(/^Done!?$/); aligned++)
    report(readAlignment(lines, aligned + 1, list[aligned]));
  if (lines.text !== undefined) lines.failWanting('the next report');
  if (aligned < list.length && !LIMITS.test(command)) {
    const reason = `${list.length} hits are listed and only ${aligned} aligned, so the report may be cut short`;
    context.warn('FEWER_ALIGNMENTS', reason, lines.number);
  }
  for (const match of list.slice(aligned)) {
    if (match.title.length === LONGEST_LISTED_TITLE && !match.title.includes(' ')) {
      const reason = `the name ${match.title} may be cut, since only the hit list has it. Search with a larger -B`;
      context.warn('CUT_NAME', reason, lines.number);
    }
    report(match);
  }
  grouping.end();
}

function readHeader(lines: Lines): { result: ResultHeader; command: string } {
  const title = lines.take(QUERY_LINE, ([, text = '']) => text) ?? lines.failWanting('a line that begins with "Query"');
  const entries = new Map<string | undefined, string>();
  while (lines.take(HEADER_ENTRY, ([, name, value = '']) => entries.set(name, value)));
  if (!lines.skip(LIST_HEADING)) lines.failWanting('the hit list');
  const command = entries.get('Command') ?? '';
  const searched = entries.get('Searched_HMMs');
  const neff = parseNumber(entries.get('Neff') ?? '');
  const result = {
    algorithm: /^\S*(hh(?:search|blits|align))/.exec(command)?.[1]?.toUpperCase(),
    query: { ...splitTitle(title), length: readCount(lines, entries.get('Match_columns'), 'Match_columns') },
    database: {
      name: / -d (\S+)/.exec(command)?.[1],
      entries: searched === undefined ? undefined : readCount(lines, searched, 'Searched_HMMs'),
    },
    statistics: neff === undefined ? undefined : { neff },
  };
  return { result, command };
}

function readList(lines: Lines, queryLength: number): Match[] {
  const list: Match[] = [];
  const add = (cells: RegExpExecArray): number => {
    const number = (at: number): number => readNumber(lines, cells[at], 'a score in the hit list');
    const count = (at: number): number => readCount(lines, cells[at], 'a position in the hit list');
    return list.push({
      title: cells[1] ?? '',
      evalue: readEvalue(lines, cells[3], 'the e-value'),
      pvalue: readEvalue(lines, cells[4], 'the P-value'),
      score: number(5),
      sides: {
        query: { start: count(8), end: count(9), length: queryLength },
        hit: { start: count(10), end: count(11), length: count(12) },
      },
      extra: { probability: number(2), ss: number(6), alignedCols: count(7) },
    });
  };
  while (lines.take(LIST_LINE, add));
  return list;
}

/** The scores here have more digits than those of the list, and the title is whole. */
function readAlignment(lines: Lines, rank: number, listed: Match | undefined): Match {
  if (lines.text !== `No ${rank}`) lines.failWanting(`a line of the hit list, or "No ${rank}"`);
  lines.skip(/^No /);
  const title = lines.take(/^>(.*)$/s, ([, text = '']) => text) ?? lines.failWanting("the hit's title");
  const scores =
    lines.take(/^Probab=.*/s, ([line]) => readScores(lines, line)) ?? lines.failWanting("the hit's scores");
  // Where realigning has left nothing of a weak hit, HH-suite counts one column and draws none.
  const isEmpty = Number(scores.extra.alignedCols) <= 1 && (lines.text === undefined || AFTER_ROWS.test(lines.text));
  const sides = isEmpty ? listed?.sides : readRows(lines, listed?.sides);
  const extra = Object.assign(listed?.extra ?? {}, scores.extra);
  return { title, evalue: scores.evalue, pvalue: listed?.pvalue, score: scores.score, sides, extra };
}

function readScores(lines: Lines, line: string): Pick<Match, 'evalue' | 'score' | 'extra'> {
  const values = new Map([...line.matchAll(/(?<!\S)([\w-]+)=([^\s%]+)/g)].map(([, name, value]) => [name, value]));
  const needed = (name: string): number => readNumber(lines, values.get(name), name);
  const extra: Match['extra'] = { probability: needed('Probab') };
  for (const [name, key] of SCORES) {
    // Some are `nan` where no column is aligned.
    const value = parseNumber(values.get(name) ?? '');
    if (value !== undefined) extra[key] = value;
  }
  return { evalue: readEvalue(lines, values.get('E-value'), 'the e-value'), score: needed('Score'), extra };
}

/** HH-suite ranks each alignment on its own, so each is a hit with one HSP. People go by its e-value, not its P-value. */
function hitOf(lines: Lines, match: Match, queryLength: number): [hit: HitHeader, hsps: HspInit[]] {
  const { title, sides, evalue, pvalue, score, extra } = match;
  const hit = Object.assign(splitTitle(title), {
    length: sides?.hit.length,
    significance: evalue,
    score,
    extra: { probability: extra.probability },
  });
  if (!sides) return [hit, []];
  const sideOf = (side: Side, size: number): HspInit[Side] => {
    const { start, end, sequence } = sides[side];
    checked(lines, sides[side], size);
    return { start, end, strand: 0, sequence };
  };
  return [
    hit,
    [{ evalue, pvalue, score, query: sideOf('query', queryLength), hit: sideOf('hit', sides.hit.length), extra }],
  ];
}
