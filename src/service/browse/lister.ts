import { type Entry, type Listing, PAGE_SIZE, type Search } from '../../page/shared/catalog.js';
import type { Shelf, Shelved } from './shelf.js';

/** What a list needs to know of the records besides their names. */
export interface Listed {
  entriesOf(bundle: Shelved): Promise<Omit<Entry, 'number'>[]>;
  /** For the first bundles, whether each query has hits. */
  readonly hasHits?: readonly Uint8Array[];
}

/** The list of a file's records. It remembers only how many fit the last search in each bundle. */
export class Lister {
  readonly #shelf: Shelf;
  readonly #listed: Listed;
  #last = { key: '', counts: [] as number[] };
  /** The page asks for the same entries again and again while the list grows. */
  #shown = new Map<number, Entry>();

  constructor(shelf: Shelf, listed: Listed) {
    this.#shelf = shelf;
    this.#listed = listed;
  }

  async list(search: Search): Promise<Listing> {
    const { bundles, isWhole } = this.#shelf;
    const counts = await this.#countsFor(search);
    const isComplete = isWhole && counts.length === bundles.length;
    const first = (search.page - 1) * PAGE_SIZE;
    const entries: Entry[] = [];
    let total = 0;
    for (const [index, count] of counts.entries()) {
      if (count > 0 && total + count > first && entries.length < PAGE_SIZE) {
        const places = this.#fitting(index, search).slice(Math.max(0, first - total));
        entries.push(...(await this.#entries(bundles[index] as Shelved, places.slice(0, PAGE_SIZE - entries.length))));
      }
      total += count;
    }
    this.#shown = new Map(entries.map((entry) => [entry.number, entry]));
    return { entries, total, isComplete };
  }

  async #countsFor(search: Search): Promise<number[]> {
    const key = `${search.show} ${search.find}`;
    if (this.#last.key !== key) this.#last = { key, counts: [] };
    const { counts } = this.#last;
    const { bundles } = this.#shelf;
    const { length: known } = (search.show !== 'all' && this.#listed.hasHits) || bundles;
    while (counts.length < known) {
      const isAll = search.show === 'all' && search.find === '';
      counts.push(isAll ? (bundles[counts.length] as Shelved).count : this.#fitting(counts.length, search).length);
      await this.#shelf.turns.take();
    }
    return counts.slice();
  }

  /** The places in a bundle of the records that fit a search. */
  #fitting(index: number, { find, show }: Search): number[] {
    const bundle = this.#shelf.bundles[index] as Shelved;
    const wanted = find.toLowerCase();
    const text = wanted && this.#shelf.namesIn(bundle).toLowerCase();
    if (!text.includes(wanted)) return [];
    const names = text.split('\n');
    const hasHits = show === 'all' ? undefined : this.#listed.hasHits?.[index];
    const places: number[] = [];
    for (let place = 0; place < bundle.count; place++) {
      if (hasHits && hasHits[place] !== Number(show === 'with')) continue;
      if (!wanted || names[place]?.includes(wanted)) places.push(place);
    }
    return places;
  }

  async #entries(bundle: Shelved, places: number[]): Promise<Entry[]> {
    const numberAt = (place: number): number => bundle.before + place + 1;
    const known = places.flatMap((place) => this.#shown.get(numberAt(place)) ?? []);
    if (known.length === places.length) return known;
    const all = await this.#listed.entriesOf(bundle);
    return places.map((place) => ({ name: '', ...all[place], number: numberAt(place) }));
  }
}
