import { countGaps } from '../../../model/search/pairwise.js';
import type { Side, Span } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import { readCount } from '../../kit/numbers.js';
import type { Lines } from './lines.js';

/** A sequence of a profile or its consensus, joined from all blocks. */
interface Track extends Span {
  text: string;
  /** Of the whole sequence. */
  length: number;
}

/** What an alignment shows of one profile. Its first sequence stands for it. */
interface Profile {
  consensus?: Track;
  first?: Track;
}

/** Where an alignment lies on a profile, in match states, and how many the profile has. */
export interface Stretch extends Span {
  length: number;
}

/** A side of an alignment. */
export interface Row extends Stretch {
  sequence: string | undefined;
}

const ROW = /^([QT]) (\S*) +(\d+) ([A-Za-z~.-]+) +(\d+) \((\d+)\)$/;
/** Secondary structure, the symbols for the scores of columns, and their confidence. */
const ANNOTATION = /^(?:[QT] (?:ss|sa|aa)_[a-z]+(?: +\S+)?$|Confidence\b|[ |+.=-]+$)/;

/** Reads the blocks of an alignment. `listed` is where the hit list places it. */
export function readRows(lines: Lines, listed: Record<Side, Stretch> | undefined): Record<Side, Row> {
  const profiles = readBlocks(lines);
  const [query, hit] = [rowOf(lines, profiles.query, listed?.query), rowOf(lines, profiles.hit, listed?.hit)];
  const [upper, lower] = [query.sequence, hit.sequence];
  if (upper === undefined || lower === undefined) query.sequence = hit.sequence = undefined;
  else if (upper.length !== lower.length) lines.fail('MALFORMED', 'the rows of the alignment above differ in length');
  else [query.sequence, hit.sequence] = [withoutSharedGaps(upper, lower), withoutSharedGaps(lower, upper)];
  return { query, hit };
}

/** With -seq, there are columns for what the further sequences insert. */
function withoutSharedGaps(row: string, other: string): string {
  return row.replace(/-/g, (gap, at: number) => (other[at] === gap ? '' : gap));
}

function readBlocks(lines: Lines): Record<Side, Profile> {
  const profiles: Record<Side, Profile> = { query: {}, hit: {} };
  /** The side of the last row, and whether its block has shown a sequence of that side. */
  let [current, hasSequence]: [Side | undefined, boolean] = [undefined, false];
  const addRow = ([, letter, name, first, text = '', last, length]: RegExpExecArray): true => {
    const side = letter === 'Q' ? 'query' : 'hit';
    if (side !== current) [current, hasSequence] = [side, false];
    const role = name === 'Consensus' ? 'consensus' : 'first';
    if (role === 'first' && hasSequence) return true;
    hasSequence ||= role === 'first';
    const before = profiles[side][role];
    profiles[side][role] = {
      start: before?.start ?? readCount(lines, first, 'a position'),
      end: readCount(lines, last, 'a position'),
      length: readCount(lines, length, 'a length'),
      text: (before?.text ?? '') + text,
    };
    return true;
  };
  while (lines.take(ROW, addRow) || lines.skip(ANNOTATION));
  return profiles;
}

/** A letter for each match state: that of the first sequence, or X where that has none. */
function rowOf(lines: Lines, { consensus, first }: Profile, listed: Stretch | undefined): Row {
  const ruler = consensus ?? first ?? lines.failWanting('the rows of an alignment');
  const { start, end, length } = listed ?? ruler;
  const letters = first?.text ?? ruler.text.toUpperCase();
  if (letters.length !== ruler.text.length) lines.failWanting('the rest of the alignment');
  const sequence = consensus ? onStates(letters, consensus.text) : letters.replace(/[^A-Z]/g, '-');
  const fits = sequence.length - countGaps(sequence) === spanLength({ start, end });
  if (fits && ruler.start === start && ruler.end === end) return { start, end, length, sequence };
  // Under -hide_cons, nothing tells where a sequence lacks a match state of its own profile.
  if (!consensus && ruler.length !== length) return { start, end, length, sequence: undefined };
  const reason = `a row of the alignment has ${ruler.start}-${ruler.end}, which does not fill ${start}-${end}`;
  return lines.fail(lines.text === undefined ? 'TRUNCATED' : 'MALFORMED', reason);
}

/** A gap wherever the consensus has one, and an X for any other column without a capital letter. */
function onStates(letters: string, consensus: string): string {
  const filled = letters.replace(/[^A-Z]/g, 'X');
  return consensus.replace(/[^.-]+|[.-]+/g, (run, at: number) =>
    '.-'.includes(run.charAt(0)) ? '-'.repeat(run.length) : filled.slice(at, at + run.length),
  );
}
