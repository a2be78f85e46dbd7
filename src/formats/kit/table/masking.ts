import type { Hsp } from '../../../model/search/hsp.js';
import { countIdentical } from '../../../model/search/pairwise.js';

/** Whether an HSP counts more identities than its rows show, because letters in them are masked. */
export function hasMaskedMatches({ query, hit, identical = 0 }: Hsp): boolean {
  if (query.sequence === undefined || hit.sequence === undefined) return false;
  return /[XN]/i.test(query.sequence + hit.sequence) && countIdentical(query.sequence, hit.sequence) < identical;
}
