import type { HspInit, SearchEvent } from '../../model/search/events.js';
import type { Hit } from '../../model/search/hit.js';
import type { Hsp, HspContext } from '../../model/search/hsp.js';
import type { HitHeader, Query, ResultHeader } from '../../model/search/records.js';
import type { Result } from '../../model/search/result.js';

/** Which results, hits and HSPs are kept. A filter that needs a value which the input lacks is an error. */
export interface SearchFilters {
  maxEvalue?: number;
  minBits?: number;
  /** In percent of the HSP's columns. */
  minIdentity?: number;
  /** In columns. */
  minLength?: number;
  maxSignificance?: number;
  /** The hit's raw score. */
  minScore?: number;
  /** In percent of the query, overlaps counted once. */
  minCoverage?: number;
  /** Keeps the hit with the best score of each query. */
  best?: boolean;
  /** Keeps this many hits of each query, by score, in the file's order. */
  top?: number;
  minQueryLength?: number;
  /** Keeps the hits for which it returns true. It sees those that passed the other filters, before `top`. */
  hitFilter?(hit: Hit, result: Result): boolean;
  /** With `false`, the first hit that fails a hit filter drops the rest of its query, or of its round. */
  checkAllHits?: boolean;
}

/** How events become results. */
export interface ResultAssembly extends SearchFilters {
  /** The e-value up to which an iterated search took hits into its model, in place of the report's. */
  inclusionThreshold?: number;
  /** Sees every event, before any filter. */
  onEvent?(event: SearchEvent): void;
  /** These three make the objects, for example of your own subclasses, from the constructors' arguments. */
  resultFactory?(header: ResultHeader): Result;
  hitFactory?(header: HitHeader, hsps: Hsp[], query: Query): Hit;
  hspFactory?(init: HspInit, context: HspContext): Hsp;
}
