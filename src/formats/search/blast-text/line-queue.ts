import type { BlockQueue } from '../../reader.js';

const LF = 10;
const FIRST_BLOCK = 1 << 10;
const BLOCK = 1 << 16;
const NOTHING = Buffer.alloc(0);

/**
 * Lines that are taken out in the order in which they came. They wait as bytes: millions of strings would make V8
 * enlarge its heap, even if few were alive at a time.
 */
export class LineQueue {
  readonly #newBlocks: (() => BlockQueue) | undefined;
  /** The lines between the oldest and the newest. An ordinary query has none. */
  #blocks: BlockQueue | undefined;
  #oldest: Buffer = NOTHING;
  #taken = 0;
  #newest: Buffer = NOTHING;
  #size = 0;

  constructor(newBlocks?: () => BlockQueue) {
    this.#newBlocks = newBlocks;
  }

  /** Adds a line of one character per byte. */
  push(line: string): void {
    if (this.#size + line.length >= this.#newest.length) this.#makeRoom(line.length + 1);
    this.#size += this.#newest.write(line, this.#size, 'latin1');
    this.#newest[this.#size++] = LF;
  }

  shift(): string | undefined {
    if (this.#taken === this.#oldest.length) {
      this.#oldest = this.#blocks?.shift() ?? this.#takeNewest();
      this.#taken = 0;
    }
    const start = this.#taken;
    this.#taken = this.#oldest.indexOf(LF, start) + 1;
    return this.#taken === 0 ? undefined : this.#oldest.toString('latin1', start, this.#taken - 1);
  }

  #makeRoom(size: number): void {
    const lines = this.#newest.subarray(0, this.#size);
    if (this.#newBlocks && lines.length > 0 && this.#newest.length >= BLOCK) {
      this.#blocks ??= this.#newBlocks();
      this.#blocks.push(lines);
      this.#size = 0;
    }
    if (this.#size + size <= this.#newest.length) return;
    this.#newest = Buffer.allocUnsafe(Math.max(FIRST_BLOCK, 2 * (this.#size + size)));
    lines.copy(this.#newest, 0, 0, this.#size);
  }

  #takeNewest(): Buffer {
    const lines = this.#newest.subarray(0, this.#size);
    this.#newest = NOTHING;
    this.#size = 0;
    return lines;
  }
}
