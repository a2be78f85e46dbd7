import type { SearchEvent } from '../../../model/search/events.js';
import type { Span, Strand } from '../../../model/search/records.js';
import { Grouping } from '../../kit/mapping/grouping.js';
import { checked } from '../../kit/mapping/positions.js';
import { nucleotideCounts, readRow } from '../../kit/mapping/rows.js';
import { quote } from '../../kit/text.js';
import type { LineInput, LineReader, Reading } from '../../reader.js';

type Input = LineInput<SearchEvent>;

const PLACE = String.raw`(\S+):(-?\d+)-(-?\d+) ([-+])`;
/** The older layout lacks the query's file. */
const HEADER = new RegExp(String.raw`^(\S+) align \d+(?:\.\d+)?% of (\d+) (?:\S+ )?${PLACE} ${PLACE}$`);
/** WABA joins the target's file and name with a dot, and either may hold further dots. */
const FILE_AND_NAME = /^(.+?\.(?:fa|fasta|fna|fas|seq|nib))\.(.+)$/i;

/** Reads WABA's alignments: a header, two rows and the states of the hidden Markov model. */
export const wabaReader: LineReader<SearchEvent> = {
  detect: ({ lines }) => (HEADER.test(lines[0] ?? '') ? 'sure' : 'no'),
  groupsRows: true,
  *read(input): Reading {
    const grouping = new Grouping(input);
    for (; !input.done; yield) if (input.line !== '') yield* readAlignment(input, grouping);
    grouping.end();
  },
};

/** Leaves the cursor on the alignment's last line. */
function* readAlignment(input: Input, grouping: Grouping): Reading {
  const header = HEADER.exec(input.line) ?? input.fail('MALFORMED', `not a WABA header: ${quote(input.line)}`);
  const [, contig = '', columns, queryName = '', , , , target = ''] = header;
  const [, file, hitName = target] = FILE_AND_NAME.exec(target) ?? [];
  const query = placeOf(input, header.slice(4, 7));
  const hit = placeOf(input, header.slice(8, 11));
  grouping.result({ algorithm: 'WABA', query: { name: queryName }, database: file ? { name: file } : undefined });
  yield;
  const queryRow = readRow(input, query);
  yield;
  const hitRow = readRow(input, hit);
  yield;
  const states = input.line;
  if ([queryRow, hitRow, states].some((row) => row.length !== Number(columns))) {
    input.fail('MALFORMED', `the rows and states of ${contig} do not all have the ${columns} columns of its header`);
  }
  grouping.hit({ name: hitName });
  grouping.hsp({
    ...nucleotideCounts(queryRow, hitRow),
    query: { ...query, sequence: queryRow },
    hit: { ...hit, sequence: hitRow },
    extra: { contig, states },
  });
}

/** Positions count from 0 along the forward strand, and the end is not included. */
function placeOf(input: Input, [start, end, sign]: string[]): Span & { strand: Strand } {
  return { ...checked(input, { start: Number(start) + 1, end: Number(end) }), strand: sign === '-' ? -1 : 1 };
}
