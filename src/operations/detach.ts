import { copyOf } from '../formats/kit/text.js';
import type { HspInit } from '../model/search/events.js';

/** Replaces every string in plain data by a copy, in place. */
export function detach<T extends object>(data: T): T {
  const entries = data as Record<string, unknown>;
  for (const key in entries) {
    const value = entries[key];
    if (typeof value === 'string') entries[key] = copyOf(value);
    else if (typeof value === 'object' && value !== null) detach(value);
  }
  return data;
}

/** As `detach`, but faster for knowing where an HSP has its strings. */
export function detachHsp(hsp: HspInit): HspInit {
  const { query, hit, midline, lazyRows, extra } = hsp;
  if (query.sequence !== undefined) query.sequence = copyOf(query.sequence);
  if (hit.sequence !== undefined) hit.sequence = copyOf(hit.sequence);
  if (midline !== undefined) hsp.midline = copyOf(midline);
  if (lazyRows) lazyRows.text = copyOf(lazyRows.text);
  if (extra) detach(extra);
  return hsp;
}
