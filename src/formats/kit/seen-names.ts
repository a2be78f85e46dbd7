const FIRST_SLOTS = 1 << 10;
/** 16 MB, which holds a million names. Later ones are looked up but not kept, so that memory stays flat. */
const MOST_SLOTS = 1 << 21;

/** Remembers names by a 53-bit hash. */
export class SeenNames {
  #slots = new Float64Array(FIRST_SLOTS);
  #count = 0;

  /** Adds a name, and returns whether it is new. */
  add(name: string): boolean {
    const key = hash(name);
    const slot = this.#find(key);
    if (this.#slots[slot] === key) return false;
    if (this.#count * 2 >= MOST_SLOTS) return true;
    this.#slots[slot] = key;
    if (++this.#count * 2 > this.#slots.length) this.#grow();
    return true;
  }

  #find(key: number): number {
    const mask = this.#slots.length - 1;
    let slot = key & mask;
    while (this.#slots[slot] !== 0 && this.#slots[slot] !== key) slot = (slot + 1) & mask;
    return slot;
  }

  #grow(): void {
    const keys = this.#slots;
    this.#slots = new Float64Array(keys.length * 2);
    for (const key of keys) if (key !== 0) this.#slots[this.#find(key)] = key;
  }
}

/** Two multiplicative hashes side by side. Never 0, which marks a free slot. */
function hash(text: string): number {
  let low = 0x811c9dc5;
  let high = 0x2f693b49;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ code, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0) || 1;
}
