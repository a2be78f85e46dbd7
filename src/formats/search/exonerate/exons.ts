import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import { countIdentical } from '../../../model/search/pairwise.js';
import type { Block, Extra, HspSideRecord, Side, Span } from '../../../model/search/records.js';
import { frameAt } from '../../kit/hsp/frames.js';
import { chainCounts, pairedColumns } from '../../kit/mapping/blocks.js';
import { checked, flip, sizeOf, warnOfReversePositions } from '../../kit/mapping/positions.js';
import type { ReadContext } from '../../reader.js';
import { type Alignment, type Step, translatedSide } from './alignment.js';

type Context = ReadContext<SearchEvent>;

/** How many letters of each sequence the alignment has used so far. */
type Offsets = Record<Side, number>;

/** A step and where it starts. */
type Placed = Step & { at: Offsets };

/** The steps of one HSP, and those just before and after it. */
interface Run {
  at: Offsets;
  steps: Placed[];
  before?: Step;
  after?: Step;
}

const SIDES = ['query', 'hit'] as const;

/** The HSPs of an alignment: its exons, cut again at frameshifts and without the codons that introns split. */
export function exonsOf(context: Context, alignment: Alignment): HspInit[] {
  const { query, hit, steps } = alignment;
  const whole: Step = { kind: 'drawn', query: Math.abs(query.to - query.from), hit: Math.abs(hit.to - hit.from) };
  const unturned = SIDES.filter((side) => countsFromFarEnd(alignment, side) && !sizeOf(context, alignment[side].name));
  for (const side of unturned) warnOfReversePositions(context, alignment[side].name);
  return runsOf(steps ?? [whole]).map((run) => {
    const hsp = hspOf(context, alignment, run);
    if (unturned.length > 0) hsp.extra = { ...hsp.extra, reversePositions: [...unturned] };
    return hsp;
  });
}

function runsOf(steps: readonly Step[]): Run[] {
  let at: Offsets = { query: 0, hit: 0 };
  let run: Run = { at, steps: [] };
  const runs = [run];
  for (const step of steps) {
    const next = { query: at.query + step.query, hit: at.hit + step.hit };
    if (step.kind === 'match' || step.kind === 'gap' || step.kind === 'drawn') run.steps.push({ ...step, at });
    else {
      run.after = step;
      run = { at: next, steps: [], before: step };
      runs.push(run);
    }
    at = next;
  }
  return runs.filter(({ steps }) => steps.some(pairsLetters));
}

function pairsLetters({ kind, query, hit }: Step): boolean {
  return kind !== 'gap' && query > 0 && hit > 0;
}

function hspOf(context: Context, alignment: Alignment, run: Run): HspInit {
  const rows = run.steps[0]?.rows;
  const sideOf = (side: Side): HspSideRecord => {
    const { name, strand } = alignment[side];
    const length = run.steps.reduce((sum, step) => sum + step[side], 0);
    const span = spanOf(context, alignment, side, run.at[side], length);
    const frame = side === translatedSide(alignment) ? frameAt({ ...span, strand }, sizeOf(context, name)) : undefined;
    return { ...span, strand, frame, sequence: rows?.[side] };
  };
  const counts = rows ? rowCounts(rows) : alignment.steps && blockCounts(context, alignment, run);
  return { ...counts, query: sideOf('query'), hit: sideOf('hit'), extra: codonNotes(context, alignment, run) };
}

function rowCounts({ query, hit, midline }: NonNullable<Step['rows']>): Partial<HspInit> {
  const identical = countIdentical(query, hit);
  return { identical, conserved: identical + midline.split('+').length - 1, midline };
}

function blockCounts(context: Context, alignment: Alignment, { steps }: Run): Partial<HspInit> {
  const blocks = steps.filter(pairsLetters).map(
    ({ at, query, hit }): Block => ({
      query: spanOf(context, alignment, 'query', at.query, query),
      hit: spanOf(context, alignment, 'hit', at.hit, hit),
    }),
  );
  if (alignment.form === 'cigar') return { ...chainCounts(blocks), blocks };
  const translated = translatedSide(alignment);
  const columns = (step: Step, side: Side): number => Math.ceil(step[side] / (side === translated ? 3 : 1));
  const gaps = steps.reduce(
    (sum, step) => sum + (step.kind === 'gap' ? columns(step, 'query') + columns(step, 'hit') : 0),
    0,
  );
  return { length: pairedColumns(blocks) + gaps, gaps, blocks };
}

/** On the translated side: the exon's ends with the parts of split codons, and the bases of a frameshift after it. */
function codonNotes(context: Context, alignment: Alignment, { at, steps, before, after }: Run): Extra | undefined {
  const side = translatedSide(alignment);
  if (!side || !alignment.steps || alignment.form === 'cigar') return undefined;
  const split = (step: Step | undefined): number => (step?.kind === 'splitCodon' ? step[side] : 0);
  const length = steps.reduce((sum, step) => sum + step[side], split(before) + split(after));
  const { start, end } = spanOf(context, alignment, side, at[side] - split(before), length);
  const exon = { exonStart: start, exonEnd: end };
  return after?.kind === 'frameshift' ? { ...exon, frameshift: after[side] } : exon;
}

/** With `--forwardcoordinates no`, and before version 1, positions ascend along the reverse complement. */
function countsFromFarEnd(alignment: Alignment, side: Side): boolean {
  const { from, to, strand } = alignment[side];
  return strand === -1 && from < to;
}

function spanOf(context: Context, alignment: Alignment, side: Side, offset: number, length: number): Span {
  const { name, from, to } = alignment[side];
  const size = sizeOf(context, name);
  const start = from < to ? from + offset + 1 : from - offset - length + 1;
  const span = checked(context, { start, end: start + length - 1 }, size);
  return size !== undefined && countsFromFarEnd(alignment, side) ? flip(span, size) : span;
}
