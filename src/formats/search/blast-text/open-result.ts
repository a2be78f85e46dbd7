import type { HspInit } from '../../../model/search/events.js';
import { blastSides, type SideKinds } from '../../../model/search/programs.js';
import type { Database, HitHeader, Query, ResultHeader } from '../../../model/search/records.js';
import type { Descriptions } from './descriptions.js';
import type { Context } from './dialects.js';
import { Footer } from './footer.js';
import type { Sequences } from './hsp.js';
import { programOf, sidesOf } from './sides.js';

/** The programs that search in rounds. */
export const ITERATED = /^(?:PSI|PHI|DELTA)BLAST$/;

/**
 * The result of the query that is being read. It turns what the sections tell into well-nested events, each start
 * as late as it can be: the database may follow the query, and only an HSP may show the program.
 */
export class OpenResult implements Sequences {
  readonly query: Query;
  readonly kinds: SideKinds | undefined;
  readonly queryLength: number | undefined;
  hitLength: number | undefined;
  database: Database | undefined;
  descriptions: Descriptions | undefined;
  readonly footer = new Footer();
  message: string | undefined;
  converged: boolean | undefined;
  /** The round of PSI-BLAST, or 0. */
  round = 0;
  /** Whether the query, or its current round, has got to its table, its hits or the word that there are none. */
  answered = false;
  /** Whether any hit has shown its title. */
  hasHits = false;
  /** Whether legacy BLAST printed the dots of a search that runs. */
  showedProgress = false;
  readonly #context: Context;
  readonly #algorithm: string | undefined;
  readonly #version: string | undefined;
  #started = false;
  #startedRound = 0;
  /** A hit that waits for its first HSP. `-subject` names its sequence even where there is none. */
  #hit: HitHeader | undefined;
  #hitNeedsHsp = false;
  #hitStarted = false;

  constructor(query: Query, context: Context) {
    const { dialect, algorithm, version, database } = context.carry;
    this.query = query;
    this.queryLength = query.length;
    this.database = database;
    this.#context = context;
    this.#algorithm = dialect === 'diamond' ? undefined : algorithm;
    this.#version = dialect === 'diamond' ? undefined : version;
    this.kinds = blastSides(this.#algorithm);
  }

  /** Whether the last hit has shown its title but no HSP yet. */
  get awaitsHsp(): boolean {
    return this.#hit !== undefined;
  }

  /** Whether a hit with an HSP is open, so that the next needs no event before its own. */
  get isInHit(): boolean {
    return this.#hitStarted;
  }

  beginRound(round: number): void {
    if (this.answered || this.round > 0) this.#endRound();
    this.round = round;
    this.answered = false;
    this.footer.beginRound();
  }

  /** Notes that the answer has begun. An iterated program does not announce a round that is to be its only one. */
  answer(): void {
    if (this.round === 0 && ITERATED.test(this.#algorithm ?? '')) this.round = 1;
    this.answered = true;
  }

  beginHit(hit: HitHeader, needsHsp: boolean): void {
    this.endHit();
    this.#hit = hit;
    this.hasHits = true;
    this.#hitNeedsHsp = needsHsp;
    this.hitLength = hit.length;
  }

  addHsp(hsp: HspInit): void {
    if (this.#hit) this.#startHit(this.#hit, hsp);
    this.#context.emit({ type: 'hsp', hsp });
  }

  endHit(): void {
    if (this.#hit && !this.#hitNeedsHsp) this.#startHit(this.#hit, undefined);
    if (this.#hitStarted) this.#context.emit({ type: 'hitEnd' });
    this.#hit = undefined;
    this.#hitStarted = false;
  }

  end(): void {
    this.#endRound();
    this.#context.emit({ type: 'resultEnd', trailer: this.trailer() });
  }

  /** What is known before the hits. `first` is the first HSP, if there is one. */
  header(first: HspInit | undefined): ResultHeader {
    const algorithm = this.#algorithm ?? (first && programOf(sidesOf(first)));
    const database = this.database && { ...this.database };
    return { algorithm, algorithmVersion: this.#version, query: { ...this.query }, database };
  }

  trailer(): Partial<ResultHeader> {
    const { parameters, statistics } = this.footer;
    const database = this.database ? undefined : this.footer.database;
    return { database, parameters, statistics, message: this.message, converged: this.converged };
  }

  #endRound(): void {
    this.endHit();
    this.#start(undefined);
    for (const hit of this.descriptions?.unclaimed() ?? []) {
      this.#startHit(hit, undefined);
      this.endHit();
    }
    this.descriptions = undefined;
    if (this.round > 0) this.#context.emit({ type: 'iterationEnd' });
  }

  #startHit(hit: HitHeader, first: HspInit | undefined): void {
    this.#start(first);
    this.#hit = undefined;
    this.#hitStarted = true;
    this.#context.emit({ type: 'hitStart', hit });
  }

  #start(first: HspInit | undefined): void {
    if (!this.#started) {
      this.#started = true;
      this.#context.emit({ type: 'resultStart', result: this.header(first) });
    }
    if (this.#startedRound === this.round) return;
    this.#startedRound = this.round;
    this.#context.emit({ type: 'iterationStart', iteration: this.round });
  }
}
