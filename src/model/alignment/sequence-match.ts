// Comparing two sequences symbol by symbol. Letter case counts, and a gap is a symbol like any other.

import { countEdits, type EditCosts, weighEdits } from './edit-distance.js';

/** A sequence as text, or anything that has one, such as a `LocatableSeq`. */
export type SequenceLike = string | { sequence: string };

/** Sets of residues that match each other in part, each as a string or an array of letters. */
export type SimilarityGroups = readonly (string | readonly string[])[];

/** How a comparison of residues is made and shown. */
export interface MatchOptions {
  /** Default: GAVLI, ST, NQ, FYW, CM, P, DE, KRH, `*` and X. */
  groups?: SimilarityGroups;
  /** The mark for equal residues. Default: the residue itself. */
  equal?: string;
  /** The mark for residues of one group. Default `+`. */
  partial?: string;
  /** The mark for other pairs. Default `.`. */
  mismatch?: string;
}

const CHEMICAL_GROUPS: SimilarityGroups = ['GAVLI', 'ST', 'NQ', 'FYW', 'CM', 'P', 'DE', 'KRH', '*', 'X'];

/** The number of places where two sequences differ. Unequal lengths are a `RangeError`. */
export function hammingDistance(first: SequenceLike, second: SequenceLike): number {
  const [a, b] = equallyLong(first, second);
  let differences = 0;
  for (let index = 0; index < a.length; index++) differences += +(a.charCodeAt(index) !== b.charCodeAt(index));
  return differences;
}

/** The least cost of turning the first sequence into the second, for any lengths. */
export function levenshteinDistance(first: SequenceLike, second: SequenceLike, costs: EditCosts = {}): number {
  const { insertion = 1, substitution = 1, deletion = 1 } = costs;
  if (![insertion, substitution, deletion].every((cost) => Number.isFinite(cost) && cost >= 0)) {
    throw new RangeError('the costs of edits must be numbers from 0 up');
  }
  const [a, b] = [textOf(first), textOf(second)];
  // Going the other way turns insertions into deletions, and lets the shorter sequence size the memory.
  if (a.length < b.length) return levenshteinDistance(b, a, { insertion: deletion, substitution, deletion: insertion });
  if (insertion === substitution && deletion === substitution) return substitution * countEdits(a, b);
  return weighEdits(a, b, { insertion, substitution, deletion });
}

/** Whether two residues are in one group. */
export function isPartialMatch(a: string, b: string, groups: SimilarityGroups = CHEMICAL_GROUPS): boolean {
  return a.length === 1 && b.length === 1 && groups.some((group) => group.includes(a) && group.includes(b));
}

/** The mark for two residues: that for equal ones, for ones of a group, or for a mismatch. */
export function compareResidues(a: string, b: string, options: MatchOptions = {}): string {
  const { groups, equal = a, partial = '+', mismatch = '.' } = options;
  if (a === b) return equal;
  return isPartialMatch(a, b, groups) ? partial : mismatch;
}

/** The marks of `compareResidues` for each place of two sequences. Unequal lengths are a `RangeError`. */
export function matchString(first: SequenceLike, second: SequenceLike, options: MatchOptions = {}): string {
  const [a, b] = equallyLong(first, second);
  return a
    .split('')
    .map((residue, index) => compareResidues(residue, b.charAt(index), options))
    .join('');
}

function textOf(sequence: SequenceLike): string {
  return typeof sequence === 'string' ? sequence : sequence.sequence;
}

function equallyLong(first: SequenceLike, second: SequenceLike): [string, string] {
  const [a, b] = [textOf(first), textOf(second)];
  if (a.length !== b.length) throw new RangeError(`the sequences differ in length: ${a.length} and ${b.length}`);
  return [a, b];
}
