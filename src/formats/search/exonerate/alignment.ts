import type { SearchEvent } from '../../../model/search/events.js';
import type { Side, Strand } from '../../../model/search/records.js';
import type { ReadContext } from '../../reader.js';

/** The forms in which exonerate shows one alignment, in the order that it prints them. */
export const FORMS = ['display', 'sugar', 'cigar', 'vulgar'] as const;

/** One of the two sequences. Its positions lie between letters, and descend on the minus strand. */
export interface Stretch {
  name: string;
  description?: string;
  from: number;
  to: number;
  strand: Strand;
}

/** A part of an alignment, with the letters that it takes from each sequence. */
export interface Step extends Record<Side, number> {
  /** `drawn` has gaps within its rows. `skip` is an intron or a region that was left unaligned. */
  kind: 'match' | 'gap' | 'drawn' | 'splitCodon' | 'frameshift' | 'skip';
  rows?: Record<Side | 'midline', string>;
}

/** An alignment as one of the forms gives it. */
export interface Alignment extends Record<Side, Stretch> {
  form: (typeof FORMS)[number];
  model?: string;
  score: number;
  /** A sugar line has none. */
  steps?: Step[];
}

/** The side that has bases where the other has amino acids, if there is one. */
export function translatedSide({ query, hit }: Record<Side, Stretch>): Side | undefined {
  if ((query.strand === 0) === (hit.strand === 0)) return undefined;
  return query.strand === 0 ? 'hit' : 'query';
}

/** A step of so many bases on the translated side and so many amino acids on the other. */
export function translatedStep(kind: Step['kind'], translated: Side, bases: number, residues: number): Step {
  return translated === 'hit' ? { kind, query: residues, hit: bases } : { kind, query: bases, hit: residues };
}

/** Fails unless the steps lead from the first positions to the last. */
export function checkSteps(context: ReadContext<SearchEvent>, alignment: Alignment): void {
  for (const side of ['query', 'hit'] as const) {
    const { name, from, to } = alignment[side];
    const covered = alignment.steps?.reduce((sum, step) => sum + step[side], 0);
    if (from === to) context.fail('MALFORMED', `the alignment has no letters of ${name}`);
    if (covered !== undefined && covered !== Math.abs(to - from)) {
      context.fail(
        'MALFORMED',
        `the alignment covers ${covered} letters of ${name}, which does not fit ${from} -> ${to}`,
      );
    }
  }
}
