import { loadDependency } from '../../kit/dependency.js';

/** Just over the 500 hits of an ordinary query, which are never packed. Larger packs raise the peak of memory. */
const LINES_PER_PACK = 600;

const zlib = (): typeof import('node:zlib') => loadDependency('node:zlib');

/** Lines that are taken out in the order in which they came. All but a few wait compressed, so millions fit. */
export class LineQueue {
  #oldest: string[] = [];
  #taken = 0;
  readonly #packs: Buffer[] = [];
  #newest: string[] = [];

  /** Adds a line of one character per byte. */
  push(line: string): void {
    if (this.#newest.push(line) < LINES_PER_PACK) return;
    const pack = zlib().deflateRawSync(Buffer.from(this.#newest.join('\n'), 'latin1'));
    // A copy, since zlib gives a view of a larger buffer.
    this.#packs.push(Buffer.from(pack));
    this.#newest = [];
  }

  shift(): string | undefined {
    if (this.#taken >= this.#oldest.length) {
      const pack = this.#packs.shift();
      this.#oldest = pack ? zlib().inflateRawSync(pack).toString('latin1').split('\n') : this.#newest.splice(0);
      this.#taken = 0;
    }
    return this.#oldest[this.#taken++];
  }
}
