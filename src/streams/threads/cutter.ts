import { copyInto } from '../../formats/kit/scan/copy-into.js';

/** A record that is larger goes through the main thread in parts, so that memory stays bounded. */
export const LARGEST_PIECE = 32 << 20;
/** Enough of the bytes already searched to prove a record start that lay across their end. */
const OVERLAP = 1 << 12;
const TAIL = 1 << 18;

/** Bytes of the input, in memory that threads can share. */
export interface GatheredPiece {
  bytes: Buffer;
  startsAtRecord: boolean;
  endsAtRecord: boolean;
}

/** Gathers chunks and cuts them into pieces at the starts of records. */
export class Cutter {
  readonly #nextRecord: (bytes: Buffer, from: number) => number;
  readonly #pieceSize: number;
  readonly #spare: Buffer[] = [];
  #buffer: Buffer;
  #length = 0;
  #startsAtRecord = false;

  constructor(pieceSize: number, nextRecord: (bytes: Buffer, from: number) => number) {
    this.#pieceSize = pieceSize;
    this.#nextRecord = nextRecord;
    this.#buffer = this.#allocate(0);
  }

  /** Copies a chunk, and returns a piece if one is complete. */
  add(chunk: Buffer): GatheredPiece | undefined {
    const searched = this.#length;
    this.#append(chunk);
    // Until a record starts, nothing can go to another thread, so there is no point in gathering.
    const from = Math.max(this.#startsAtRecord ? this.#pieceSize : 1, searched - OVERLAP);
    const cut = from < this.#length ? this.#lateRecord(from) : -1;
    if (cut > 0) return this.#cut(cut, true);
    return this.#length >= (this.#startsAtRecord ? LARGEST_PIECE : this.#pieceSize) ? this.flush() : undefined;
  }

  /** Returns all that was gathered, wherever it ends. */
  flush(): GatheredPiece {
    return this.#cut(this.#length, false);
  }

  /** Takes back the memory of a piece that is done with. */
  recycle(bytes: Buffer): void {
    this.#spare.push(Buffer.from(bytes.buffer));
  }

  /** What follows the cut is copied once more, so a record near the end is best. */
  #lateRecord(from: number): number {
    const bytes = this.#buffer.subarray(0, this.#length);
    const tail = this.#startsAtRecord ? Math.max(from, bytes.length - TAIL) : from;
    const late = this.#nextRecord(bytes, tail);
    return late < 0 && tail > from ? this.#nextRecord(bytes, from) : late;
  }

  #cut(at: number, endsAtRecord: boolean): GatheredPiece {
    const piece = { bytes: this.#buffer.subarray(0, at), startsAtRecord: this.#startsAtRecord, endsAtRecord };
    const rest = this.#buffer.subarray(at, this.#length);
    this.#buffer = this.#allocate(rest.length);
    this.#length = copyInto(this.#buffer, 0, rest);
    this.#startsAtRecord = endsAtRecord;
    return piece;
  }

  #append(chunk: Buffer): void {
    if (this.#length + chunk.length > this.#buffer.length) {
      const larger = shared(LARGEST_PIECE + this.#pieceSize + chunk.length);
      copyInto(larger, 0, this.#buffer.subarray(0, this.#length));
      this.#buffer = larger;
    }
    this.#length = copyInto(this.#buffer, this.#length, chunk);
  }

  #allocate(size: number): Buffer {
    const spare = this.#spare.pop();
    return spare && spare.length >= size ? spare : shared(Math.max(size, 2 * this.#pieceSize));
  }
}

/** Pages that are never touched take no memory, so it costs nothing to ask for more than most pieces need. */
function shared(size: number): Buffer {
  return Buffer.from(new SharedArrayBuffer(size));
}
