import type { SearchEvent } from '../../../model/search/events.js';
import type { Side } from '../../../model/search/records.js';
import { readNumber } from '../../kit/numbers.js';
import { quote, splitTitle } from '../../kit/text.js';
import type { LineInput, Reading } from '../../reader.js';
import { type Alignment, checkSteps, type Stretch, translatedSide } from './alignment.js';
import { type Drawing, drawnSteps } from './drawing.js';

type Input = LineInput<SearchEvent>;

/** The first line of a display. Before version 2 it has the further word. */
export const DISPLAY_START = /^C4 Alignment(?: display)?:$/;
/** The first or last line of a block: a row between two positions. */
export const ROW = /^( *-?\d+ : )(.+) : +-?\d+$/;
const FIELD = /^ *(Query|Target|Model|Raw score|Query range|Target range):(.*)$/;
const OLD_RANGE = /^ *Aligned positions (\S+) of (query|target)$/;
const RANGE = /^(\d{1,15}) ?-> ?(\d{1,15})$/;
const REVERSED = /[ :]?\[revcomp\]$/;
/** Between a block's rows: the match line, and the amino acids of each side that is translated. */
const MOST_INNER_LINES = 3;

/** Reads the header of an alignment display, from its first line. */
export function* readHeader(input: Input): Reading<Alignment> {
  const fields = new Map<string, string>();
  for (yield; !ROW.test(input.line); yield) {
    const [, key, value = ''] = FIELD.exec(input.line) ?? [];
    const [, range, side] = OLD_RANGE.exec(input.line) ?? [];
    if (key) fields.set(key, value.trim());
    else if (range) fields.set(side === 'query' ? 'Query range' : 'Target range', range);
    else if (!/^-*$/.test(input.line))
      input.fail('MALFORMED', `not part of an alignment's header: ${quote(input.line)}`);
  }
  const get = (key: string): string => fields.get(key) || input.fail('MALFORMED', `the alignment has no ${key}`);
  const model = get('Model');
  return {
    form: 'display',
    model,
    score: readNumber(input, get('Raw score'), 'the score'),
    query: parseStretch(input, get('Query'), get('Query range'), model.includes('protein2')),
    hit: parseStretch(input, get('Target'), get('Target range'), model.includes('2protein')),
  };
}

function parseStretch(input: Input, title: string, range: string, isProtein: boolean): Stretch {
  const [, from = 0, to = 0] = (RANGE.exec(range) ?? input.fail('MALFORMED', `not a range: ${quote(range)}`)).map(
    Number,
  );
  const strand = from > to || REVERSED.test(title) ? -1 : isProtein ? 0 : 1;
  return { ...splitTitle(title.replace(REVERSED, '')), from, to, strand };
}

/** Reads the blocks of a display into the steps of its alignment. */
export function* readBlocks(input: Input, alignment: Alignment): Reading {
  const translated = translatedSide(alignment);
  const drawing: Drawing = { query: '', marks: '', hit: '', translation: '' };
  while (ROW.test(input.line)) {
    addBlock(drawing, yield* readBlock(input), translated);
    while (input.line === '' && !input.done) yield;
  }
  alignment.steps = drawnSteps(input, drawing, alignment);
  checkSteps(input, alignment);
}

/** The lines of a block, without their margins and all of one width. */
function* readBlock(input: Input): Reading<string[]> {
  const [, margin = '', first = ''] = ROW.exec(input.line) ?? [];
  const lines = [first];
  for (yield; !ROW.test(input.line); yield) {
    if (lines.length > MOST_INNER_LINES)
      input.fail('MALFORMED', `expected the target's row, found ${quote(input.line)}`);
    lines.push(input.line.slice(margin.length).padEnd(first.length));
  }
  lines.push(ROW.exec(input.line)?.[2] ?? '');
  if (lines.length < 3 || lines.some((line) => line.length !== first.length)) {
    input.fail('MALFORMED', 'the lines of a block do not fit together');
  }
  yield;
  return lines;
}

/** A block leaves out a line of amino acids that would be blank. */
function addBlock(drawing: Drawing, lines: readonly string[], translated: Side | undefined): void {
  const [queryRow = '', ...inner] = lines;
  const hitRow = inner.pop() ?? '';
  const hasQueryLine = inner.length === 3 || (inner.length === 2 && isQueryLine(inner[0] ?? '', translated));
  const [queryLine, marks = '', hitLine] = hasQueryLine ? inner : [undefined, ...inner];
  drawing.query += fillBlanks(queryRow, queryLine);
  drawing.marks += marks;
  drawing.hit += fillBlanks(hitRow, hitLine);
  if (translated) drawing.translation += (queryLine ?? hitLine ?? '').padEnd(marks.length);
}

function isQueryLine(line: string, translated: Side | undefined): boolean {
  return translated ? translated === 'query' : !line.includes('|');
}

/** Where a block has both codons and plain bases, the plain ones move to the line of amino acids. */
function fillBlanks(row: string, inner: string | undefined): string {
  return inner === undefined ? row : row.replace(/ +/g, ({ length }, at: number) => inner.slice(at, at + length));
}
