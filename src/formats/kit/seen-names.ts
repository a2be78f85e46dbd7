const FIRST_SLOTS = 1 << 9;
/** 16 MB, which holds a million names. Later ones are looked up but not kept, so that memory stays flat. */
const MOST_SLOTS = 1 << 21;
/** The tables that it outgrows wait for the garbage collector, so it grows in few steps. */
const GROWTH = 16;
const STRIP = 256;

/** Remembers names by a hash of 63 bits. */
export class SeenNames {
  /** The two halves of a hash in each slot. The first is never 0, which marks a free slot. */
  #slots = new Int32Array(2 * FIRST_SLOTS);
  #count = 0;
  #hashes = new Int32Array(0);
  /** Names that only ascend, as numbered reads do, cannot repeat. Their hashes wait in a list, which is quicker to fill. */
  #ascent: { seed: number; last: DataView; hashes: Int32Array; size: number } | undefined | 'over';
  /** Keeps the compiler from dropping what `#fetch` reads. */
  readonly #fetched = new Int32Array(1);

  readonly #mostSlots: number;

  /** One that `keepsAll` grows with the names, by up to 32 bytes for each. */
  constructor(keepsAll = false) {
    this.#mostSlots = keepsAll ? 2 ** 29 : MOST_SLOTS;
    if (keepsAll) this.#ascent = 'over';
  }

  /** Adds a name, and returns whether it is new. */
  add(name: string): boolean {
    const bytes = Buffer.from(name);
    return this.addAll(bytes, Int32Array.of(0, bytes.length), 0).length === 0;
  }

  /** Adds the names in some spans of bytes, and returns the places of those that it had. Names under another `seed` are others. */
  addAll(bytes: Uint8Array, spans: Int32Array, seed: number): number[] {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (spans.length === 0 || this.#addAscending(view, spans, seed)) return [];
    if (this.#hashes.length < spans.length) this.#hashes = new Int32Array(2 * spans.length);
    const hashes = this.#hashes;
    for (let entry = 0; entry < spans.length; entry += 2)
      hash(view, spans[entry] as number, spans[entry + 1] as number, seed, hashes, entry);
    const known: number[] = [];
    for (let entry = 0; entry < spans.length; entry += 2) {
      if (entry % STRIP === 0) this.#fetch(entry, Math.min(entry + STRIP, spans.length));
      if (!this.#insert(hashes[entry] as number, hashes[entry + 1] as number)) known.push(entry >> 1);
    }
    return known;
  }

  /** Reads the slots of some hashes without deciding anything, so that the processor waits for all of them at once. */
  #fetch(from: number, to: number): void {
    const [slots, hashes] = [this.#slots, this.#hashes];
    let fetched = 0;
    for (let entry = from; entry < to; entry += 2)
      fetched |= slots[((hashes[entry + 1] as number) << 1) & (slots.length - 1)] as number;
    this.#fetched[0] = fetched;
  }

  /** Adds the names and returns true, if they and all before them ascend. */
  #addAscending(view: DataView, spans: Int32Array, seed: number): boolean {
    if (this.#ascent === 'over') return false;
    // Pages that are never touched take no memory.
    this.#ascent ??= { seed, last: new DataView(new ArrayBuffer(0)), hashes: new Int32Array(MOST_SLOTS), size: 0 };
    const ascent = this.#ascent;
    const { hashes } = ascent;
    if (seed !== ascent.seed || !ascend(ascent.last, view, spans)) {
      this.#ascent = 'over';
      for (let entry = 0; entry < ascent.size; entry += 2)
        this.#insert(hashes[entry] as number, hashes[entry + 1] as number);
      return false;
    }
    for (let entry = 0; entry < spans.length && ascent.size < hashes.length; entry += 2, ascent.size += 2)
      hash(view, spans[entry] as number, spans[entry + 1] as number, seed, hashes, ascent.size);
    const [start = 0, end = 0] = spans.subarray(-2).map((offset) => view.byteOffset + Math.max(0, offset));
    ascent.last = new DataView(view.buffer.slice(start, end));
    return true;
  }

  #insert(first: number, second: number): boolean {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (second << 1) & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask)
      if (slots[slot] === first && slots[slot + 1] === second) return false;
    if (this.#count * 2 >= this.#mostSlots) return true;
    slots[slot] = first;
    slots[slot + 1] = second;
    if (++this.#count * 4 > slots.length && slots.length < 2 * this.#mostSlots) this.#grow();
    return true;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(Math.max(2 * old.length, Math.min(old.length * GROWTH, 2 * MOST_SLOTS)));
    this.#count = 0;
    for (let slot = 0; slot < old.length; slot += 2)
      if (old[slot] !== 0) this.#insert(old[slot] as number, old[slot + 1] as number);
  }
}

/** Whether each name is longer than the one before it, or as long and later by its bytes. */
function ascend(last: DataView, view: DataView, spans: Int32Array): boolean {
  let before = last;
  let from = 0;
  let size = last.byteLength;
  for (let entry = 0; entry < spans.length; entry += 2) {
    const start = spans[entry] as number;
    const length = (spans[entry + 1] as number) - start;
    if (start < 0 || length < size) return false;
    if (length === size) {
      let at = 0;
      while (at + 4 <= size && view.getInt32(start + at) === before.getInt32(from + at)) at += 4;
      while (at < size && view.getUint8(start + at) === before.getUint8(from + at)) at++;
      if (at === size || view.getUint8(start + at) < before.getUint8(from + at)) return false;
    }
    before = view;
    from = start;
    size = length;
  }
  return true;
}

/** Two multiplicative hashes side by side, four bytes at a time. */
function hash(view: DataView, start: number, end: number, seed: number, hashes: Int32Array, entry: number): void {
  let low = 0x811c9dc5 ^ Math.imul(seed, 0x27d4eb2f) ^ (end - start);
  let high = 0x2f693b49 + seed;
  for (let at = start; at < end; at += 4) {
    let word = 0;
    if (at + 4 <= end) word = view.getInt32(at, true);
    else if (end - start >= 4) word = view.getInt32(end - 4, true);
    else for (let byte = at; byte < end; byte++) word = (word << 8) | view.getUint8(byte);
    low = Math.imul(low ^ word, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ word, 0x85ebca6b) + low;
    high ^= high >>> 13;
  }
  hashes[entry] = low | 1;
  high = Math.imul(high, 0xc2b2ae35);
  hashes[entry + 1] = high ^ (high >>> 16);
}
