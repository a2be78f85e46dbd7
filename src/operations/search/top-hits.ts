import type { Hit } from '../../model/search/hit.js';

interface Entry {
  hit: Hit;
  merit: number;
  place: number;
}

/** Keeps the best hits of a query while holding little more than those. The earlier hit wins a tie. */
export class TopHits {
  readonly #count: number;
  #entries: Entry[] = [];
  #added = 0;
  /** A hit needs more than this to have a chance. */
  #bar: number | undefined;

  constructor(count: number) {
    this.#count = count;
  }

  add(hit: Hit, merit: number): void {
    if (this.#bar !== undefined && merit <= this.#bar) return;
    this.#entries.push({ hit, merit, place: this.#added++ });
    if (this.#entries.length >= 2 * this.#count) this.#prune();
  }

  /** The best hits in the order in which they came. It is empty afterwards. */
  take(): Hit[] {
    this.#prune();
    const hits = this.#entries.sort((a, b) => a.place - b.place).map(({ hit }) => hit);
    this.#entries = [];
    this.#bar = undefined;
    return hits;
  }

  #prune(): void {
    if (this.#entries.length <= this.#count) return;
    this.#entries.sort((a, b) => (a.merit === b.merit ? a.place - b.place : b.merit - a.merit));
    this.#entries.length = this.#count;
    this.#bar = this.#entries.at(-1)?.merit;
  }
}
