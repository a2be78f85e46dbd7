import { type Stretch, stretchesOf } from '../../formats/kit/hsp/stretches.js';
import type { Hit } from '../../model/search/hit.js';
import type { Hsp } from '../../model/search/hsp.js';
import type { Side } from '../../model/search/records.js';
import type { Result } from '../../model/search/result.js';
import { bitsText, evalueText, percentText, titleOf } from './hit-table.js';
import type { Screen } from './screen.js';

const LABELS = { query: '    Query', hit: '    Hit  ' };

/** What comes before the hits of a query. */
export function queryLines({ query, algorithm, database }: Result, screen: Screen): string[] {
  const facts = [fact('length', query.length), algorithm, fact('database', database?.name)];
  return [screen.heading(`Query ${titleOf(query)}`), ...screen.facts(facts), ''];
}

/** What comes after the hits of a query, or in their place. */
export function closingLines({ message, incomplete }: Result, hasHits: boolean, screen: Screen): string[] {
  const lines = screen.facts([!hasHits && 'No hits', incomplete && 'Cut short by damage in the input', message], '  ');
  return lines.length === 0 ? [] : [...lines, ''];
}

/** A hit with its HSPs, and their rows if the report has them. */
export function* hitLines(hit: Hit, screen: Screen): Generator<string> {
  yield screen.heading(`  Hit ${titleOf(hit)}`);
  const scores =
    hit.hsps.length === 1 ? [] : [fact('significance', evalueText(hit.significance)), fact('bits', bitsText(hit.bits))];
  yield* screen.facts([fact('length', hit.length), fact('round', hit.iteration), ...scores], '  ');
  let endsBlank = false;
  for (const hsp of hit.hsps) {
    yield* screen.facts(hspFacts(hsp), '    ');
    endsBlank = Boolean(hsp.query.sequence && hsp.hit.sequence);
    if (endsBlank) yield* pairLines(hsp, screen);
  }
  if (!endsBlank) yield '';
}

function fact(label: string, value: string | number | undefined): string | undefined {
  return value === undefined ? undefined : `${label} ${value}`;
}

function hspFacts(hsp: Hsp): (string | undefined)[] {
  return [
    fact('e-value', evalueText(hsp.evalue)),
    fact('bits', bitsText(hsp.bits)) ?? fact('score', hsp.score),
    fact('identity', percentText(hsp.fracIdentical())),
    placeOf(hsp, 'query'),
    placeOf(hsp, 'hit'),
  ];
}

function placeOf(hsp: Hsp, side: Side): string | undefined {
  const { start, end, strand, frame } = hsp[side];
  if (start === undefined || end === undefined) return undefined;
  const direction = frame ? ` (frame ${frame > 0 ? '+' : ''}${frame})` : strand === -1 ? ' (minus)' : '';
  return `${side} ${start}-${end}${direction}`;
}

function* pairLines(hsp: Hsp, screen: Screen): Generator<string> {
  const digits = String(Math.max(hsp.query.end ?? 0, hsp.hit.end ?? 0)).length;
  const margin = LABELS.query.length + digits + 2;
  const width = Math.max(1, screen.width - margin - digits - 1);
  const alphabet = hsp.getAln().detectAlphabet();
  const line = (side: Side, { first, text, last }: Stretch): string =>
    `${LABELS[side]} ${first.padStart(digits)} ${screen.residues(text, alphabet)} ${last}`.trimEnd();

  const hitStretches = stretchesOf(hsp, 'hit', width);
  yield '';
  for (const [index, stretch] of stretchesOf(hsp, 'query', width).entries()) {
    const marks = hsp.midline?.slice(index * width, (index + 1) * width).trimEnd();
    const across = hitStretches[index];
    yield line('query', stretch);
    if (marks !== undefined) yield (' '.repeat(margin) + screen.faint(marks)).trimEnd();
    if (across) yield line('hit', across);
    yield '';
  }
}
