import type { SearchEvent } from '../../../model/search/events.js';
import { quote } from '../../kit/text.js';
import type { Head, LineInput, LineReader, Reading, Verdict } from '../../reader.js';
import { Collector } from './collector.js';
import { DISPLAY_START, ROW, readBlocks, readHeader } from './display.js';
import { parseSummary, summaryForm } from './summary.js';

type Input = LineInput<SearchEvent>;

/** What has been seen of one run of exonerate. */
interface Run {
  /** With a banner comes an ending. Both are missing with `--verbose 0`, and after `grep`. */
  hasBanner?: boolean;
  hasAlignments?: boolean;
  /** The first line that is neither exonerate's own nor within a GFF dump. */
  strayLine?: number;
  hasGff?: boolean;
}

const BANNER = /^Command line: \[/;
const ENDING = '-- completed exonerate analysis';
const SUMMARY = /(?<!\s)(?:sugar|cigar|vulgar): \S+ \d+ \d+ [-+.] \S+ \d+ \d+ [-+.] /;
/** The comments and rows of a GFF dump, which repeats what the alignment says. */
const GFF = /^(?:#|[^\t]+\texonerate:)/;
/** Lines that say nothing of alignments: the host, and messages from standard error. */
const ASIDE = /^(?:$|Hostname: \[|\*\* |Message: )/;

/** Reads exonerate's report. It may go through the targets in order, so a query that returns is no oddity. */
export const exonerateReader: LineReader<SearchEvent> = { detect, mayBeEmpty: true, read };

function detect({ lines }: Head): Verdict {
  const at = lines.findIndex((line) => !ASIDE.test(line));
  const [first = '', second = ''] = lines.slice(at, at + 2);
  const isBanner = BANNER.test(first) && (first.includes('exonerate') || second.startsWith('Hostname: ['));
  return isBanner || DISPLAY_START.test(first) || first.search(SUMMARY) === 0 ? 'sure' : 'no';
}

function* read(input: Input): Reading {
  const collector = new Collector(input);
  let run: Run = {};
  while (!input.done) {
    const line = ownPart(input.line);
    const form = summaryForm(line);
    if (line !== input.line) run.strayLine ??= input.lineNumber;
    if (DISPLAY_START.test(line)) {
      yield* readDisplay(input, collector);
      run.hasAlignments = true;
      continue;
    }
    if (form) {
      collector.expect(form);
      collector.add(parseSummary(input, form, line));
      run.hasAlignments = true;
    } else if (line === ENDING || BANNER.test(line)) {
      endRun(input, collector, run);
      run = { hasBanner: line !== ENDING };
    } else if (ROW.test(line)) input.fail('MALFORMED', `a row stands outside any alignment: ${quote(line)}`);
    else if (GFF.test(line)) run.hasGff = true;
    else if (!ASIDE.test(line)) run.strayLine ??= input.lineNumber;
    yield;
  }
  endRun(input, collector, run);
}

/** Text of `--ryo` that lacks a line end runs into what exonerate prints next. */
function ownPart(line: string): string {
  if (line.endsWith(ENDING)) return ENDING;
  return BANNER.test(line) ? line : line.slice(Math.max(0, line.search(SUMMARY)));
}

function* readDisplay(input: Input, collector: Collector): Reading {
  collector.expect('display');
  const alignment = yield* readHeader(input);
  collector.open(alignment);
  yield* readBlocks(input, alignment);
  collector.add(alignment);
}

function endRun(input: Input, collector: Collector, run: Run): void {
  collector.flush();
  if (run.hasBanner && !input.line.endsWith(ENDING))
    input.fail('TRUNCATED', `the report ends without ${quote(ENDING)}`);
  const hasOtherText = run.hasGff || run.strayLine !== undefined;
  if (run.hasBanner && hasOtherText && !run.hasAlignments) {
    input.fail(
      'UNSUPPORTED',
      'the report has only GFF or --ryo text. Run exonerate with --showalignment or --showvulgar',
    );
  }
  if (hasOtherText && !run.hasAlignments) input.fail('MALFORMED', 'the text has no alignment of exonerate');
  if (run.strayLine !== undefined)
    input.warn('STRAY_TEXT', 'skipped text that is no alignment, such as that of --ryo', run.strayLine);
  collector.end();
}
