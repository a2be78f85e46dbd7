import type { SearchEvent } from '../../../model/search/events.js';
import { skipBlankLines } from '../../kit/blank-lines.js';
import { Grouping } from '../../kit/mapping/grouping.js';
import { quote } from '../../kit/text.js';
import type { Head, LineInput, LineReader, Reading, Verdict } from '../../reader.js';
import { RULER, readDisplay } from './display.js';
import { LAV_START, readLav } from './lav.js';
import { type Exon, entitle, exonHsp, type Pair, resultOf } from './pair.js';

type Input = LineInput<SearchEvent>;

const SEQUENCE = /^seq([12]) = (.+), (\d{1,15}) bp$/;
const EXON = /^(\d+)-(\d+) +\((\d+)-(\d+)\) +(\d{1,3})%(?: +(->|<-|--|==))?$/;
const EXON_FILE = /^[<>] \d+ \d+ \S/;

/** Reads sim4's output with A=0 to A=4. */
export const sim4Reader: LineReader<SearchEvent> = {
  detect,
  *read(input): Reading {
    const grouping = new Grouping(input);
    yield* skipBlankLines(input);
    while (!input.done) {
      if (EXON_FILE.test(input.line)) {
        input.fail('UNSUPPORTED', "sim4's exon file (A=5) lacks the positions on the transcript. Run sim4 with A=4");
      }
      yield* input.line === LAV_START ? readLav(input, grouping) : readComparison(input, grouping);
      yield* skipBlankLines(input);
    }
    grouping.end();
  },
};

function detect({ lines: [first = '', second = '', , fourth = ''] }: Head): Verdict {
  const isLav = first === LAV_START && /^ +"\S*sim4\S* /.test(fourth);
  const isExonFile = EXON_FILE.test(first) && /^\+? ?\d+ \d+$/.test(second);
  return SEQUENCE.exec(first)?.[1] === '1' || isLav || isExonFile ? 'sure' : 'no';
}

function* readComparison(input: Input, grouping: Grouping): Reading {
  const pair = yield* readPair(input);
  grouping.result(resultOf(pair));
  const listed = yield* readExons(input);
  yield* skipBlankLines(input);
  const drawn = RULER.test(input.line) ? yield* readDisplay(input) : [];
  if (pair.titled && listed.length > 0 && drawn.length === 0) input.fail('MALFORMED', 'no alignment follows the exons');
  const exons = listed.length > 0 && drawn.length > 0 ? withRows(input, listed, drawn) : [...listed, ...drawn];
  if (exons.length === 0 && pair.reversed) input.fail('MALFORMED', 'no exon follows "(complement)"');
  if (exons.some(({ query, hit }) => query.start === undefined || hit.start === undefined)) {
    input.warn(
      'UNPLACED_EXON',
      'with A=1, sim4 does not show where a short exon lies. Run it with A=4 for all positions',
    );
  }
  if (exons.length > 0)
    grouping.splicedHit(
      pair.hit,
      exons.map((exon) => exonHsp(input, pair, exon)),
    );
}

function* readPair(input: Input): Reading<Pair> {
  const first = parseSequence(input, '1');
  yield;
  const second = parseSequence(input, '2');
  const pair: Pair = {
    query: { name: first.name ?? first.file, length: first.length },
    hit: { name: second.name ?? second.file, length: second.length },
    database: second.file,
  };
  yield;
  yield* skipBlankLines(input);
  if (input.line.startsWith('>') && !EXON_FILE.test(input.line)) {
    const queryTitle = input.line;
    yield;
    if (!input.line.startsWith('>')) input.fail('MALFORMED', 'the title of seq2 is missing');
    entitle(pair, queryTitle, input.line);
    yield;
    yield* skipBlankLines(input);
  }
  if (input.line === '(complement)') {
    // sim4 turns the shorter sequence round, but always the second with A=4, which alone shows titles.
    pair.reversed = !pair.titled && first.length < second.length ? 'query' : 'hit';
    yield;
    yield* skipBlankLines(input);
  }
  return pair;
}

/** `seq2 = file (name), 479 bp`. Older versions leave the `>` on the name. */
function parseSequence(input: Input, number: string): { file: string; name?: string; length: number } {
  const [, found, label = '', length] = SEQUENCE.exec(input.line) ?? [];
  if (found !== number) input.fail('MALFORMED', `expected "seq${number} = …", found ${quote(input.line)}`);
  const open = label.endsWith(')') ? label.lastIndexOf(' (') : -1;
  if (open < 0) return { file: label, length: Number(length) };
  const name = label.slice(open + 2, -1).replace(/^>/, '');
  return { file: label.slice(0, open), name: name || undefined, length: Number(length) };
}

function* readExons(input: Input): Reading<Exon[]> {
  const exons: Exon[] = [];
  for (let goesOn = EXON.test(input.line); goesOn; yield) {
    const [, queryStart, queryEnd, hitStart, hitEnd, percent, junction] =
      EXON.exec(input.line) ?? input.fail('MALFORMED', `expected a further exon, found ${quote(input.line)}`);
    exons.push({
      query: { start: Number(queryStart), end: Number(queryEnd) },
      hit: { start: Number(hitStart), end: Number(hitEnd) },
      extra: junction ? { pident: Number(percent), junction } : { pident: Number(percent) },
    });
    goesOn = junction !== undefined;
  }
  return exons;
}

function withRows(input: Input, listed: readonly Exon[], drawn: readonly Exon[]): Exon[] {
  if (listed.length !== drawn.length) {
    input.fail('MALFORMED', `${listed.length} exons are listed, but the alignment shows ${drawn.length}`);
  }
  return listed.map(({ query, hit, extra }, index) => ({
    query: { ...query, sequence: drawn[index]?.query.sequence },
    hit: { ...hit, sequence: drawn[index]?.hit.sequence },
    extra,
  }));
}
