import { addressOf, type View } from '../address.js';
import type { Status } from '../shared/catalog.js';
import { byId } from './dom.js';

/** Points the two tabs of a search report at their views. */
export function showTabs({ kind }: Status, view: View): void {
  byId('tabs').hidden = kind !== 'search';
  for (const tab of ['record', 'plots'] as const) {
    const link = byId<HTMLAnchorElement>(`tab-${tab}`);
    link.href = addressOf({ tab });
    link.ariaCurrent = (view.tab === 'plots') === (tab === 'plots') ? 'page' : null;
  }
}
