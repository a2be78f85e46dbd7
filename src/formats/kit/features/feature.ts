import { ConversionError } from '../../../model/errors.js';
import { exonsOf } from '../../../model/search/exons.js';
import type { Hit } from '../../../model/search/hit.js';
import type { Hsp } from '../../../model/search/hsp.js';
import type { Block, Side, Span } from '../../../model/search/records.js';
import type { Result } from '../../../model/search/result.js';
import type { SearchSerializer, WriteContext } from '../../writer.js';

/** One of the two sequences of a feature, and the stretch that the feature takes of it. */
export interface Placement extends Span {
  side: Side;
  name: string;
  description: string | undefined;
  length: number | undefined;
  /** False if the positions count from the far end of a sequence whose length is not known. */
  forward: boolean;
}

type Hsps = readonly [Hsp, ...Hsp[]];

/** An HSP, or all the exons of a spliced alignment, placed on one of its sequences. */
export interface Feature {
  algorithm: string | undefined;
  /** The sequence that it lies on. */
  on: Placement;
  other: Placement;
  /** Whether exactly one side is on the minus strand. */
  reversed: boolean;
  hsps: Hsps;
  /** Whether the HSPs are the exons of one alignment. */
  spliced: boolean;
  evalue: number | undefined;
  bits: number | undefined;
  score: number | undefined;
}

/** An exon or a gapless block of a feature. */
export interface Part extends Record<Side, Span> {
  /** Absent for a part of an HSP. */
  hsp?: Hsp;
}

/** The programs whose hits are single alignments, with an HSP for each exon. */
const SPLICING_PROGRAMS = new Set<string | undefined>(['EXONERATE', 'SIM4', 'GENEWISE']);

/** The programs whose hits are models, where features are seldom wanted. */
const SCANNING_PROGRAMS = new Set<string | undefined>(['HMMSCAN', 'NHMMSCAN', 'HMMPFAM', 'CMSCAN']);

/** A serializer that hands each feature to `write`, hit by hit. */
export function featureSerializer(context: WriteContext, write: (feature: Feature) => void): SearchSerializer {
  const on = context.options.on ?? 'hit';
  return {
    isRowByRow: true,
    hit(hit, result): void {
      if (context.options.on === undefined && SCANNING_PROGRAMS.has(result.algorithm))
        context.warn('ON_MODELS', 'the features lie on the models. Give --on query to place them on the sequences');
      for (const feature of featuresOf(context, result, hit, on)) write(feature);
    },
  };
}

/** The features of a hit: one for each HSP, or one for all if they are exons. */
export function featuresOf(context: WriteContext, result: Result, hit: Hit, on: Side): Feature[] {
  const [first] = hit.hsps;
  if (!first) context.warn('HIT_WITHOUT_HSPS', 'hits without HSPs have no positions and are left out');
  else if (SPLICING_PROGRAMS.has(result.algorithm)) return [featureOf(result, hit, [first, ...hit.hsps.slice(1)], on)];
  return hit.hsps.map((hsp) => featureOf(result, hit, [hsp], on));
}

function featureOf(result: Result, hit: Hit, hsps: Hsps, on: Side): Feature {
  const [first] = hsps;
  const spliced = SPLICING_PROGRAMS.has(result.algorithm);
  const place = (side: Side): Placement => placementOf(side === 'hit' ? hit : result.query, side, hsps);
  const { bits, score } = spliced ? hit : first;
  return {
    algorithm: result.algorithm,
    on: known(place(on)),
    other: place(on === 'hit' ? 'query' : 'hit'),
    reversed: (first.query.strand === -1) !== (first.hit.strand === -1),
    hsps,
    spliced,
    evalue: spliced ? hit.significance : first.evalue,
    bits,
    score,
  };
}

function placementOf(sequence: Result['query'], side: Side, hsps: readonly Hsp[]): Placement {
  const { name, description, length } = sequence;
  let [start, end, forward] = [Infinity, 0, true];
  for (const hsp of hsps) {
    const unturned = hsp.extra?.reversePositions;
    if (Array.isArray(unturned) && unturned.some((entry) => entry === side)) forward = false;
    const range = hsp.range(side);
    start = Math.min(start, range.start);
    end = Math.max(end, range.end);
  }
  return { side, name, description, length, start, end, forward };
}

/** Why a placement cannot be written, if it cannot. */
export function lackOf({ side, name, forward }: Placement): string | undefined {
  if (name === '') return `the input gives no name of the ${side}`;
  if (forward) return undefined;
  return `forward positions on the minus strand of ${name} need its length. Give it with --sizes when reading the report`;
}

/** The placement, once it is known to have a name and forward positions. */
export function known(placement: Placement): Placement {
  const lack = lackOf(placement);
  if (lack !== undefined) throw new ConversionError('MISSING_VALUE', lack);
  return placement;
}

/** The parts within an HSP: its exons, or its blocks if its format does not tell gaps from introns. */
export function innerParts(hsp: Hsp): Block[] | undefined {
  const { blocks } = hsp;
  return exonsOf(hsp) ?? (blocks && blocks.length > 1 && hsp.gaps === undefined ? blocks : undefined);
}

/** A feature's parts, in ascending order on the sequence that it lies on. */
export function partsOf({ hsps, on: { side } }: Feature): Part[] {
  return hsps
    .flatMap((hsp): Part[] => innerParts(hsp) ?? [{ query: hsp.range('query'), hit: hsp.range('hit'), hsp }])
    .sort((a, b) => a[side].start - b[side].start);
}

/** The strand relative to the other sequence, or a dot for two proteins and where the input does not tell. */
export function strandOf({ hsps: [first], reversed }: Feature): '+' | '-' | '.' {
  if (!first.query.strand && !first.hit.strand) return '.';
  return reversed ? '-' : '+';
}

/** The total of a count over a feature's HSPs, if all have it. */
export function totalOf({ hsps }: Feature, count: 'identical' | 'length'): number | undefined {
  let total = 0;
  for (const { [count]: value } of hsps) {
    if (value === undefined) return undefined;
    total += value;
  }
  return total;
}

/** A name for a table that has no way to escape its separators. */
export function plainName({ name }: Placement, format: string): string {
  if (!/[\t\n\r]/.test(name)) return name;
  throw new ConversionError(
    'UNWRITABLE',
    `${format} cannot hold the tab or line end in ${JSON.stringify(name)}. Use gff3`,
  );
}

/** The length of a placement's whole sequence, for a format that cannot do without. */
export function lengthOfSequence({ side, name, length }: Placement, format: string): number {
  if (length !== undefined) return length;
  const way = `In a table, ask for ${side === 'query' ? 'qlen' : 'slen'}; where the program prints none, give --sizes`;
  throw new ConversionError(
    'MISSING_VALUE',
    `${format} needs the length of the ${side} ${name}. ${way}; or use bed or gff3`,
  );
}

/** The scores as the tags of SAM and PAF, each after a tab. */
export function scoreTags({ score, bits, evalue }: Feature): string {
  let tags = Number.isInteger(score) ? `\tAS:i:${score}` : '';
  if (bits !== undefined) tags += `\tbs:f:${bits}`;
  return evalue === undefined ? tags : `${tags}\tev:f:${evalue}`;
}
