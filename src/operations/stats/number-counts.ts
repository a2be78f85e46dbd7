const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** How often each number came. A `Map` would make an object of every fraction, and take five times as long. */
export class NumberCounts {
  size = 0;
  /** A value and its count in each slot. A free slot has the count 0. */
  #slots = new Float64Array(2 * 256);

  add(value: number, count: number): void {
    const slot = this.#slotOf(value);
    const before = this.#slots[slot + 1] as number;
    this.#slots[slot] = value;
    this.#slots[slot + 1] = before + count;
    if (before === 0 && 4 * ++this.size > this.#slots.length) this.#grow();
  }

  of(value: number): number {
    return this.#slots[this.#slotOf(value) + 1] as number;
  }

  /** The distinct numbers, in no order. */
  values(): Float64Array {
    return this.#slots.filter((_, entry, slots) => entry % 2 === 0 && slots[entry + 1] !== 0);
  }

  #slotOf(value: number): number {
    const slots = this.#slots;
    double[0] = value + 0;
    const hash = Math.imul((halves[0] as number) ^ Math.imul(halves[1] as number, 0x85ebca6b), 0x9e3779b1);
    let slot = 2 * (hash >>> (Math.clz32(slots.length) + 2));
    while (slots[slot + 1] !== 0 && slots[slot] !== value) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Float64Array(2 * old.length);
    this.size = 0;
    for (let slot = 0; slot < old.length; slot += 2)
      if (old[slot + 1] !== 0) this.add(old[slot] as number, old[slot + 1] as number);
  }
}
