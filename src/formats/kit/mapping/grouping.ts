import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { HitHeader, ResultHeader } from '../../../model/search/records.js';
import type { ReadContext } from '../../reader.js';
import { sizeOf } from './positions.js';

/** What tells one result or hit from the next. */
interface Identity {
  name: string;
  length?: number;
  database?: string;
}

/** Turns a flat list of alignments into results and hits: neighbours with the same names belong together. */
export class Grouping {
  readonly #context: ReadContext<SearchEvent>;
  #result: Identity | undefined;
  #hit: Identity | undefined;

  constructor(context: ReadContext<SearchEvent>) {
    this.#context = context;
  }

  /** The name of the open result's query. */
  get queryName(): string | undefined {
    return this.#result?.name;
  }

  /** Starts a result, unless the open one has the same query and database. */
  result(result: ResultHeader): void {
    const { query } = result;
    const identity = { name: query.name, length: query.length, database: result.database?.name };
    if (isSame(this.#result, identity)) return;
    this.end();
    this.#result = identity;
    query.length ??= sizeOf(this.#context, query.name);
    this.#context.emit({ type: 'resultStart', result });
  }

  /** Starts a hit, unless the open one is of the same sequence. */
  hit(hit: HitHeader): void {
    if (isSame(this.#hit, hit)) return;
    this.#endHit();
    this.#hit = { name: hit.name, length: hit.length };
    hit.length ??= sizeOf(this.#context, hit.name);
    this.#context.emit({ type: 'hitStart', hit });
  }

  /** Adds an HSP to the open hit. */
  hsp(hsp: HspInit): void {
    this.#context.emit({ type: 'hsp', hsp });
  }

  /** Adds a spliced alignment, which is a hit of its own whatever its name. */
  splicedHit(hit: HitHeader, exons: readonly HspInit[]): void {
    this.hit(hit);
    for (const exon of exons) this.hsp(exon);
    this.#endHit();
  }

  /** Adds a match that its program ranks on its own, and which is so a hit with one HSP. */
  loneHit(hit: HitHeader, hsp: HspInit): void {
    this.splicedHit(hit, [hsp]);
  }

  /** Ends the open result, if there is one. */
  end(trailer?: Partial<ResultHeader>): void {
    this.#endHit();
    if (this.#result) this.#context.emit({ type: 'resultEnd', ...(trailer && { trailer }) });
    this.#result = undefined;
  }

  /** Lets go of the open result, which damage has ended. */
  forget(): void {
    this.#result = undefined;
    this.#hit = undefined;
  }

  #endHit(): void {
    if (this.#hit) this.#context.emit({ type: 'hitEnd' });
    this.#hit = undefined;
  }
}

function isSame(open: Identity | undefined, next: Identity): boolean {
  return open?.name === next.name && open.length === next.length && open.database === next.database;
}
