import { ParseError } from '../../../model/errors.js';
import type { Chunks } from '../chunks.js';
import { Damage } from '../damage.js';
import { type Decoder, decoded, instantiate, pipeAdvice } from '../wasm-decoder.js';
import { XzLayout } from './layout.js';

interface Exports {
  memory: { buffer: ArrayBuffer };
  create_context(): number;
  /** A length of 0 says that the input has ended. */
  supply_input(context: number, length: number): void;
  get_next_output(context: number): number;
}

/** The words of a context. */
const WORD = { bufferSize: 0, input: 1, inputUsed: 2, inputLength: 3, output: 4, outputLength: 5 };
/** XZ Embedded's results. */
const RESULT = { ok: 0, end: 1, unknownCheck: 2, noMemory: 3, overLimit: 4, unknownOption: 6 };
const DAMAGED = 'the xz data is damaged: it fails its checksum or cannot be decoded';

class XzDecoder implements Decoder {
  readonly #wasm = instantiate<Exports>('xz-decompress', 'xz');
  readonly #context = this.#wasm.create_context();
  readonly #layout = new XzLayout();

  *write(bytes: Uint8Array): Generator<Uint8Array> {
    const size = this.#word(WORD.bufferSize);
    for (let at = 0; at < bytes.length; at += size) {
      const piece = bytes.subarray(at, at + size);
      new Uint8Array(this.#wasm.memory.buffer).set(piece, this.#word(WORD.input));
      this.#wasm.supply_input(this.#context, piece.length);
      try {
        let isFull: boolean;
        do isFull = (yield* this.#step()).isFull;
        while (isFull || this.#word(WORD.inputUsed) < piece.length);
      } catch (error) {
        // The last byte that was used may be the one that is wrong.
        this.#layout.pass(piece.subarray(0, Math.max(0, this.#word(WORD.inputUsed) - 1)));
        throw error instanceof Damage ? new Damage(DAMAGED, this.#layout.streamEnd) : error;
      }
      this.#layout.pass(piece);
      if (this.#layout.hasBadChunk) throw new Damage(DAMAGED, this.#layout.streamEnd);
    }
  }

  *end(): Generator<Uint8Array> {
    this.#wasm.supply_input(this.#context, 0);
    try {
      while (!(yield* this.#step()).hasEnded);
    } catch {
      throw new ParseError('TRUNCATED', 'the xz data is cut short');
    }
  }

  *#step(): Generator<Uint8Array, { isFull: boolean; hasEnded: boolean }> {
    const result = this.#wasm.get_next_output(this.#context);
    const length = this.#word(WORD.outputLength);
    this.#words()[WORD.outputLength] = 0;
    yield new Uint8Array(this.#wasm.memory.buffer, this.#word(WORD.output), length);
    if (result !== RESULT.ok && result !== RESULT.end) throw explain(result);
    return { isFull: length === this.#word(WORD.bufferSize), hasEnded: result === RESULT.end };
  }

  #words(): Uint32Array {
    return new Uint32Array(this.#wasm.memory.buffer, this.#context);
  }

  #word(index: number): number {
    return this.#words()[index] as number;
  }
}

function explain(result: number): ParseError {
  if (result === RESULT.noMemory || result === RESULT.overLimit) {
    return new ParseError('UNSUPPORTED', `the xz data has too large a dictionary. ${pipeAdvice('xz')}`);
  }
  if (result === RESULT.unknownCheck || result === RESULT.unknownOption) {
    return new ParseError('UNSUPPORTED', `the xz data has a SHA-256 check or a rare filter. ${pipeAdvice('xz')}`);
  }
  return new Damage(DAMAGED);
}

/** Decodes xz of any number of streams, and checks every checksum. */
export function unxz(compressed: Chunks): Chunks {
  return decoded(new XzDecoder(), compressed);
}
