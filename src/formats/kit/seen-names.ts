import { viewOf } from '../../model/batch/bytes.js';

/** A million names take 11 MB. Later ones are looked up but not kept, so that memory stays flat. */
const MOST_NAMES = 1 << 20;
/** The tables that it outgrows wait for the garbage collector, so it gets there in few steps, but a large one is slow to fill. */
const GROWTH = 8;

/** So large that the ends of all buckets, where hashes are added, stay in the processor's cache. */
const NAMES_PER_BUCKET = 256;
/** A full bucket passes a hash on to the next, which a little spare room makes rare. */
const BUCKET_SIZE = NAMES_PER_BUCKET + 12;
const FILTER_WORDS_PER_BUCKET = NAMES_PER_BUCKET / 2;
const STRIP = 128;

/** Remembers names by a hash of 64 bits. */
export class SeenNames {
  #table = new HashTable(1);
  /** The two halves of each hash of the names that are being added. */
  #hashes = new Int32Array(0);
  readonly #mostNames: number;

  /** One that `keepsAll` grows with the names, by up to 22 bytes for each. */
  constructor(keepsAll = false) {
    this.#mostNames = keepsAll ? 2 ** 28 : MOST_NAMES;
  }

  /** Adds a name, and returns whether it is new. */
  add(name: string): boolean {
    const bytes = Buffer.from(name);
    return this.addAll(bytes, Int32Array.of(0, bytes.length), 0).length === 0;
  }

  /** Adds the names in some spans of bytes, and returns the places of those that it had. Names under another `seed` are others. */
  addAll(bytes: Uint8Array, spans: Int32Array, seed: number): number[] {
    if (this.#hashes.length < spans.length) this.#hashes = new Int32Array(2 * spans.length);
    hashAll(viewOf(bytes), spans, seed, this.#hashes);
    const count = spans.length >> 1;
    const wanted = Math.min(this.#table.size + count, this.#mostNames);
    while (this.#table.capacity < wanted) this.#table = this.#table.grown();
    return this.#table.addAll(this.#hashes, count);
  }
}

/** A set of hashes. Nearly every name is new, and a Bloom filter tells that from one word. So a bucket is seldom read. */
class HashTable {
  size = 0;
  readonly capacity: number;
  readonly #filter: Int32Array;
  readonly #counts: Uint16Array;
  readonly #buckets: Int32Array;
  /** Keeps the compiler from dropping what `#fetch` reads. */
  readonly #fetched = new Int32Array(1);

  /** The number of buckets is a power of two. */
  constructor(buckets: number) {
    this.capacity = buckets * NAMES_PER_BUCKET;
    this.#filter = new Int32Array(buckets * FILTER_WORDS_PER_BUCKET);
    this.#counts = new Uint16Array(buckets);
    this.#buckets = new Int32Array(2 * buckets * BUCKET_SIZE);
  }

  /** Adds hashes while it has room, and returns the places of those that it had. */
  addAll(hashes: Int32Array, count: number): number[] {
    const filter = this.#filter;
    const known: number[] = [];
    for (let place = 0; place < count; place++) {
      if (place % STRIP === 0) this.#fetch(hashes, place, Math.min(place + STRIP, count));
      const low = hashes[2 * place] as number;
      const high = hashes[2 * place + 1] as number;
      const word = high & (filter.length - 1);
      const bits = (1 << low) | (1 << (low >> 5)) | (1 << (low >> 10)) | (1 << (low >> 15));
      if ((bits & ~(filter[word] as number)) === 0 && this.#has(low, high)) known.push(place);
      else if (this.size < this.capacity) {
        filter[word] = (filter[word] as number) | bits;
        this.#append(low, high);
      }
    }
    return known;
  }

  /** A larger table with the same hashes. */
  grown(): HashTable {
    const table = new HashTable((this.capacity < MOST_NAMES ? GROWTH : 2) * this.#counts.length);
    for (const [bucket, count] of this.#counts.entries())
      table.addAll(this.#buckets.subarray(entryOf(bucket, 0)), count);
    return table;
  }

  /** Reads the filter's words for some hashes without deciding anything, so that the processor waits for all at once. */
  #fetch(hashes: Int32Array, from: number, to: number): void {
    const filter = this.#filter;
    let fetched = 0;
    for (let place = from; place < to; place++)
      fetched |= filter[(hashes[2 * place + 1] as number) & (filter.length - 1)] as number;
    this.#fetched[0] = fetched;
  }

  #has(low: number, high: number): boolean {
    const counts = this.#counts;
    const buckets = this.#buckets;
    const last = counts.length - 1;
    for (let bucket = high & last; ; bucket = (bucket + 1) & last) {
      const count = counts[bucket] as number;
      for (let entry = entryOf(bucket, 0), end = entryOf(bucket, count); entry < end; entry += 2)
        if (buckets[entry] === low && buckets[entry + 1] === high) return true;
      if (count < BUCKET_SIZE) return false;
    }
  }

  #append(low: number, high: number): void {
    const counts = this.#counts;
    const last = counts.length - 1;
    let bucket = high & last;
    while (counts[bucket] === BUCKET_SIZE) bucket = (bucket + 1) & last;
    const entry = entryOf(bucket, (counts[bucket] as number)++);
    this.#buckets[entry] = low;
    this.#buckets[entry + 1] = high;
    this.size++;
  }
}

function entryOf(bucket: number, place: number): number {
  return 2 * (bucket * BUCKET_SIZE + place);
}

/** Two multiplicative hashes side by side, four bytes at a time. The last four may overlap those before. */
function hashAll(view: DataView, spans: Int32Array, seed: number, hashes: Int32Array): void {
  for (let entry = 0; entry < spans.length; entry += 2) {
    const start = spans[entry] as number;
    const end = spans[entry + 1] as number;
    let low = 0x811c9dc5 ^ Math.imul(seed, 0x27d4eb2f) ^ Math.imul(end - start, 0x165667b1);
    let high = 0x2f693b49 ^ seed;
    for (let at = start; at < end; at += 4) {
      const word = end - start < 4 ? shortWord(view, start, end) : view.getInt32(Math.min(at, end - 4), true);
      low = Math.imul(low ^ word, 0x9e3779b1);
      low ^= low >>> 15;
      high = (Math.imul(high ^ word, 0x85ebca6b) + low) | 0;
      high ^= high >>> 13;
    }
    high = Math.imul(high, 0xc2b2ae35);
    hashes[entry] = low;
    hashes[entry + 1] = high ^ (high >>> 16);
  }
}

function shortWord(view: DataView, start: number, end: number): number {
  let word = 0;
  for (let at = start; at < end; at++) word = (word << 8) | view.getUint8(at);
  return word;
}
