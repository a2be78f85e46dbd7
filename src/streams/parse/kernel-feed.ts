import type { KernelScanner, Scanned } from '../../formats/reader.js';
import type { Kernel } from '../../kernel/kernel.js';
import { CAPACITY } from '../../kernel/layout.js';
import { InputWindow } from '../../kernel/window.js';

/** How the work is shared with the reference reader. Tests make these small, so that small files meet every case. */
export const SHARING = {
  /** Starting the kernel takes longer than reading this many bytes without it. */
  smallInput: 1 << 15,
  /** The same for alignments, of whose work it does less. */
  smallAlignments: 1 << 21,
  /** The kernel waits for the end of a record up to this size. Of a larger one it takes only the hits. */
  largestRecord: 3 << 20,
  /** A scan that reads less has not paid for itself. */
  leastGain: 1 << 12,
  /** After such scans, the reference reader gets ever more bytes before the next, up to this many. */
  longestPause: 1 << 18,
};

/** Each scan has a fixed cost, so a read should nearly fill one, and not spill into a second. */
const HSPS_PER_STEP = 0.9 * CAPACITY;
/** The first scan is small, since the code after it is not compiled yet. */
const SMALLEST_STEP = 1 << 17;

/** Who gets what the feed makes of the bytes. */
export interface FeedTarget {
  /** The bytes that the kernel does not take. They are only lent. */
  toReader(bytes: Buffer): void;
  /** What it has made of `size` bytes. */
  scanned(scanned: Required<Pick<Scanned, 'scan'>> & Scanned, size: number): void;
}

/**
 * Offers an input to the kernel wherever a record or hit starts, and gives the reference reader all that the kernel
 * does not take. Only the bytes of a record that the kernel waits to see the end of are ever held back.
 */
export class KernelFeed {
  readonly #window: InputWindow;
  readonly #scanner: KernelScanner;
  readonly #target: FeedTarget;
  /** Whether a record or hit may start at the window's first byte. */
  #isAtStart: boolean;
  /** The next scan waits for this many bytes, so that a long record is not searched for its end too often. */
  #awaited = 0;
  /** The bytes that go to the reader before the next start is looked for, and what a vain scan adds to them. */
  #skip = 0;
  #pause = 0;
  /** How many bytes to read at a time. */
  #step = SMALLEST_STEP;
  /** The length of the scanner's `follower`, while that stands behind the window's end. */
  #follower = 0;

  constructor(kernel: Kernel, scanner: KernelScanner, target: FeedTarget, isAtStart: boolean) {
    this.#window = new InputWindow(kernel);
    this.#scanner = scanner;
    this.#target = target;
    this.#isAtStart = isAtStart;
  }

  /** Whether bytes are held back. */
  get isWaiting(): boolean {
    return this.#window.length > 0;
  }

  /** How many. */
  get held(): number {
    return this.#window.length;
  }

  /** Memory to read the next bytes into, from which `write` need not copy them. */
  room(size: number): Buffer {
    return this.#window.room(Math.min(size, this.#step));
  }

  /** If a `drain` follows at once, that scans the last bytes, which spares a scan of the last record alone. */
  write(chunk: Buffer, isBeforeDrain = false): void {
    for (let at = 0; at < chunk.length; ) {
      at += this.#window.add(chunk.subarray(at));
      if (at < chunk.length || !isBeforeDrain) this.#run();
    }
  }

  /** Deals with what is held back. With `beforeRecord`, the next byte is known to begin a record. */
  drain(beforeRecord = false): void {
    if (!this.isWaiting) return;
    const window = this.#window;
    this.#follower = window.add(Buffer.from((beforeRecord && this.#scanner.follower) || ''));
    window.end -= this.#follower;
    this.#awaited = 0;
    try {
      this.#run();
    } finally {
      this.#follower = 0;
    }
    if (window.length === 0) return;
    this.#isAtStart = false;
    this.#toReader(window.length);
  }

  #run(): void {
    const window = this.#window;
    while (window.length > 0) {
      if (this.#isAtStart) {
        if (window.length < this.#awaited) return;
        const outcome = this.#scan();
        if (outcome === 'waits') return;
        if (outcome === 'took') continue;
      }
      const next = this.#skip < window.length ? this.#scanner.nextStart(window.bytes, this.#skip) : -1;
      this.#isAtStart = next >= 0;
      this.#toReader(next < 0 ? window.length : next);
    }
  }

  #scan(): 'took' | 'waits' | 'left' {
    const window = this.#window;
    const scanned = this.#scanner.scan(window.kernel, window.start, window.end + this.#follower);
    const size = scanned ? scanned.tally.end - window.start : 0;
    window.start += size;
    if (scanned?.scan) this.#target.scanned({ ...scanned, scan: scanned.scan }, size);
    if (scanned && size >= SHARING.leastGain) {
      this.#pause = 0;
      this.#step = Math.max(SMALLEST_STEP, Math.floor((size * HSPS_PER_STEP) / (scanned.tally.hsps + 1)));
    }
    this.#awaited = 0;
    if (scanned?.tally.ranOut && window.length < SHARING.largestRecord) {
      if (size === 0) this.#awaited = Math.min(1.5 * window.length, SHARING.largestRecord);
      return 'waits';
    }
    if (size > 0) return 'took';
    this.#skip = 1 + (scanned ? this.#pause : 0);
    if (scanned) this.#pause = Math.min(2 * this.#pause + 256, SHARING.longestPause);
    return 'left';
  }

  #toReader(size: number): void {
    const bytes = this.#window.bytes.subarray(0, size);
    this.#window.start += size;
    this.#skip = Math.max(0, this.#skip - size);
    this.#awaited = 0;
    this.#target.toReader(bytes);
  }
}
