import type { Reading } from '../../reader.js';
import { BANNER, readHeader } from './header.js';
import type { Input } from './input.js';
import { readQuery2 } from './query2.js';
import { QUERY_LINE, readQuery3 } from './query3.js';

const QUERY_LINE_2 = /^Query(?: sequence| HMM)?: *(.*)$/s;

/** Reads reports of HMMER 2 and 3, one after another. */
export function* readReports(input: Input): Reading {
  const { carry } = input;
  let afterHeader = false;
  for (; !input.done; yield) {
    if (input.blank) continue;
    const { line } = input;
    const program = BANNER.exec(line)?.[1];
    const title = carry.header?.version.startsWith('2') ? QUERY_LINE_2.exec(line)?.[1] : undefined;
    input.resting = false;
    if (program) {
      checkEnded(input, afterHeader);
      carry.header = yield* readHeader(input, program);
    } else if (title !== undefined) yield* readQuery2(input, title);
    else if (QUERY_LINE.test(line)) yield* readQuery3(input);
    else if (line === '[ok]') carry.header = undefined;
    else if (!line.startsWith('#')) input.unexpected('a query');
    input.resting = true;
    afterHeader = program !== undefined;
  }
  checkEnded(input, afterHeader);
}

/** From 3.1 on, a report ends in `[ok]`. */
function checkEnded({ carry, fail }: Input, afterHeader: boolean): void {
  const version = carry.header?.version;
  carry.header = undefined;
  if (afterHeader) fail('TRUNCATED', 'the report ends after its header');
  if (version !== undefined && !/^(?:2|3\.0)/.test(version))
    fail('TRUNCATED', `the report lacks the "[ok]" that HMMER ${version} ends with, so queries may be missing`);
}
