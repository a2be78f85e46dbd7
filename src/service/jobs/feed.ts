import { Writable } from 'node:stream';
import { copyInto } from '../../formats/kit/scan/copy-into.js';

/**
 * Hands a body to a job through shared memory. One half fills while the job reads the other, so a fast upload
 * crosses in large steps and a slow one without delay.
 */
export class Feed extends Writable {
  readonly #send: (bytes: Uint8Array | undefined) => void;
  #filling: Buffer;
  #lent: Buffer;
  #length = 0;
  #hungry = false;
  #ended = false;
  /** What did not fit, and the callback that lets the next chunk come. */
  #waiting: { rest: Buffer; done(): void } | undefined;

  constructor(memory: SharedArrayBuffer, send: (bytes: Uint8Array | undefined) => void) {
    const half = memory.byteLength / 2;
    super({ highWaterMark: 1 << 17 });
    this.#send = send;
    this.#filling = Buffer.from(memory, 0, half);
    this.#lent = Buffer.from(memory, half, half);
  }

  /** Whether the job waits for bytes that the client has not sent. */
  get isStarved(): boolean {
    return this.#hungry;
  }

  /** Tells that the job is done with the last bytes and wants more. */
  ask(): void {
    this.#hungry = true;
    this.#advance();
  }

  override _write(rest: Buffer, _encoding: string, done: () => void): void {
    this.#waiting = { rest, done };
    this.#advance();
  }

  override _final(done: () => void): void {
    this.#ended = true;
    this.#advance();
    done();
  }

  #advance(): void {
    this.#fill();
    if (this.#hungry && (this.#length > 0 || this.#ended)) {
      this.#hungry = false;
      this.#send(this.#length > 0 ? this.#filling.subarray(0, this.#length) : undefined);
      [this.#filling, this.#lent, this.#length] = [this.#lent, this.#filling, 0];
      this.#fill();
    }
    const waiting = this.#waiting;
    if (waiting?.rest.length !== 0) return;
    this.#waiting = undefined;
    waiting.done();
  }

  #fill(): void {
    if (!this.#waiting) return;
    const { rest } = this.#waiting;
    const room = this.#filling.length - this.#length;
    this.#length = copyInto(this.#filling, this.#length, rest.subarray(0, room));
    this.#waiting.rest = rest.subarray(room);
  }
}
