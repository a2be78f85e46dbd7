import { quote } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
import { BANNER, QUERY_START, readHeader } from './header.js';
import type { Input } from './input.js';
import { readQuery2 } from './query2.js';
import { QUERY_LINE, readQuery3 } from './query3.js';

/** What the last lines with text belonged to. */
type Part = 'header' | 'query' | 'other';

/** Reads reports of HMMER 2 and 3, one after another. */
export function* readReports(input: Input): Reading {
  let last: Part = 'other';
  for (; !input.done; yield) {
    if (input.blank) continue;
    input.resting = false;
    last = yield* readPart(input, last);
    input.resting = true;
  }
  checkEnded(input, last);
}

/** Leaves the cursor on the part's last line. */
function* readPart(input: Input, last: Part): Reading<Part> {
  const { carry, line } = input;
  const program = BANNER.exec(line)?.[1];
  if (program) {
    checkEnded(input, last);
    carry.header = yield* readHeader(input, program);
    return QUERY_START.test(input.line) ? yield* readPart(input, 'header') : 'header';
  }
  if (carry.header?.version.startsWith('2') && QUERY_START.test(line)) {
    yield* readQuery2(input, line.replace(QUERY_START, '').trimStart());
    return 'query';
  }
  if (QUERY_LINE.test(line)) {
    yield* readQuery3(input);
    return 'query';
  }
  if (line === '[ok]') carry.header = undefined;
  else if (!line.startsWith('#')) passOver(input, last);
  return 'other';
}

/** Wrappers print a line of progress after each query. Any more, or the start of a query's line, is damage. */
function passOver(input: Input, last: Part): void {
  if (last !== 'query' || 'Query'.startsWith(input.line.slice(0, 'Query'.length))) input.unexpected('a query');
  input.warn('STRAY_TEXT', `skipped a line after a query: ${quote(input.line)}`);
}

/** From 3.1 on, a report ends in `[ok]`. */
function checkEnded({ carry, fail }: Input, last: Part): void {
  const version = carry.header?.version;
  carry.header = undefined;
  if (last === 'header') fail('TRUNCATED', 'the report ends after its header');
  if (version !== undefined && !/^(?:2|3\.0)/.test(version))
    fail('TRUNCATED', `the report lacks the "[ok]" that HMMER ${version} ends with, so queries may be missing`);
}
