import type { Hit } from './hit.js';

/** One round of an iterated search. */
export interface Iteration {
  /** From 1. */
  number: number;
  hits: Hit[];
  /** The hits that no earlier round found. */
  newHits: Hit[];
  /** The hits that an earlier round found too. */
  knownHits: Hit[];
  /** The hits within the inclusion threshold. */
  includedHits: Hit[];
}

/** PSI-BLAST's own default, for reports that do not state the threshold. */
const DEFAULT_INCLUSION_THRESHOLD = 0.002;

/** Groups hits by their round. Rounds up to `rounds` are listed even if they have no hits. */
export function groupIterations(hits: readonly Hit[], rounds = 0, threshold?: number): Iteration[] {
  const byRound = new Map<number, Hit[]>(Array.from({ length: rounds }, (_, index) => [index + 1, []]));
  for (const hit of hits) {
    if (hit.iteration === undefined) continue;
    const round = byRound.get(hit.iteration);
    if (round) round.push(hit);
    else byRound.set(hit.iteration, [hit]);
  }
  const seen = new Set<string>();
  return [...byRound]
    .sort(([a], [b]) => a - b)
    .map(([number, found]) => {
      const newHits = found.filter((hit) => !seen.has(hit.name));
      const knownHits = found.filter((hit) => seen.has(hit.name));
      const includedHits = found.filter((hit) => isIncluded(hit, threshold));
      for (const hit of found) seen.add(hit.name);
      return { number, hits: found, newHits, knownHits, includedHits };
    });
}

/** jackhmmer can include by score, and then only its own mark on the hit tells. */
function isIncluded({ extra, significance }: Hit, threshold: number | undefined): boolean {
  if (threshold === undefined && typeof extra?.included === 'boolean') return extra.included;
  return significance !== undefined && significance <= (threshold ?? DEFAULT_INCLUSION_THRESHOLD);
}
