import type { AlignmentStats } from './alignment-tally.js';
import type { SearchStats } from './search-tally.js';

/** What some inputs hold, with a part for each kind of input among them. */
export interface Stats {
  search?: SearchStats;
  alignment?: AlignmentStats;
}
