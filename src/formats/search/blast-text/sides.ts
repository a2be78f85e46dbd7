import type { SideKind, SideKinds } from '../../../model/search/programs.js';
import type { HspSideRecord, Side } from '../../../model/search/records.js';

function kindOf({ frame, strand }: HspSideRecord): SideKind {
  if (frame !== undefined) return 'translated';
  return strand ? 'nucleotide' : 'protein';
}

/** What the frames and strands of an HSP show of its two sides. */
export function sidesOf(hsp: Record<Side, HspSideRecord>): SideKinds {
  return { query: kindOf(hsp.query), hit: kindOf(hsp.hit) };
}

/** The one of the five BLAST programs that compares such sides. */
export function programOf({ query, hit }: SideKinds): string {
  if (query === 'translated') return hit === 'translated' ? 'TBLASTX' : 'BLASTX';
  if (hit === 'translated') return 'TBLASTN';
  return query === 'protein' ? 'BLASTP' : 'BLASTN';
}
