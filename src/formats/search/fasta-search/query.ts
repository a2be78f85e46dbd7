import type { NamedValues, Query, ResultHeader } from '../../../model/search/records.js';
import { parseNumber, readCount } from '../../kit/numbers.js';
import { splitTitle } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
import { readHit } from './hit.js';
import type { Search } from './hsp.js';
import { emitListedHit, LIST_HEADING, readList } from './list.js';
import {
  BANNER,
  endsAlignment,
  FOOTER,
  type Input,
  LAST_QUERY_END,
  otherLayout,
  type Program,
  QUERY_LINE,
  sidesOf,
  unexpected,
} from './program.js';

/** A title, and the last length after it. Notes such as `(forward-only)` and `in 3 fragments` may follow. */
const SIZED_TITLE = /^(.*)(?: -|[:,]) (\d+) (aa|nt)\b/s;
const LIBRARY_NAME = /^(?:Library: +(\S+)| ?vs +(\S.*) library$)/;
const LIBRARY_SIZE = /(?:^| )(\d+) residues in +(\d+) sequences$/;
const PARAMETERS = {
  matrix: /(?:^| )(\S+) matrix \(/,
  gapOpen: /(?:open\/ext|gap-pen): *(-?\d+)/,
  gapExtend: /(?:open\/ext|gap-pen): *-?\d+\/ *(-?\d+)/,
  shift: /shift: *(-?\d+)/,
  ktup: /ktup[:=] *(\d+)/,
};
const STATISTICS = { lambda: /Lambda= *([\d.e+-]+)/, kappa: / K= *([\d.e+-]+)/ };

/** Whether a line of the header gives the query's file and length, as versions without `1>>>` do. */
export function isQueryFile(line: string): boolean {
  return SIZED_TITLE.test(line);
}

/** Reads a query. Its end shows only in the first line of what follows. */
export function* readQuery(input: Input, program: Program): Reading {
  const { query, unit } = yield* readTitle(input);
  const search: Search = { program, sides: sidesOf(program, unit), queryLength: query.length };
  const settings = yield* readSettings(input);
  input.emit({
    type: 'resultStart',
    result: { algorithm: program.name, algorithmVersion: program.version, query, ...settings },
  });
  const listed = LIST_HEADING.test(input.line) ? yield* readList(input) : [];
  let aligned = 0;
  while (!QUERY_LINE.test(input.line) && !FOOTER.test(input.line) && input.line !== LAST_QUERY_END) {
    if (/^(?:$|>>>|; |!! No )/.test(input.line)) yield;
    else if (input.line.startsWith('>>')) {
      yield* readHit(input, search, listed[aligned++]?.length);
    } else if (/^>| overlap \(| \d+\.\d%:/.test(input.line)) otherLayout(input);
    else unexpected(input, 'a hit');
  }
  // Alignments come in the order of the list, and `-d` leaves out the last ones.
  for (const hit of listed.slice(aligned)) emitListedHit(input, hit, search);
  input.emit({ type: 'resultEnd' });
}

/** Old versions name the query's file, and follow it with the query's title only sometimes. */
function* readTitle(input: Input): Reading<{ query: Query & { length: number }; unit: string | undefined }> {
  const numbered = QUERY_LINE.exec(input.line)?.[1];
  const [, text = '', digits, unit] = SIZED_TITLE.exec(numbered ?? input.line) ?? unexpected(input, 'a query');
  const length = readCount(input, digits, "the query's length");
  // Versions 34 and 35 print the length twice.
  const repeat = [` - ${digits} ${unit}`, ` ${digits} ${unit}`].find((ending) => text.endsWith(ending));
  let title = repeat ? text.slice(0, -repeat.length) : text;
  yield;
  if (numbered === undefined) {
    if (QUERY_LINE.test(input.line)) return yield* readTitle(input);
    title = input.line.startsWith(' >') ? input.line.slice(2) : title.replace(/^Query: /, '');
  }
  return { query: { ...splitTitle(title), length }, unit };
}

/** Reads the library's size, the histogram and the settings, whose wording differs with every version. */
function* readSettings(input: Input): Reading<Pick<ResultHeader, 'database' | 'parameters' | 'statistics'>> {
  const settings = { database: {}, parameters: {}, statistics: {} };
  for (; !LIST_HEADING.test(input.line) && !input.line.startsWith('!! No ') && !endsAlignment(input.line); yield) {
    const { line } = input;
    if (BANNER.test(line)) unexpected(input, 'the list of hits');
    if (/^Query=|^Sequences producing|^#:lav| overlap \(/.test(line)) otherLayout(input);
    const [, name, oldName] = LIBRARY_NAME.exec(line) ?? [];
    const [, letters, entries] = LIBRARY_SIZE.exec(line) ?? [];
    if (name ?? oldName) Object.assign(settings.database, { name: name ?? oldName });
    if (letters && entries)
      Object.assign(settings.database, {
        entries: readCount(input, entries, 'the number of sequences'),
        letters: readCount(input, letters, 'the number of residues'),
      });
    collect(line, PARAMETERS, settings.parameters);
    collect(line, STATISTICS, settings.statistics);
  }
  return settings;
}

function collect(line: string, patterns: Record<string, RegExp>, values: NamedValues): void {
  for (const [name, pattern] of Object.entries(patterns)) {
    const value = pattern.exec(line)?.[1];
    if (value !== undefined) values[name] = parseNumber(value) ?? value;
  }
}
