import type { SearchEvent } from '../../../model/search/events.js';
import type { Side, Strand } from '../../../model/search/records.js';
import { readCount, readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { LineInput } from '../../reader.js';
import { type Alignment, checkSteps, type Step, type Stretch, translatedSide, translatedStep } from './alignment.js';

type Input = LineInput<SearchEvent>;
type SummaryForm = Exclude<Alignment['form'], 'display'>;

const STRANDS = new Map<string, Strand>([
  ['+', 1],
  ['-', -1],
  ['.', 0],
]);
const VULGAR_KINDS = new Map<string, Step['kind']>([
  ['M', 'match'],
  ['C', 'match'],
  ['G', 'gap'],
  ['S', 'splitCodon'],
  ['F', 'frameshift'],
  ['5', 'skip'],
  ['I', 'skip'],
  ['3', 'skip'],
  ['N', 'skip'],
]);

/** Which of the one-line forms a line is, if any. */
export function summaryForm(line: string): SummaryForm | undefined {
  return /^(sugar|cigar|vulgar):/.exec(line)?.[1] as SummaryForm | undefined;
}

/** The alignment of a line in one of those forms. */
export function parseSummary(input: Input, form: SummaryForm, line: string): Alignment {
  const words = line.split(/[ \t]+/);
  const query = parseStretch(input, words.slice(1, 5));
  const hit = parseStretch(input, words.slice(5, 9));
  const alignment: Alignment = { form, query, hit, score: readNumber(input, words[9], 'the score') };
  if (form === 'cigar') alignment.steps = cigarSteps(input, words.slice(10), translatedSide(alignment));
  if (form === 'vulgar') alignment.steps = vulgarSteps(input, words.slice(10), translatedSide(alignment));
  checkSteps(input, alignment);
  return alignment;
}

function parseStretch(input: Input, [name = '', first, last, sign = '']: string[]): Stretch {
  const from = readCount(input, first, 'a start');
  const to = readCount(input, last, 'an end');
  const strand = STRANDS.get(sign) ?? input.fail('MALFORMED', `the strand is not +, - or a dot: ${quote(sign)}`);
  if (from > to && strand !== -1)
    input.fail('MALFORMED', `the positions of ${name} descend, but its strand is ${sign}`);
  return { name, from, to, strand };
}

function vulgarSteps(input: Input, words: readonly string[], translated: Side | undefined): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < words.length; at += 3) {
    const code = words[at] ?? '';
    let kind = VULGAR_KINDS.get(code) ?? input.fail('MALFORMED', `unknown vulgar operation ${quote(code)}`);
    // Between two DNA sequences, base pairs with base whatever the codons are.
    if (!translated && kind === 'splitCodon') kind = 'match';
    if (!translated && kind === 'frameshift') kind = 'gap';
    const query = readCount(input, words[at + 1], 'a length on the query');
    const hit = readCount(input, words[at + 2], 'a length on the target');
    const fits = query * (translated === 'hit' ? 3 : 1) === hit * (translated === 'query' ? 3 : 1);
    if (kind === 'match' && !fits) input.fail('MALFORMED', `a match cannot pair ${query} letters with ${hit}`);
    steps.push({ kind, query, hit });
  }
  return steps;
}

function cigarSteps(input: Input, words: readonly string[], translated: Side | undefined): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < words.length; at += 2) {
    const code = words[at] ?? '';
    const length = readCount(input, words[at + 1], 'the length of an operation');
    if (code === 'I') steps.push({ kind: 'gap', query: length, hit: 0 });
    else if (code === 'D') steps.push({ kind: 'gap', query: 0, hit: length });
    else if (code !== 'M') input.fail('MALFORMED', `unknown cigar operation ${quote(code)}`);
    else if (!translated) steps.push({ kind: 'match', query: length, hit: length });
    else {
      // M counts bases, and takes in the rest of a codon that the intron before it split.
      const rest = length % 3;
      if (rest > 0) steps.push(translatedStep('gap', translated, rest, 1));
      steps.push(translatedStep('match', translated, length - rest, (length - rest) / 3));
    }
  }
  return steps;
}
