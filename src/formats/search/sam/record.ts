import { SAM_COLUMNS } from '../../../kernel/layout.js';
import { addOperation, lengthOf, type Operation, parseCigar } from '../../../model/search/cigar.js';
import type { SearchEvent } from '../../../model/search/events.js';
import { isFromDiamond, readTags, type Tags, takeText } from '../../kit/mapping/tags.js';
import { readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { ReadContext } from '../../reader.js';
import { FLAG } from './flags.js';

type Context = ReadContext<SearchEvent>;

/** A line of SAM in its own terms. All of it runs forward along the reference. */
export interface SamRecord {
  /** With `/1` or `/2` for the reads of a pair, which are two sequences. */
  name: string;
  flag: number;
  mapq: number;
  /** The whole read, clips included, where the line tells. */
  length: number | undefined;
  /** Absent for a read that is not mapped. */
  reference: string | undefined;
  position: number;
  alignment: Alignment | undefined;
  tags: Tags;
}

/** What the columns CIGAR and SEQ show. */
export interface Alignment {
  cigar: string;
  /** Without clips and padding. */
  operations: Operation[];
  clippedBefore: number;
  clippedAfter: number;
  /** The aligned letters of the read. */
  letters: string | undefined;
}

/** SAM's positions have 31 bits. */
const LONGEST_ALIGNMENT = 2 ** 31;
const ABSENT = '*';
const FIXED_COLUMNS =
  /^([^\t@][^\t]*)\t\d+\t([^\t]+)\t\d+\t\d+\t(?:\*|\d[\dMIDNSHPX=/\\]*)(?:\t[^\t]+\t\d+\t-?\d+\t[A-Za-z*=.]|$)/;
const LETTERS = /^[A-Za-z*=.]+$/;
const CLIPS_OUTSIDE = /^H?S?[^HS]+S?H?$/;
const STAND_IN = /^\d+S\d+N$/;
/** The operations by their numbers in BAM. */
const BAM_CODES = 'MIDNSHP=X';

/** The read and the reference of a line that has the look of a record, also if it is cut inside a long CIGAR. */
export function namesInRecord(line: string): [read: string, reference: string] | undefined {
  const [found, read = '', reference = ''] = FIXED_COLUMNS.exec(line) ?? [];
  return found === undefined || (found === line && line.length < 1000) ? undefined : [read, reference];
}

/** Reads a line that is not of the header. */
export function parseRecord(context: Context, line: string): SamRecord {
  const cells = line.split('\t');
  if (cells.length < SAM_COLUMNS) {
    context.fail(
      'MALFORMED',
      `a line of SAM has at least ${SAM_COLUMNS} columns with tabs between, not ${cells.length}`,
    );
  }
  const [name = '', , reference = '', , , cigar = '', , , , sequence = '', qualities = ''] = cells;
  const flag = readCount(context, cells[1], 'FLAG');
  const letters = sequence === ABSENT ? undefined : sequence;
  if (!LETTERS.test(sequence)) context.fail('MALFORMED', `SEQ is not a sequence: ${quote(sequence)}`);
  if (qualities !== ABSENT && qualities.length !== letters?.length) {
    context.fail('MALFORMED', `SEQ has ${letters?.length ?? 0} letters, but QUAL has ${qualities.length}`);
  }
  const tags = readTags(context, cells.slice(SAM_COLUMNS));
  const isMapped = !(flag & FLAG.unmapped) && reference !== ABSENT;
  const alignment =
    isMapped && cigar !== ABSENT ? readAlignment(context, wholeCigar(cigar, tags), letters, tags) : undefined;
  return {
    name: name + mateSuffix(flag),
    flag,
    mapq: readCount(context, cells[4], 'MAPQ'),
    length: alignment
      ? alignment.clippedBefore + lengthOf(alignment.operations, 'MI') + alignment.clippedAfter
      : letters?.length,
    reference: isMapped ? reference : undefined,
    position: readCount(context, cells[3], 'POS'),
    alignment,
    tags,
  };
}

function mateSuffix(flag: number): string {
  const mate = flag & FLAG.paired ? flag & (FLAG.firstMate | FLAG.lastMate) : 0;
  return mate === FLAG.firstMate ? '/1' : mate === FLAG.lastMate ? '/2' : '';
}

/** BAM has room for 65,535 operations, so `minimap2 -L` puts a longer CIGAR into the tag `CG`, as BAM's numbers. */
function wholeCigar(cigar: string, tags: Tags): string {
  if (tags.CG === undefined || !STAND_IN.test(cigar)) return cigar;
  const [, ...numbers] = (takeText(tags, 'CG') ?? '').split(',').map(Number);
  return numbers.map((number) => `${Math.floor(number / 16)}${BAM_CODES[number % 16] ?? '?'}`).join('');
}

function readAlignment(context: Context, cigar: string, sequence: string | undefined, tags: Tags): Alignment {
  const all = parseCigar(cigar, isFromDiamond(tags) ? 'MID/\\' : 'MIDNSHP') ?? [];
  if (!CLIPS_OUTSIDE.test(all.map(({ code }) => code).join('')) || lengthOf(all, 'MIDSH') > LONGEST_ALIGNMENT) {
    context.fail('MALFORMED', `the CIGAR cannot be read: ${quote(cigar)}`);
  }
  const shown = lengthOf(all, 'MIS');
  if (sequence !== undefined && sequence.length !== shown) {
    context.fail('MALFORMED', `SEQ has ${sequence.length} letters, but the CIGAR tells of ${shown}`);
  }
  const operations: Operation[] = [];
  for (const { code, length } of all) if (!'HSP'.includes(code)) addOperation(operations, code, length);
  const leading = all.slice(
    0,
    all.findIndex(({ code }) => !'HS'.includes(code)),
  );
  const [clippedBefore, first] = [lengthOf(leading, 'HS'), lengthOf(leading, 'S')];
  const letters = sequence?.slice(first, first + lengthOf(operations, 'MI'));
  return {
    cigar,
    operations,
    clippedBefore,
    clippedAfter: lengthOf(all, 'HS') - clippedBefore,
    // `=` stands for the letter of the reference, which the file does not have.
    letters: letters && !/[=.]/.test(letters) ? letters : undefined,
  };
}
