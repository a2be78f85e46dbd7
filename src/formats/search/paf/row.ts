import { lengthOf, type Operation, parseCigar } from '../../../model/search/cigar.js';
import type { AlignedRows, HspInit, SearchEvent } from '../../../model/search/events.js';
import type { HitHeader, ResultHeader, Span } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import { frameAt } from '../../kit/hsp/frames.js';
import { gappedParts, hasIntrons, type Sides, turned } from '../../kit/mapping/gapped.js';
import { checked } from '../../kit/mapping/positions.js';
import { isFromDiamond, readTags, type Tags, takeScores, takeText } from '../../kit/mapping/tags.js';
import { readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { ReadContext } from '../../reader.js';
import { parseDifferences } from './differences.js';

type Context = ReadContext<SearchEvent>;

/** A line of PAF. One for a query that was not mapped has no match. */
export interface Row {
  result: ResultHeader;
  match?: { hit: HitHeader; hsp: HspInit };
}

const COLUMNS = 12;
/** For a query without hits, DIAMOND writes a line of SAM. */
const DIAMOND_UNALIGNED = /^([^\t]+)\t4\t\*\t0\t255\t\*\t\*\t0\t0\t\*\t\*$/;
const FIXED_COLUMNS = /^([^\t]+)(?:\t\d+){3}\t[-+*]\t[^\t]+(?:\t\d+){6}(?:\s|$)/;

/** The query of a line that has the look of a row. */
export function queryOfRow(line: string): string | undefined {
  return (FIXED_COLUMNS.exec(line) ?? DIAMOND_UNALIGNED.exec(line))?.[1];
}

/** Reads a line of PAF. */
export function parseRow(context: Context, line: string): Row {
  const cells = line.split('\t');
  const [name = '', , , , strand = '', target = ''] = cells;
  if (DIAMOND_UNALIGNED.test(line)) return { result: { query: { name } } };
  if (cells.length < COLUMNS) {
    context.fail('MALFORMED', `a line of PAF has at least ${COLUMNS} columns with tabs between, not ${cells.length}`);
  }
  const count = (column: number): number => readCount(context, cells[column - 1], `column ${column}`);
  const query = { name, length: count(2) };
  if (strand === '*' && target === '*') return { result: { query } };
  if (strand !== '+' && strand !== '-') context.fail('MALFORMED', `the strand is ${quote(strand)}, not + or -`);

  const hit = { name: target, length: count(7) };
  const tags = readTags(context, cells.slice(COLUMNS));
  const isDiamond = isFromDiamond(tags);
  // DIAMOND gives the last position, counted from 0, where PAF has the one after it.
  const spanAt = (column: number, size: number): Span =>
    checked(context, { start: count(column) + 1, end: count(column + 1) + Number(isDiamond) }, size);
  const sign = strand === '-' ? -1 : 1;
  const sides: Sides = {
    query: { ...spanAt(3, query.length), strand: 1 },
    hit: { ...spanAt(8, hit.length), strand: sign },
  };
  const counts = { ...takeScores(context, tags), identical: count(10), length: count(11) };
  if (counts.identical > counts.length) context.fail('MALFORMED', 'column 10 counts more matches than column 11 has');
  tags.mapq = count(12);
  if (!isDiamond) {
    const hsp = { ...counts, conserved: counts.identical, ...alignmentOf(context, tags, sides, counts.identical) };
    return { result: { query }, match: { hit, hsp } };
  }
  const translated = spanLength(sides.query) > counts.length;
  sides.hit.strand = 0;
  sides.query.strand = translated ? sign : 0;
  if (translated) sides.query.frame = frameAt(sides.query, query.length);
  const result = { algorithm: translated ? 'BLASTX' : 'BLASTP', query };
  return { result, match: { hit, hsp: { ...counts, ...sides, extra: tags } } };
}

/** The sides, with what the tags `cg` and `cs` show of the alignment. */
function alignmentOf(context: Context, tags: Tags, sides: Sides, identical: number): HspInit {
  const [cg, cs] = [takeText(tags, 'cg'), tags.cs?.toString()];
  const refuse = (tag: string, text: string): never =>
    context.fail('MALFORMED', `the tag ${tag} cannot be read: ${quote(text)}`);
  const differences = cs === undefined ? undefined : (parseDifferences(cs) ?? refuse('cs', cs));
  const forward = cg === undefined ? differences?.operations : (parseCigar(cg, 'MIDN') ?? refuse('cg', cg));
  if (!forward) return { ...sides, extra: tags };
  checkFit(context, forward, sides, identical);
  if (differences && cg !== undefined) checkFit(context, differences.operations, sides, identical);

  const isReversed = sides.hit.strand === -1;
  const { cigar, ...parts } = gappedParts(isReversed ? forward.toReversed() : forward, sides);
  const shown: AlignedRows = differences?.rows ?? {};
  if (differences?.rows) delete tags.cs;
  if (hasIntrons(forward)) shown.hit = undefined;
  const rows = isReversed ? turned(shown) : shown;
  const query = { ...sides.query, sequence: rows.query };
  return { ...parts, query, hit: { ...sides.hit, sequence: rows.hit }, extra: { ...tags, cigar } };
}

function checkFit(context: Context, operations: readonly Operation[], sides: Sides, identical: number): void {
  const covered = `${lengthOf(operations, 'MI')} and ${lengthOf(operations, 'MDN')}`;
  const spanned = `${spanLength(sides.query)} and ${spanLength(sides.hit)}`;
  if (covered !== spanned) {
    const reason = `the alignment covers ${covered} bases of the query and the target, but the positions span ${spanned}`;
    context.fail('MALFORMED', reason);
  }
  if (identical > lengthOf(operations, 'M')) {
    context.fail('MALFORMED', 'column 10 counts more matches than the alignment has pairs');
  }
}
