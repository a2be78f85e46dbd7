import { defined } from '../defined.js';
import { Hit } from '../search/hit.js';
import { Hsp, hspContext } from '../search/hsp.js';
import type { ResultHeader } from '../search/records.js';
import { Result } from '../search/result.js';
import type { Scan, Shape } from './scan.js';

/** What a report tells of a result after its hits. */
export type Trailer = Partial<ResultHeader>;

/** What is behind a batch: results, hits and HSPs by their ids. */
export interface Records {
  readonly shape: Shape;
  /** Present if the records are columns, of which objects are made only when someone asks. */
  readonly scan: Scan | undefined;
  result(id: number): Result;
  /** The hit has all its HSPs, unless a batch has given it fewer. */
  hit(id: number, result: number): Hit;
  /** Only for an HSP whose hit has been asked for. */
  hsp(id: number): Hsp;
  /** Whether a hit with this many HSPs has all that the report gave it. */
  isWholeHit(id: number, hspCount: number): boolean;
  /** Gives a result its trailer, and returns it. */
  end(id: number): Result;
  /** Gives all results their trailers, now or when they are asked for. */
  endAll(): void;
}

/** Records that are objects. */
export class GatheredRecords implements Records {
  readonly scan = undefined;
  readonly results: Result[] = [];
  readonly trailers: (Trailer | undefined)[] = [];
  readonly hits: Hit[] = [];
  /** For each hit, the number of HSPs that the report gave it. */
  readonly hspCounts: number[] = [];
  readonly hsps: Hsp[] = [];
  shape: Shape = { hitBounds: Int32Array.of(0), hspBounds: Int32Array.of(0) };

  result(id: number): Result {
    return this.results[id] as Result;
  }

  hit(id: number): Hit {
    return this.hits[id] as Hit;
  }

  hsp(id: number): Hsp {
    return this.hsps[id] as Hsp;
  }

  isWholeHit(id: number, hspCount: number): boolean {
    return this.hspCounts[id] === hspCount;
  }

  end(id: number): Result {
    const trailer = this.trailers[id];
    this.trailers[id] = undefined;
    return withTrailer(this.result(id), trailer);
  }

  endAll(): void {
    for (let id = 0; id < this.results.length; id++) this.end(id);
  }
}

/** What a scan does not know of its own results and hits. */
export interface Surroundings {
  /** The result that is open, for a scan inside one, and its round. */
  result?: Result;
  iteration?: number;
  /** Goes before the report's. */
  inclusionThreshold?: number;
}

/** Records that are the columns of a scan. */
export class ScannedRecords implements Records {
  readonly scan: Scan;
  readonly #surroundings: Surroundings;
  readonly #results: Result[] = [];
  readonly #ended: boolean[] = [];
  #endsAll = false;
  #hits: Hit[] | undefined;
  #hsps: Hsp[] | undefined;

  constructor(scan: Scan, surroundings: Surroundings) {
    this.scan = scan;
    this.#surroundings = surroundings;
  }

  get shape(): Shape {
    return this.scan;
  }

  result(id: number): Result {
    const { result: open, inclusionThreshold } = this.#surroundings;
    if (open) return open;
    let result = this.#results[id];
    if (!result) {
      result = new Result(this.scan.resultHeader(id));
      result.inclusionThreshold = inclusionThreshold ?? result.inclusionThreshold;
      this.#results[id] = result;
    }
    return this.#endsAll ? this.#end(id, result) : result;
  }

  hit(id: number, resultId: number): Hit {
    this.#hits ??= new Array(this.scan.hspBounds.length - 1);
    this.#hits[id] ??= this.#makeHit(id, resultId);
    return this.#hits[id];
  }

  hsp(id: number): Hsp {
    return this.#hsps?.[id] as Hsp;
  }

  isWholeHit(id: number, hspCount: number): boolean {
    const { hspBounds } = this.scan;
    return (hspBounds[id + 1] as number) - (hspBounds[id] as number) === hspCount;
  }

  end(id: number): Result {
    return this.#end(id, this.result(id));
  }

  endAll(): void {
    this.#endsAll = true;
  }

  #end(id: number, result: Result): Result {
    if (this.#ended[id] || this.scan.isInsideResult) return result;
    this.#ended[id] = true;
    return withTrailer(result, this.scan.resultTrailer(id));
  }

  #makeHit(id: number, resultId: number): Hit {
    const { scan } = this;
    const { hspBounds, hspOrder } = scan;
    const result = this.result(resultId);
    const header = scan.hitHeader(id);
    const first = hspBounds[id] as number;
    const hsps = new Array<Hsp>((hspBounds[id + 1] as number) - first);
    this.#hsps ??= new Array(hspBounds[hspBounds.length - 1]);
    for (let index = 0; index < hsps.length; index++) {
      const hspId = hspOrder?.[first + index] ?? first + index;
      const hsp = new Hsp(scan.hspInit(hspId), hspContext(result, header, index + 1));
      hsps[index] = this.#hsps[hspId] = hsp;
    }
    if (this.#surroundings.iteration !== undefined) header.iteration = this.#surroundings.iteration;
    return new Hit(header, hsps, result.query);
  }
}

function withTrailer(result: Result, trailer: Trailer | undefined): Result {
  if (!trailer) return result;
  const { query, database, parameters, statistics, extra, ...plain } = trailer;
  Object.assign(result, defined(plain));
  if (query) Object.assign(result.query, defined(query));
  if (database) result.database = { ...result.database, ...defined(database) };
  if (extra) result.extra = { ...result.extra, ...extra };
  Object.assign(result.parameters, parameters);
  Object.assign(result.statistics, statistics);
  return result;
}
