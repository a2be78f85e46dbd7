import { FIELDS, type Fields, numberFault, type Report, type ReportHit, type Search } from '../../kit/blast/report.js';
import type { JsonObject } from '../../kit/json/incremental.js';
import { decodeText, quote } from '../../kit/text.js';
import type { ReadContext } from '../../reader.js';

type Context = Pick<ReadContext<never>, 'warn' | 'fail'>;

const HIGH_BYTES = /[\x80-\xff]+/g;
/** The keys that hold other parts, or nothing of use. */
const NESTED = new Set('search_target params results hits stat query_masking description hsps subjects'.split(' '));

/** Checks parsed JSON against NCBI's data model. The text was parsed as one character per byte. */
export class JsonValues {
  readonly #context: Context;
  /** The line that is blamed for the values at hand. */
  line: number;

  constructor(context: Context, line: number) {
    this.#context = context;
    this.line = line;
  }

  report(json: JsonObject): Report {
    const target = this.plain(json.search_target ?? {}, { db: 'text' }, 'search_target');
    const params = this.plain(json.params ?? {}, FIELDS.params, 'params');
    return { ...this.plain(json, FIELDS.report, 'report'), ...target, params };
  }

  search(json: JsonObject): Search {
    const stat = json.stat === undefined ? undefined : this.plain(json.stat, FIELDS.stat, 'stat');
    return { ...this.plain(json, FIELDS.search, 'search'), stat, line: this.line };
  }

  /** Hits are the bulk of a report, so they are checked in place. */
  hit(json: JsonObject): ReportHit {
    const { line } = this;
    const description = this.objects(json.description, 'description');
    const hsps = this.objects(json.hsps, 'hsps');
    this.#check(json, FIELDS.hit);
    for (const title of description) this.#check(title, FIELDS.title);
    for (const hsp of hsps) this.#check(hsp, FIELDS.hsp).line = line;
    return { line, len: json.len, description, hsps } as unknown as ReportHit;
  }

  /** A checked copy of an object. */
  plain(value: unknown, fields: Fields, name: string): object {
    return this.#check({ ...this.object(value, name) }, fields);
  }

  object(value: unknown, name: string): JsonObject {
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as JsonObject;
    return this.#fail(`"${name}" ${value === undefined ? 'is missing' : 'is not an object'}`);
  }

  /** A list of objects, which may be absent. */
  objects(value: unknown, name: string): JsonObject[] {
    if (value === undefined) return [];
    if (!Array.isArray(value)) return this.#fail(`"${name}" is not a list`);
    for (const item of value) this.object(item, name);
    return value;
  }

  #check(json: JsonObject, fields: Fields): JsonObject {
    for (const key in json) {
      const type = fields[key];
      const value = json[key];
      if (typeof type !== 'string') {
        if (NESTED.has(key)) continue;
        this.#context.warn('UNKNOWN_KEY', `skipped the unknown key ${quote(key)}`, this.line);
        delete json[key];
      } else if (value === null) json[key] = undefined;
      else if (type === 'text' || type === 'row') {
        if (typeof value !== 'string') this.#fail(`"${key}" is not a string`);
        if (type === 'text') json[key] = value.replace(HIGH_BYTES, decodeText).trim();
      } else if (type !== 'unused') {
        const fault = numberFault(value, type);
        if (fault) this.#fail(`"${key}" ${fault}: ${JSON.stringify(value).slice(0, 60)}`);
      }
    }
    return json;
  }

  #fail(reason: string): never {
    return this.#context.fail('MALFORMED', reason, this.line);
  }
}
