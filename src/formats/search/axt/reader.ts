import type { SearchEvent } from '../../../model/search/events.js';
import type { Extra, ResultHeader } from '../../../model/search/records.js';
import { Grouping } from '../../kit/mapping/grouping.js';
import { checked, flip, sizeOf, warnOfReversePositions } from '../../kit/mapping/positions.js';
import { nucleotideCounts, readRow } from '../../kit/mapping/rows.js';
import { readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { Head, LineInput, LineReader, Reading, Verdict } from '../../reader.js';

type Input = LineInput<SearchEvent>;
type Program = Pick<ResultHeader, 'algorithm' | 'algorithmVersion'>;

/** The score is optional. After it, lastz's `axt:size2` gives the length of the second sequence. */
const HEADER = /^(\d+)\s+(\S+)\s+(\d+)\s+(\d+)\s+(\S+)\s+(\d+)\s+(\d+)\s+([-+])(?:\s+(\S+)(?:\s+(\d{1,15}))?)?$/;
const LASTZ_BANNER = /^# lastz(?:_\w+)?\.v(\S+)/;
const LASTZ_END = '# lastz end-of-file';
/** What lastz's `axt+` says before each alignment. */
const MEASURE = /^# (identity|coverage|continuity)=(\d+\/\d+)/;

/** Reads AXT. Aligners go through the second sequences in order, so first ones return as a rule. */
export const axtReader: LineReader<SearchEvent> = { detect, mayBeEmpty: true, read };

function detect({ lines }: Head): Verdict {
  const [top = ''] = lines;
  if (LASTZ_BANNER.test(top) && /[ =-]w?axt\b/.test(top)) return 'sure';
  const first = lines.findIndex((line) => line !== '' && !line.startsWith('#'));
  if (!HEADER.test(lines[first] ?? '')) return 'no';
  return /^[A-Za-z-]+$/.test(lines[first + 1] ?? '') ? 'sure' : 'maybe';
}

function* read(input: Input): Reading {
  const grouping = new Grouping(input);
  let program: Program = {};
  let measures: Extra = {};
  let owesEnd = false;
  for (; !input.done; yield) {
    const { line } = input;
    if (line.startsWith('#')) {
      const banner = LASTZ_BANNER.exec(line);
      const [, measure, ratio = ''] = MEASURE.exec(line) ?? [];
      if (banner && owesEnd) break;
      if (banner) program = { algorithm: 'LASTZ', algorithmVersion: banner[1] };
      if (measure) measures[measure] = ratio;
      if (banner || line === LASTZ_END) {
        owesEnd = line.includes(' --markend');
        grouping.end();
      }
    } else if (line !== '') {
      yield* readAlignment(input, grouping, program, measures);
      measures = {};
    }
  }
  if (owesEnd) input.fail('TRUNCATED', `lastz was run with --markend, but ${quote(LASTZ_END)} is missing`);
  if (Object.keys(measures).length > 0) input.fail('TRUNCATED', "the input ends after an alignment's comments");
  grouping.end();
}

/** Leaves the cursor on the alignment's last line. */
function* readAlignment(input: Input, grouping: Grouping, program: Program, extra: Extra): Reading {
  const [, , queryName = '', queryStart, queryEnd, hitName = '', hitStart, hitEnd, sign, scoreText, statedSize] =
    HEADER.exec(input.line) ?? input.fail('MALFORMED', `not an AXT header: ${quote(input.line)}`);
  const size = statedSize ? Number(statedSize) : sizeOf(input, hitName);
  const query = checked(input, { start: Number(queryStart), end: Number(queryEnd) }, sizeOf(input, queryName));
  let hit = checked(input, { start: Number(hitStart), end: Number(hitEnd) }, size);
  const score = scoreText ? readNumber(input, scoreText, 'the score') : undefined;
  if (sign === '-' && size !== undefined) hit = flip(hit, size);
  else if (sign === '-') {
    extra.reversePositions = ['hit'];
    warnOfReversePositions(input, hitName);
  }
  grouping.result({ ...program, query: { name: queryName } });
  yield;
  const queryRow = readRow(input, query);
  yield;
  const hitRow = readRow(input, hit);
  if (queryRow.length !== hitRow.length) {
    input.fail('MALFORMED', `the rows differ in length: ${queryRow.length} and ${hitRow.length}`);
  }
  grouping.hit({ name: hitName, length: size });
  grouping.hsp({
    score,
    ...nucleotideCounts(queryRow, hitRow),
    query: { ...query, strand: 1, sequence: queryRow },
    hit: { ...hit, strand: sign === '-' ? -1 : 1, sequence: hitRow },
    extra: Object.keys(extra).length > 0 ? extra : undefined,
  });
}
