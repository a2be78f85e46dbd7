import type { SearchEvent } from '../../../model/search/events.js';
import { lastLineWith, nextLineWith } from '../../kit/record-start.js';
import { quote } from '../../kit/text.js';
import type { Head, LineInput, LineReader, Reading, Verdict } from '../../reader.js';
import { QUERY_LINE, readQuery, type Search } from './query.js';

interface Carry {
  search: Search;
}

const BANNER = /^# cms(?:earch|can) :: /;
const VERSION = /^# INFERNAL (\S+)/;
const DATABASE = /^# target (?:sequence|CM) database: +(.+)/s;
const NO_END = 'the report lacks its last line, "[ok]"';

/** Reads the reports of cmsearch and cmscan, one after another. */
export const infernalReader: LineReader<SearchEvent, Carry> = {
  detect,
  read,
  splitting: {
    nextRecord: (bytes, from) => nextLineWith('Query: ', bytes, from),
    lastHeader: (bytes) => lastLineWith(['# cmsearch :: ', '# cmscan :: '], bytes),
  },
};

function detect({ lines }: Head): Verdict {
  // Wrappers put comments of their own first, and scripts that split a report by query drop its header.
  const first = lines.find((line) => BANNER.test(line) || !(line === '' || line.startsWith('#'))) ?? '';
  return BANNER.test(first) || QUERY_LINE.exec(first)?.[2] === 'CLEN' ? 'sure' : 'no';
}

function* read(input: LineInput<SearchEvent, Carry>): Reading {
  const { carry } = input;
  let awaitsEnd = false;
  for (; !input.done; yield) {
    const { line } = input;
    if (BANNER.test(line)) {
      if (awaitsEnd) input.fail('TRUNCATED', NO_END);
      carry.search = {};
      awaitsEnd = true;
    } else if (QUERY_LINE.test(line)) {
      yield* readQuery(input, carry.search ?? {});
      awaitsEnd = carry.search !== undefined;
    } else if (line === '[ok]') awaitsEnd = false;
    else if (line.startsWith('#')) readHeaderLine(input, line, carry.search);
    else if (line !== '') input.fail('MALFORMED', `expected a line that begins with "Query:", not ${quote(line)}`);
  }
  if (awaitsEnd) input.fail('TRUNCATED', NO_END);
}

function readHeaderLine(input: LineInput<SearchEvent, Carry>, line: string, search: Search | undefined): void {
  if (!search) return;
  const [version, database] = [VERSION.exec(line)?.[1], DATABASE.exec(line)?.[1]];
  if (version?.startsWith('1.0'))
    input.fail('UNSUPPORTED', 'reports of Infernal 1.0 cannot be read. Search with 1.1 or later');
  if (version !== undefined) search.algorithmVersion = version;
  if (database !== undefined) search.database = { name: database };
}
