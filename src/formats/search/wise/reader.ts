import type { SearchEvent } from '../../../model/search/events.js';
import { Grouping } from '../../kit/mapping/grouping.js';
import { sizeOf } from '../../kit/mapping/positions.js';
import { readNumber } from '../../kit/numbers.js';
import type { Head, LineInput, LineReader, Reading, Verdict } from '../../reader.js';
import { type Exon, exonHsp, GENE_LINE, readGenes } from './genes.js';

type Input = LineInput<SearchEvent>;

/** What the sections before a gene structure have said. Which of them are there depends on genewise's options. */
interface Known {
  version?: string;
  query?: string;
  target?: string;
  bits?: number;
  /** An alignment has begun, and its gene structure is still to come. */
  owesGenes?: boolean;
}

const BANNER = /^genewise \$Name: ?(?:wise(\d[\d-]*) )?/;
const QUERY = /^Query (?:protein|model): +(\S+)/;
const TARGET = /^Target Sequence:? +(\S+)/;
const SCORE = /^Score (\S+) bits over entire alignment/;
const SUMMARY_TITLES = /^Bits +Query +start +end +Target +start +end /;
/** The first row of the drawn alignment, which has 15 letters of each name. */
const DRAWN_ROW = /^(\S{1,15}) *-?\d+ /;
const DRAWN_NAME_WIDTH = 15;
const DIVIDER = '//';

/** Reads genewise's `-genesf`, and takes names and scores from the sections around it. */
export const wiseReader: LineReader<SearchEvent> = { detect, read };

function detect({ lines: [first = '', second = ''] }: Head): Verdict {
  const startsWithGenes = first === 'Gene 1' && GENE_LINE.test(second);
  const isTitle = first === 'genewise output' || first.startsWith('Wise2 - database searching mode');
  return BANNER.test(first) || SUMMARY_TITLES.test(first) || isTitle || startsWithGenes ? 'sure' : 'no';
}

function* read(input: Input): Reading {
  const grouping = new Grouping(input);
  let known: Known = {};
  let closed = true;
  for (; !input.done; yield) {
    const banner = BANNER.exec(input.line);
    if (banner) {
      checkEnding(input, known, closed);
      grouping.end();
      known = { version: banner[1]?.replaceAll('-', '.'), owesGenes: true };
    } else if (GENE_LINE.test(input.line)) addHit(input, grouping, known, yield* readGenes(input));
    else if (SUMMARY_TITLES.test(input.line)) yield* readSummary(input, known);
    else if (SCORE.test(input.line)) yield* readDrawing(input, known);
    // An alignment that predicts no gene leaves its section empty.
    else if (closed && input.line === DIVIDER) known.owesGenes = false;
    else readParameter(input, known);
    if (input.line !== '') closed = input.line === DIVIDER;
  }
  checkEnding(input, known, closed);
  grouping.end();
}

/** Any other line belongs to a section that repeats the gene structure in another form, such as `-gff` or `-pep`. */
function readParameter(input: Input, known: Known): void {
  if (input.line.startsWith('Program: genewisedb')) {
    input.fail('UNSUPPORTED', 'genewisedb has no -genesf. Run genewise -genesf on the pairs that it found');
  }
  known.query = QUERY.exec(input.line)?.[1] ?? known.query;
  known.target = TARGET.exec(input.line)?.[1] ?? known.target;
}

function* readSummary(input: Input, known: Known): Reading {
  yield;
  const [bits, query, , , target] = input.line.trimStart().split(/ +/);
  Object.assign(known, { bits: readNumber(input, bits, 'the score'), query, target, owesGenes: true });
}

/** Reads `-pretty` up to its divider, for the score and for names that no other section gave. */
function* readDrawing(input: Input, known: Known): Reading {
  known.bits = readNumber(input, SCORE.exec(input.line)?.[1], 'the score');
  known.owesGenes = true;
  const names: string[] = [];
  for (yield; input.line !== DIVIDER; yield) {
    if (BANNER.test(input.line)) input.fail('TRUNCATED', 'a report ends inside its alignment');
    if (names.length < 2 && DRAWN_ROW.test(input.line)) names.push(input.line.slice(0, DRAWN_NAME_WIDTH).trimEnd());
  }
  // The parameters, where the names are whole, come with the banner.
  const [query, target] = names;
  const cut = (name: string | undefined): string | undefined => name?.slice(0, DRAWN_NAME_WIDTH);
  if (!query || !target || (cut(known.query) === query && cut(known.target) === target)) return;
  Object.assign(known, { query, target });
  if (names.some((name) => name.length === DRAWN_NAME_WIDTH)) {
    input.warn('CUT_NAME', `-pretty cuts names to ${DRAWN_NAME_WIDTH} letters. Run genewise with -para for whole ones`);
  }
}

/** The section of `-genes` looks like that of `-genesf`, but has no positions on the protein and so gives no exons. */
function addHit(input: Input, grouping: Grouping, known: Known, exons: readonly Exon[]): void {
  const { version, query, target, bits } = known;
  if (query === undefined || target === undefined) {
    input.fail('UNSUPPORTED', 'no section before the genes names the sequences. Run genewise with -para or -sum');
  }
  known.owesGenes = exons.length === 0;
  if (known.owesGenes) return;
  known.bits = undefined;
  grouping.result({ algorithm: 'GENEWISE', algorithmVersion: version, query: { name: query } });
  grouping.splicedHit(
    { name: target, bits },
    exons.map((exon) => exonHsp(exon, sizeOf(input, target))),
  );
}

function checkEnding(input: Input, known: Known, closed: boolean): void {
  if (!closed) input.fail('TRUNCATED', `the report ends without its ${DIVIDER}`);
  if (known.owesGenes) {
    input.fail(
      'TRUNCATED',
      'no gene structure with "Supporting" lines: the report is cut, or was made without -genesf',
    );
  }
}
