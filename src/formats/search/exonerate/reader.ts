import type { SearchEvent } from '../../../model/search/events.js';
import type { Head, LineInput, LineReader, Reading, Verdict } from '../../reader.js';
import { quote } from '../../text.js';
import { Collector } from './collector.js';
import { DISPLAY_START, ROW, readBlocks, readHeader } from './display.js';
import { parseSummary, summaryForm } from './summary.js';

type Input = LineInput<SearchEvent>;

/** What has been seen of one run of exonerate. */
interface Run {
  /** With a banner comes an ending. Both are missing with `--verbose 0`, and after `grep`. */
  hasBanner?: boolean;
  hasAlignments?: boolean;
  hasOtherText?: boolean;
}

const BANNER = /^Command line: \[/;
const ENDING = '-- completed exonerate analysis';
const SUMMARY = /^(?:sugar|cigar|vulgar): \S+ \d+ \d+ [-+.] \S+ \d+ \d+ [-+.] /;
/** Lines that say nothing of alignments: the host, and messages from standard error. */
const ASIDE = /^(?:$|Hostname: \[|\*\* |Message: )/;

/** Reads exonerate's report. It may go through the targets in order, so a query that returns is no oddity. */
export const exonerateReader: LineReader<SearchEvent> = { detect, mayBeEmpty: true, read };

function detect({ lines: [first = '', second = ''] }: Head): Verdict {
  const isBanner = BANNER.test(first) && (first.includes('exonerate') || second.startsWith('Hostname: ['));
  return isBanner || DISPLAY_START.test(first) || SUMMARY.test(first) ? 'sure' : 'no';
}

function* read(input: Input): Reading {
  const collector = new Collector(input);
  let run: Run = {};
  while (!input.done) {
    const { line } = input;
    const form = summaryForm(line);
    if (DISPLAY_START.test(line)) {
      yield* readDisplay(input, collector);
      run.hasAlignments = true;
      continue;
    }
    if (form) {
      collector.expect(form);
      collector.add(parseSummary(input, form));
      run.hasAlignments = true;
    } else if (line === ENDING || BANNER.test(line)) {
      endRun(input, collector, run);
      run = { hasBanner: line !== ENDING };
    } else if (ROW.test(line)) input.fail('MALFORMED', `a row stands outside any alignment: ${quote(line)}`);
    // GFF dumps and the user's own text from --ryo repeat what the alignments say.
    else if (!ASIDE.test(line)) run.hasOtherText = true;
    yield;
  }
  endRun(input, collector, run);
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
  if (run.hasBanner && input.line !== ENDING) input.fail('TRUNCATED', `the report ends without ${quote(ENDING)}`);
  if (run.hasBanner && run.hasOtherText && !run.hasAlignments) {
    input.fail(
      'UNSUPPORTED',
      'the report has only GFF or --ryo text. Run exonerate with --showalignment or --showvulgar',
    );
  }
  if (run.hasOtherText && !run.hasAlignments) input.fail('MALFORMED', 'the text has no alignment of exonerate');
  collector.end();
}
