import { defined } from '../defined.js';
import { Hit } from './hit.js';
import { Hsp, hspContext } from './hsp.js';
import { groupIterations, type Iteration } from './iterations.js';
import type { Database, Extra, NamedValues, Query, ResultHeader, ResultRecord } from './records.js';

/** All that a search found for one query. */
export class Result {
  /** The program, in upper case: `BLASTX`, `HMMSCAN`. */
  algorithm: string | undefined;
  algorithmVersion: string | undefined;
  query: Query;
  database: Database | undefined;
  hits: Hit[];
  parameters: NamedValues;
  statistics: NamedValues;
  /** What the program said of this query, such as a server's error. */
  message: string | undefined;
  /** The number of rounds of an iterated search. */
  rounds: number | undefined;
  converged: boolean | undefined;
  /** The e-value up to which an iterated search takes hits into its model. */
  inclusionThreshold: number | undefined;
  /** Set under `lenient` when damage cut the result short. What it holds is whole. */
  incomplete: boolean | undefined;
  extra: Extra | undefined;

  constructor(header: ResultHeader, hits: Hit[] = []) {
    this.algorithm = header.algorithm;
    this.algorithmVersion = header.algorithmVersion;
    this.query = header.query;
    this.database = header.database;
    this.hits = hits;
    this.parameters = { ...header.parameters };
    this.statistics = { ...header.statistics };
    this.message = header.message;
    this.rounds = header.rounds;
    this.converged = header.converged;
    this.inclusionThreshold = header.inclusionThreshold;
    this.incomplete = header.incomplete;
    this.extra = header.extra;
  }

  /** Makes a result, with its hits and HSPs, from its stored form. */
  static fromJSON(record: ResultRecord): Result {
    const hits = record.hits.map((hit) => {
      const hsps = hit.hsps.map((hsp, index) => new Hsp(hsp, hspContext(record, hit, index + 1)));
      return new Hit(hit, hsps, record.query);
    });
    return new Result(record, hits);
  }

  /** The hits grouped by round. Empty unless the search was iterated. */
  get iterations(): Iteration[] {
    return groupIterations(this.hits, this.rounds, this.inclusionThreshold);
  }

  /** The result's stored form: one line of NDJSON. */
  toJSON(): ResultRecord {
    return resultRecord(
      this,
      this.hits.map((hit) => hit.toJSON()),
    );
  }
}

/** The stored form of a result around the given hits. Keys have one order, whichever reader made the result. */
export function resultRecord(result: Result, hits: ResultRecord['hits']): ResultRecord {
  const { algorithm, algorithmVersion, parameters, statistics, message, rounds, converged, inclusionThreshold } =
    result;
  const { name, description, accession, length, rawId } = result.query;
  const { name: databaseName, entries, letters } = result.database ?? {};
  return defined({
    type: 'result',
    algorithm,
    algorithmVersion,
    query: defined({ name, description, accession, length, rawId }),
    database: result.database && defined({ name: databaseName, entries, letters }),
    hits,
    parameters,
    statistics,
    message,
    rounds,
    converged,
    inclusionThreshold,
    incomplete: result.incomplete,
    extra: result.extra,
  });
}
