import type { HspInit, SearchEvent } from '../../model/search/events.js';
import type { Hit } from '../../model/search/hit.js';
import type { Hsp, HspContext } from '../../model/search/hsp.js';
import type { HitHeader, Query, ResultHeader } from '../../model/search/records.js';
import type { Result } from '../../model/search/result.js';
import type { Partners } from './partners.js';

/** Which results, hits and HSPs are kept. A filter that needs a value which the input lacks is an error. */
export interface SearchFilters {
  /** Keeps one round of an iterated search, from 1. */
  round?: number | 'last';
  /** Joins all rows and results of one query name, in any order and across inputs. */
  group?: boolean;
  /** Exchanges query and hit, and groups. */
  swap?: boolean;
  /** Where what does not fit the memory waits. By default, in the system's folder for temporary files. */
  tempDir?: string;
  /** Keeps these queries: an array, names with commas, or `@FILE` with one on each line. */
  query?: string | readonly string[];
  maxEvalue?: number;
  minBits?: number;
  /** In percent of the HSP's columns. */
  minIdentity?: number;
  /** In columns. */
  minLength?: number;
  /** Keeps the HSPs for which an expression is true, such as `qseqid != sseqid and pident > 40`. */
  where?: string;
  /** @internal The names in the files that `where` has after `@`. */
  whereLists?: Readonly<Record<string, readonly string[]>>;
  /** Drops an HSP if a better one that was kept overlaps more than this percentage of it on the query. */
  maxOverlap?: number;
  maxSignificance?: number;
  /** The hit's raw score. */
  minScore?: number;
  /** In percent of the query, overlaps counted once. */
  minCoverage?: number;
  /** The same for the hit's sequence. */
  minHitCoverage?: number;
  /** Keeps the hit with the best score of each query. */
  best?: boolean;
  /** Keeps this many hits of each query, by score, in the file's order. */
  top?: number;
  /** With `best` or `top`, also keeps the hits that score the same as the last one kept. */
  ties?: boolean;
  /** @internal Keeps only the hits that are among these the other way round. */
  partners?: Partners;
  /** @internal Throws if the hits that `top` holds, this many, are about to fill the memory. */
  checkHeldHits?(count: number): void;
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
