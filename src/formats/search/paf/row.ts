import { PAF_COLUMNS } from '../../../kernel/layout.js';
import { lengthOf, type Operation, parseCigar } from '../../../model/search/cigar.js';
import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { HitHeader, ResultHeader } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import { frameAt } from '../../kit/hsp/frames.js';
import { addGaps, hasIntrons, type PlacedHsp, turned } from '../../kit/mapping/gapped.js';
import { checked } from '../../kit/mapping/positions.js';
import { isFromDiamond, readTags, takeScores, takeText } from '../../kit/mapping/tags.js';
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
  if (cells.length < PAF_COLUMNS) {
    context.fail(
      'MALFORMED',
      `a line of PAF has at least ${PAF_COLUMNS} columns with tabs between, not ${cells.length}`,
    );
  }
  const count = (column: number): number => readCount(context, cells[column - 1], `column ${column}`);
  const query = { name, length: count(2) };
  if (strand === '*' && target === '*') return { result: { query } };
  if (strand !== '+' && strand !== '-') context.fail('MALFORMED', `the strand is ${quote(strand)}, not + or -`);

  const hit = { name: target, length: count(7) };
  const tags = readTags(context, cells.slice(PAF_COLUMNS));
  const isDiamond = isFromDiamond(tags);
  // DIAMOND gives the last position, counted from 0, where PAF has the one after it.
  const sideAt = (column: number, size: number, sign: 1 | -1): PlacedHsp['query'] => {
    const { start, end } = checked(
      context,
      { start: count(column) + 1, end: count(column + 1) + Number(isDiamond) },
      size,
    );
    return { start, end, strand: sign };
  };
  const { evalue, bits, score } = takeScores(context, tags);
  const [identical, length] = [count(10), count(11)];
  if (identical > length) context.fail('MALFORMED', 'column 10 counts more matches than column 11 has');
  tags.mapq = count(12);
  const [onQuery, onHit] = [sideAt(3, query.length, 1), sideAt(8, hit.length, strand === '-' ? -1 : 1)];
  const hsp: PlacedHsp = { evalue, bits, score, length, identical, query: onQuery, hit: onHit, extra: tags };
  if (isDiamond) return { result: { algorithm: placeOnProtein(hsp, query.length), query }, match: { hit, hsp } };
  hsp.conserved = identical;
  addAlignment(context, hsp);
  return { result: { query }, match: { hit, hsp } };
}

/** DIAMOND's hits are proteins, so the strand is the query's. Returns the program, which only the positions tell. */
function placeOnProtein({ query, hit, length = 0 }: PlacedHsp, queryLength: number): string {
  const translated = spanLength(query) > length;
  query.strand = translated ? hit.strand : 0;
  query.frame = frameAt(query, queryLength);
  hit.strand = 0;
  return translated ? 'BLASTX' : 'BLASTP';
}

/** Adds what the tags `cg` and `cs` show of the alignment. */
function addAlignment(context: Context, hsp: PlacedHsp): void {
  const tags = hsp.extra;
  const [cg, cs] = [takeText(tags, 'cg'), tags.cs?.toString()];
  const refuse = (tag: string, text: string): never =>
    context.fail('MALFORMED', `the tag ${tag} cannot be read: ${quote(text)}`);
  const differences = cs === undefined ? undefined : (parseDifferences(cs) ?? refuse('cs', cs));
  const forward = cg === undefined ? differences?.operations : (parseCigar(cg, 'MIDN') ?? refuse('cg', cg));
  if (!forward) return;
  checkFit(context, forward, hsp);
  if (differences && cg !== undefined) checkFit(context, differences.operations, hsp);
  const isReversed = hsp.hit.strand === -1;
  addGaps(hsp, isReversed ? forward.toReversed() : forward);
  if (!differences?.rows) return;
  const rows = isReversed ? turned(differences.rows) : differences.rows;
  hsp.query.sequence = rows.query;
  if (!hasIntrons(forward)) hsp.hit.sequence = rows.hit;
  delete tags.cs;
}

function checkFit(context: Context, operations: readonly Operation[], { query, hit, identical = 0 }: PlacedHsp): void {
  const covered = `${lengthOf(operations, 'MI')} and ${lengthOf(operations, 'MDN')}`;
  const spanned = `${spanLength(query)} and ${spanLength(hit)}`;
  if (covered !== spanned) {
    const reason = `the alignment covers ${covered} bases of the query and the target, but the positions span ${spanned}`;
    context.fail('MALFORMED', reason);
  }
  if (identical > lengthOf(operations, 'M')) {
    context.fail('MALFORMED', 'column 10 counts more matches than the alignment has pairs');
  }
}
