import { type Catalog, type Consensus, TILE, type TileRow } from '../shared/catalog.js';
import { reported } from './notices.js';

const MOST_KEPT = 400;
/** With few requests under way, fast scrolling leaves none behind for tiles that are long out of sight. */
const MOST_ASKED = 4;

/** The tiles of an alignment that have been on the screen. One that is not there yet is asked for. */
export class Tiles {
  readonly #catalog: Catalog;
  readonly #record: number;
  readonly #onArrival: () => void;
  readonly #kept = new Map<string, unknown>();
  #asked = 0;

  constructor(catalog: Catalog, record: number, onArrival: () => void) {
    this.#catalog = catalog;
    this.#record = record;
    this.#onArrival = onArrival;
  }

  /** The part of a row in the tile that has a column. */
  row(row: number, column: number): TileRow | undefined {
    const [down, across] = [Math.floor(row / TILE.rows), Math.floor(column / TILE.columns)];
    return this.#get(`${down} ${across}`, () => this.#catalog.tile(this.#record, down, across))?.[row % TILE.rows];
  }

  /** The consensus of the tile that has a column. */
  consensus(column: number): Consensus | undefined {
    const across = Math.floor(column / TILE.columns);
    return this.#get(`${across}`, () => this.#catalog.consensus(this.#record, across));
  }

  #get<T>(key: string, ask: () => Promise<T>): T | undefined {
    const kept = this.#kept;
    if (kept.has(key) || this.#asked >= MOST_ASKED) return kept.get(key) as T | undefined;
    if (kept.size >= MOST_KEPT) kept.delete(kept.keys().next().value as string);
    kept.set(key, undefined);
    this.#asked++;
    const arrival = ask().then((tile) => void kept.set(key, tile));
    reported(
      arrival.finally(() => {
        this.#asked--;
        this.#onArrival();
      }),
    );
    return undefined;
  }
}

/** The values of some columns, from the tiles that they lie in. */
export function acrossTiles<T>(
  first: number,
  count: number,
  partOf: (column: number, from: number, to: number) => T,
): T[] {
  const parts: T[] = [];
  for (let column = first; column < first + count; ) {
    const from = column % TILE.columns;
    const to = Math.min(TILE.columns, from + first + count - column);
    parts.push(partOf(column, from, to));
    column += to - from;
  }
  return parts;
}
