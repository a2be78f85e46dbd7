import { readCount } from '../../kit/numbers.js';
import { quote, splitTitle } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
import type { Search } from './hsp.js';
import { readPairwise, SCORE_LINE } from './pairwise.js';
import { endsAlignment, type Input, otherLayout, unexpected } from './program.js';
import { readTagged } from './tagged.js';

const LENGTH = /\((\d+) (?:aa|nt)\)$/;

/** Reads a hit from its `>>` line, with the further HSPs that each follow a `>--`. */
export function* readHit(input: Input, search: Search, listedLength: number | undefined): Reading {
  const title = yield* readTitle(input);
  const tagged = input.line.startsWith('; ');
  const sized = tagged ? undefined : (LENGTH.exec(title) ?? input.fail('MALFORMED', "the hit's length is missing"));
  const text = title.slice(0, sized?.index);
  const length = sized && readCount(input, sized[1], "the hit's length");
  // The title is cut to the page's width, and a shorter one would have more blanks after it.
  if (sized && /^\S{30,} {2}$/.test(text)) warnOfCutName(input, text.trimEnd());

  for (let first = true; ; first = false) {
    const { hsp, hitLength } = yield* length === undefined
      ? readTagged(input, search, listedLength)
      : readPairwise(input, search, length);
    if (first) input.emit({ type: 'hitStart', hit: { ...splitTitle(text), length: hitLength } });
    input.emit({ type: 'hsp', hsp });
    if (input.line !== '>--') break;
    yield;
  }
  input.emit({ type: 'hitEnd' });
}

/** `-L` wraps the title at blanks. */
function* readTitle(input: Input): Reading<string> {
  let title = input.line.slice(2);
  for (yield; !input.line.startsWith('; ') && !SCORE_LINE.test(input.line); yield) {
    if (input.line.includes(' overlap (')) otherLayout(input);
    if (input.line === '' || endsAlignment(input.line)) unexpected(input, "the hit's scores");
    title += ` ${input.line.trimStart()}`;
  }
  return title;
}

/** Tells that a name fills all the room that the report has for it. */
export function warnOfCutName(input: Input, name: string, line?: number): void {
  input.warn('CUT_NAME', `the report may have cut the name ${quote(name)}. Alignments of -m 10 have it whole`, line);
}
