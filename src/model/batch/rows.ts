import type { Hit } from '../search/hit.js';
import type { Hsp } from '../search/hsp.js';
import type { Result } from '../search/result.js';
import type { Batch } from './batch.js';
import { type Column, numbersOf, type Value, valuesOf } from './columns.js';
import { firstIndices, pickIndices } from './indices.js';
import type { Level, RowIds, Scan } from './scan.js';
import { settle } from './settle.js';

interface Owners {
  result: Result;
  hit: Hit;
  /** The hit, for what does not depend on its HSPs. A scan then need not make those. */
  subject: Hit;
  hsp: Hsp;
}

type Owner = keyof Owners;

function levelOf(owner: Owner): Level {
  return owner === 'subject' ? 'hit' : owner;
}

/** A value that results, hits or HSPs have. A scan may have it as a column, which spares making the objects. */
export interface Key<Values extends Column = Column> {
  readonly name: string;
  readonly level: Level;
  /** Its values as the objects give them. */
  fromObjects(rows: Rows): Values;
  /** The same from a scan's other columns. */
  fromColumns?(rows: Rows): Values | undefined;
}

/** A key that holds numbers. */
export function numberKey<L extends Owner>(
  name: string,
  of: L,
  read: (owner: Owners[L]) => number | undefined,
  fromColumns?: Key<Float64Array>['fromColumns'],
): Key<Float64Array> {
  return {
    name,
    level: levelOf(of),
    fromColumns,
    fromObjects: (rows) => numbersOf(rows.length, rows.reader(of, read)),
  };
}

/** A key that holds texts, or values of any kind. */
export function valueKey<L extends Owner>(name: string, of: L, read: (owner: Owners[L]) => Value): Key {
  return { name, level: levelOf(of), fromObjects: (rows) => valuesOf(rows.length, rows.reader(of, read)) };
}

/** Works out, for each row, the place of its result, its hit or its HSP in the batch's list of those. */
export type Placing = Partial<Record<Level, (rows: Rows) => Int32Array>>;

/** A batch as the rows of a table. Its columns are made when they are asked for, and only for these rows. */
export class Rows implements RowIds {
  readonly batch: Batch;
  readonly level: Level;
  readonly length: number;
  readonly #placing: Placing;
  readonly #places: Partial<Record<Level, Int32Array>> = {};
  readonly #ids: Partial<Record<Level, Int32Array>> = {};
  readonly #columns = new Map<Key, Column>();

  /** There is a row for each result, hit or HSP, unless `placing` says otherwise. It must place the levels below. */
  constructor(batch: Batch, level: Level, placing: Placing = {}, length: number = listOf(batch, level).length) {
    this.batch = batch;
    this.level = level;
    this.length = length;
    this.#placing = placing;
  }

  /** For each row, the place of its result, hit or HSP in the batch, or -1. */
  places(level: Level): Int32Array {
    let places = this.#places[level] ?? this.#placing[level]?.(this);
    if (level === this.level) places ??= firstIndices(this.length);
    else if (level === 'result') places ??= pickIndices(this.batch.resultOfHit, this.places('hit'));
    else places ??= pickIndices(this.batch.hitOfHsp, this.places('hsp'));
    this.#places[level] = places;
    return places;
  }

  ids(level: Level): Int32Array {
    this.#ids[level] ??= pickIndices(listOf(this.batch, level), this.places(level));
    return this.#ids[level];
  }

  /** The values of a key. */
  column<Values extends Column>(key: Key<Values>): Values {
    let column = this.#columns.get(key);
    if (!column) {
      const scan = this.#scanOf(key.level);
      column = (scan && (scan.column(key.name, this) ?? key.fromColumns?.(this))) ?? key.fromObjects(this);
      this.#columns.set(key, column);
    }
    return column as Values;
  }

  /** States the values of a key that the batch cannot tell. */
  withColumn<Values extends Column>(key: Key<Values>, column: Values): this {
    this.#columns.set(key, column);
    return this;
  }

  /** The values that the `extra` of each row's result, hit or HSP has under a name, unless none has any. */
  extra(level: Level, name: string): Column | undefined {
    const scanned = this.#scanOf(level)?.extra(level, name, this);
    if (scanned !== undefined) return scanned ?? undefined;
    const read = this.reader(level === 'hit' ? 'subject' : level, ({ extra }) =>
      extra && Object.hasOwn(extra, name) ? extra[name] : undefined,
    );
    for (let row = 0; row < this.length; row++) if (read(row) !== undefined) return valuesOf(this.length, read);
    return undefined;
  }

  /** Whether a scan can tell that `extra` would give nothing. */
  lacksExtra(level: Level, name: string): boolean {
    return this.#scanOf(level)?.extra(level, name, this) === null;
  }

  result(row: number): Result {
    return this.batch.result(this.places('result')[row] as number);
  }

  hit(row: number): Hit | undefined {
    const place = this.places('hit')[row] as number;
    return place < 0 ? undefined : this.batch.hit(place);
  }

  subject(row: number): Hit | undefined {
    const id = this.ids('hit')[row] as number;
    return id < 0 ? undefined : this.batch.records.subject(id);
  }

  hsp(row: number): Hsp | undefined {
    const { batch } = this;
    const place = this.places('hsp')[row] as number;
    if (place < 0) return undefined;
    if (batch.records.scan) batch.hit(batch.hitOfHsp[place] as number);
    return batch.records.hsp(batch.hsps[place] as number);
  }

  /** Reads a value of a row's object. The rows of one hit or result share a reading, which may be slow. */
  reader<L extends Owner, T>(of: L, read: (owner: Owners[L], row: number) => T): (row: number) => T | undefined {
    const places = this.places(levelOf(of));
    let last = -1;
    let value: T | undefined;
    return (row) => {
      const place = places[row] as number;
      if (place === last) return value;
      last = place;
      const owner = this[of](row);
      value = owner && read(owner as Owners[L], row);
      return value;
    };
  }

  /** The scan that has the values of a level. One inside a result has none of that result. */
  #scanOf(level: Level): Scan | undefined {
    const { scan } = this.batch.records;
    return scan?.isInsideResult && level === 'result' ? undefined : scan;
  }
}

settle(() => new Rows(undefined as never, 'hsp', {}, 0));

function listOf(batch: Batch, level: Level): Int32Array {
  return level === 'hsp' ? batch.hsps : level === 'hit' ? batch.hits : batch.results;
}
