import type { SearchEvent } from '../../../model/search/events.js';
import { Grouping } from '../../kit/mapping/grouping.js';
import { between, checked } from '../../kit/mapping/positions.js';
import { quote } from '../../kit/text.js';
import type { LineInput, LineReader, Reading } from '../../reader.js';

type Input = LineInput<SearchEvent>;

/** `'subject'=='±query' (subjectFrom queryFrom subjectTo queryTo) score` */
const ROW = /^'(\S{1,1000}?)'=='([-+])(\S+)' +\((\d+) +(\d+) +(\d+) +(\d+)\) +(-?\d{1,15})$/;

/** Reads `megablast -D 0`. It goes through the database in order, so queries return as a rule. */
export const megablastReader: LineReader<SearchEvent> = {
  detect: ({ lines }) => (ROW.test(lines[0] ?? '') ? 'sure' : 'no'),
  *read(input): Reading {
    const grouping = new Grouping(input);
    for (; !input.done; yield) if (input.line !== '') readRow(input, grouping);
    grouping.end();
  },
};

function readRow(input: Input, grouping: Grouping): void {
  const [, hitName = '', sign, queryName = '', hitFrom, queryFrom, hitTo, queryTo, last] =
    ROW.exec(input.line) ?? input.fail('MALFORMED', `not a line of megablast -D 0: ${quote(input.line)}`);
  const query = checked(input, between(Number(queryFrom), Number(queryTo)));
  const hit = checked(input, between(Number(hitFrom), Number(hitTo)));
  grouping.result({ algorithm: 'MEGABLAST', query: { name: queryName } });
  grouping.hit({ name: hitName });
  grouping.hsp({
    query: { ...query, strand: sign === '-' ? -1 : 1 },
    hit: { ...hit, strand: 1 },
    // By default this counts differences, where less is better. With affine gap costs it is the raw score.
    extra: { differencesOrScore: Number(last) },
  });
}
