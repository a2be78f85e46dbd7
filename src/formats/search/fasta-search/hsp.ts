import type { SideKind, SideKinds } from '../../../model/search/programs.js';
import type { Extra, HspSideRecord, Side } from '../../../model/search/records.js';
import { between } from '../../kit/mapping/positions.js';
import { readNumber } from '../../kit/numbers.js';
import type { Input, Program } from './program.js';

/** What all the HSPs of a query share. */
export interface Search {
  program: Program;
  sides: SideKinds;
  queryLength: number;
}

/** Positions as they are printed, which descend on the minus strand. */
export interface Range {
  from: number;
  to: number;
}

/** What every layout says of an HSP, apart from its rows. */
export interface Match extends Record<Side, Range> {
  /** Scores and fractions by the report's names for them. */
  values: ReadonlyMap<string, string>;
  /** `f` or `r`, or 1 to 6 from the programs that translate in six frames. */
  frame: string | undefined;
  /** The columns, less frameshifts and the stretches between the peptides of fasts. */
  overlap: number;
  hitLength: number;
}

/** The names of the score that the statistics are based on. The list of fasts has no `opt`, which is its `initn`. */
const RAW_SCORES = ['opt', 's-w', 'n-w', 'ls-w', 'score', 'initn'];
const EXTRA_SCORES = Object.entries({
  initn: ['initn'],
  init1: ['init1'],
  zScore: ['z-score', 'z-sc'],
  alignmentScore: ['score', 'sw', 'bs', 'lsw', 'gnw'],
});

/** The scores among a match's values. */
export function scoresOf(
  input: Input,
  values: Match['values'],
): { evalue?: number; bits?: number; score?: number; extra: Extra } {
  const first = (names: readonly string[]): number | undefined => {
    const name = names.find((candidate) => values.has(candidate));
    return name === undefined ? undefined : readNumber(input, values.get(name), name);
  };
  const extra: Extra = {};
  for (const [key, names] of EXTRA_SCORES) {
    const value = first(names);
    if (value !== undefined) extra[key] = value;
  }
  const code = values.get('aln_code');
  if (code !== undefined) extra.aln_code = code;
  const evalue = first(['expect']);
  if (evalue !== undefined && evalue < 0) input.fail('MALFORMED', `an e-value is negative: ${evalue}`);
  return { evalue, bits: first(['bits']), score: first(RAW_SCORES), extra };
}

/** The side whose positions count bases while its row shows amino acids. No program translates both. */
export function translatedSide({ sides }: Search): Side | undefined {
  return (['query', 'hit'] as const).find((side) => sides[side] === 'translated');
}

/** The number of positions in a range. */
export function sizeOf({ from, to }: Range): number {
  return Math.abs(to - from) + 1;
}

/** fasty and tfasty 36 print an end that leaves out the last codon. That of a single codon is before its start. */
export function withLastCodon({ from, to }: Range): Range {
  const ascends = Math.abs(to - from) === 1 ? to < from : to > from;
  return { from, to: ascends ? to + 3 : to - 3 };
}

/** Both sides with forward positions, strands and frames. */
export function placeSides(input: Input, match: Match, { sides, queryLength }: Search): Record<Side, HspSideRecord> {
  return {
    query: placeSide(input, match.query, sides.query, queryLength),
    hit: placeSide(input, hitRange(match), sides.hit, match.hitLength),
  };
}

/**
 * tfasts and its kin print positions as if each frame began at the strand's first base. Those of frame 4 also
 * ascend, along the reverse complement.
 */
function hitRange({ hit, frame, hitLength }: Match): Range {
  const index = frame === undefined ? -1 : '123456'.indexOf(frame);
  if (index < 0) return hit;
  const mirrored = ({ from, to }: Range): Range => ({ from: hitLength + 1 - from, to: hitLength + 1 - to });
  const along = hit.from > hit.to ? mirrored(hit) : hit;
  const offset = along.from % 3 === 1 ? index % 3 : 0;
  const shifted = { from: along.from + offset, to: along.to + offset };
  return index < 3 ? shifted : mirrored(shifted);
}

function placeSide(input: Input, { from, to }: Range, kind: SideKind, length: number): HspSideRecord {
  const { start, end } = between(from, to);
  if (start < 1 || (kind === 'protein' && from > to))
    input.fail('MALFORMED', `an alignment has impossible positions: ${from}-${to}`);
  if (end > length) {
    const cause = 'FASTA searched a part of the sequence and gives the length of that part';
    input.warn('PART_LENGTH', `position ${end} is beyond the length ${length}: ${cause}, so do not rely on lengths`);
  }
  if (kind === 'protein') return { start, end, strand: 0 };
  const strand = from <= to ? 1 : -1;
  if (kind === 'nucleotide') return { start, end, strand };
  const skipped = strand === 1 ? start - 1 : length - end;
  return { start, end, strand, frame: strand * ((((skipped % 3) + 3) % 3) + 1) };
}

/** The count behind a fraction of three decimals, if only one count gives it. */
export function columnsOf(input: Input, fraction: string | undefined, columns: number): number | undefined {
  const value = readNumber(input, fraction, 'a fraction of the columns');
  if (value < 0 || value > 1) input.fail('MALFORMED', `${value} is not a fraction of the columns`);
  return columns < 1000 || value === 1 ? Math.round(value * columns) : undefined;
}
