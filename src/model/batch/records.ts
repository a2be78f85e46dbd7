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
  /** A hit for its name, titles and taxa. It may lack its HSPs, and the scores that they give it. */
  subject(id: number): Hit;
  /** Only for an HSP whose hit has been asked for. */
  hsp(id: number): Hsp;
  /** Whether a hit with this many HSPs has all that the report gave it. */
  isWholeHit(id: number, hspCount: number): boolean;
  /** Gives a result its trailer, and returns it. */
  end(id: number): Result;
  /** Gives all results their trailers, now or when they are asked for. */
  endAll(): void;
  /** Lets go of the objects that it can make anew. Those of a whole scan would outlive V8's young generation. */
  forget?(): void;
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

  subject(id: number): Hit {
    return this.hit(id);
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

/** The objects that have been made of a scan, by their ids. */
class Made {
  readonly results = new Map<number, Result>();
  readonly ended = new Set<number>();
  readonly hits = new Map<number, Hit>();
  readonly hsps = new Map<number, Hsp>();
}

/** Records that are the columns of a scan. */
export class ScannedRecords implements Records {
  readonly scan: Scan;
  readonly #surroundings: Surroundings;
  #made = new Made();
  #subjects: Hit[] | undefined;
  #endsAll = false;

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
    let result = this.#made.results.get(id);
    if (!result) {
      result = new Result(this.scan.resultHeader(id));
      result.inclusionThreshold = inclusionThreshold ?? result.inclusionThreshold;
      this.#made.results.set(id, result);
    }
    return this.#endsAll ? this.#end(id, result) : result;
  }

  hit(id: number, resultId: number): Hit {
    return this.#made.hits.get(id) ?? this.#makeHit(id, resultId);
  }

  subject(id: number): Hit {
    this.#subjects ??= new Array(this.scan.hspBounds.length - 1);
    this.#subjects[id] ??= new Hit(this.scan.hitHeader(id));
    return this.#subjects[id];
  }

  hsp(id: number): Hsp {
    return this.#made.hsps.get(id) as Hsp;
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

  forget(): void {
    this.#made = new Made();
  }

  #end(id: number, result: Result): Result {
    if (this.#made.ended.has(id) || this.scan.isInsideResult) return result;
    this.#made.ended.add(id);
    return withTrailer(result, this.scan.resultTrailer(id));
  }

  #makeHit(id: number, resultId: number): Hit {
    const { scan } = this;
    const { hspBounds, hspOrder } = scan;
    const result = this.result(resultId);
    const header = scan.hitHeader(id);
    const first = hspBounds[id] as number;
    const hsps = new Array<Hsp>((hspBounds[id + 1] as number) - first);
    for (let index = 0; index < hsps.length; index++) {
      const hspId = hspOrder?.[first + index] ?? first + index;
      const hsp = new Hsp(scan.hspInit(hspId), hspContext(result, header, index + 1));
      hsps[index] = hsp;
      this.#made.hsps.set(hspId, hsp);
    }
    if (this.#surroundings.iteration !== undefined) header.iteration = this.#surroundings.iteration;
    const hit = new Hit(header, hsps, result.query);
    this.#made.hits.set(id, hit);
    return hit;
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
