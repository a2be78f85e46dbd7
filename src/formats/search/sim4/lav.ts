import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { Block } from '../../../model/search/records.js';
import { spanLength } from '../../../model/search/spans.js';
import { skipBlankLines } from '../../kit/blank-lines.js';
import { chainCounts, extentOf } from '../../kit/mapping/blocks.js';
import type { Grouping } from '../../kit/mapping/grouping.js';
import { quote } from '../../kit/text.js';
import type { LineInput, Reading } from '../../reader.js';
import { entitle, forwardSpan, type Pair, resultOf } from './pair.js';

type Input = LineInput<SearchEvent>;

/** The first line of each comparison with A=2. */
export const LAV_START = '#:lav';
/** A minus after the second file marks a complement match, whichever sequence was turned round. */
const SEQUENCE = /^"(.+?)-?" 1 (\d{1,15})$/;
const BLOCK = /^l (\d+) (\d+) (\d+) (\d+) \d+$/;
const SUMMARY = /^(?:s -?\d+|[be] \d+ \d+)$/;

/** Reads one comparison in the lav layout. It does not mark introns, so each `a` stanza is one HSP with blocks. */
export function* readLav(input: Input, grouping: Grouping): Reading {
  yield;
  yield* readStanza(input, 'd');
  const pair = parsePair(input, yield* readStanza(input, 's'));
  const [queryTitle = '', hitTitle = ''] = (yield* readStanza(input, 'h')).map((line) => line.slice(1, -1));
  entitle(pair, queryTitle, hitTitle.replace(/ \(reverse complement\)$/, ''));
  grouping.result(resultOf(pair));
  yield* skipBlankLines(input);
  if (input.line === '(complement)') {
    pair.reversed = pair.query.length < pair.hit.length ? 'query' : 'hit';
    yield;
  }
  const hsps: HspInit[] = [];
  while (input.line === 'a {') hsps.push(parseAlignment(input, pair, yield* readStanza(input, 'a')));
  if (hsps.length > 0) grouping.splicedHit(pair.hit, hsps);
  else if (pair.reversed) input.fail('MALFORMED', 'no alignment follows "(complement)"');
}

function* readStanza(input: Input, name: string): Reading<string[]> {
  yield* skipBlankLines(input);
  if (input.line !== `${name} {`) input.fail('MALFORMED', `expected "${name} {", found ${quote(input.line)}`);
  const lines: string[] = [];
  for (yield; input.line !== '}'; yield) lines.push(input.line.trimStart());
  yield;
  return lines;
}

function parsePair(input: Input, lines: readonly string[]): Pair {
  const [, queryFile, queryLength] = SEQUENCE.exec(lines[0] ?? '') ?? [];
  const [, hitFile, hitLength] = SEQUENCE.exec(lines[1] ?? '') ?? [];
  if (!queryFile || !hitFile) input.fail('MALFORMED', 'the "s" stanza does not give two files with their lengths');
  return {
    query: { name: queryFile, length: Number(queryLength) },
    hit: { name: hitFile, length: Number(hitLength) },
    database: hitFile,
  };
}

function parseAlignment(input: Input, pair: Pair, lines: readonly string[]): HspInit {
  const blocks = lines.filter((line) => !SUMMARY.test(line)).flatMap((line) => parseBlock(input, pair, line));
  if (blocks.length === 0) input.fail('MALFORMED', 'an "a" stanza has no blocks');
  return {
    ...chainCounts(blocks),
    query: { ...extentOf(blocks, 'query'), strand: pair.reversed === 'query' ? -1 : 1 },
    hit: { ...extentOf(blocks, 'hit'), strand: pair.reversed === 'hit' ? -1 : 1 },
    blocks,
  };
}

function parseBlock(input: Input, pair: Pair, line: string): Block[] {
  const match = BLOCK.exec(line) ?? input.fail('MALFORMED', `not a block of an alignment: ${quote(line)}`);
  const [, queryStart = 0, hitStart = 0, queryEnd = 0, hitEnd = 0] = match.map(Number);
  // sim4 writes a block of no length where an exon ends in a gap.
  if (queryEnd === queryStart - 1 && hitEnd === hitStart - 1) return [];
  const query = forwardSpan(input, pair, 'query', { start: queryStart, end: queryEnd });
  const hit = forwardSpan(input, pair, 'hit', { start: hitStart, end: hitEnd });
  if (spanLength(query) !== spanLength(hit))
    input.fail('MALFORMED', `a block's sides differ in length: ${quote(line)}`);
  return [{ query, hit }];
}
