import { ParseError } from '../../model/errors.js';
import type { Chunks } from './chunks.js';
import { Damage } from './damage.js';
import { type Decoder, decoded, instantiate, pipeAdvice } from './wasm-decoder.js';

interface Exports {
  memory: { buffer: ArrayBuffer };
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  /** Returns 0 at the end of a frame, and an error's code negated. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

const BUFFER_SIZE = 1 << 17;
/** zstd's description of a buffer is three words: its address, its size, and how much of it is used. */
const DESCRIPTION_SIZE = 12;
const USED = 2;
const ERROR = { window: -16, checksum: -22, dictionary: -32 };

/** Decodes zstd of any number of frames. */
export class ZstdDecoder implements Decoder {
  readonly #wasm = instantiate<Exports>('zstddec/stream', 'zstd', { env: { emscripten_notify_memory_growth() {} } });
  readonly #context = this.#wasm.ZSTD_createDCtx();
  readonly #input = this.#wasm.malloc(DESCRIPTION_SIZE + BUFFER_SIZE);
  readonly #output = this.#wasm.malloc(DESCRIPTION_SIZE + BUFFER_SIZE);
  #offset = 0;
  #frameEnd = 0;

  *write(bytes: Uint8Array): Generator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += BUFFER_SIZE) {
      const piece = bytes.subarray(at, at + BUFFER_SIZE);
      this.#describe(this.#input, piece.length);
      this.#contentOf(this.#input, piece.length).set(piece);
      for (let hasMore = true; hasMore; ) {
        this.#describe(this.#output, BUFFER_SIZE);
        const result = this.#wasm.ZSTD_decompressStream(this.#context, this.#output, this.#input);
        if (result < 0) throw this.#explain(result);
        const [used, made] = [this.#used(this.#input), this.#used(this.#output)];
        if (result === 0) this.#frameEnd = this.#offset + used;
        hasMore = used < piece.length || (made === BUFFER_SIZE && result !== 0);
        yield this.#contentOf(this.#output, made);
      }
      this.#offset += piece.length;
    }
  }

  end(): Uint8Array[] {
    if (this.#frameEnd < this.#offset) throw new ParseError('TRUNCATED', 'the zstd data is cut short');
    return [];
  }

  #explain(result: number): ParseError {
    if (result === ERROR.window) {
      return new ParseError(
        'UNSUPPORTED',
        `the zstd data has a window over 128 MB. ${pipeAdvice('zstd', '--long=31 ')}`,
      );
    }
    if (result === ERROR.dictionary) {
      return new ParseError('UNSUPPORTED', `the zstd data needs a dictionary. ${pipeAdvice('zstd', '-D DICTIONARY ')}`);
    }
    const cause = result === ERROR.checksum ? 'it fails its checksum' : 'it cannot be decoded';
    return new Damage(`the zstd data is damaged: ${cause}`, this.#frameEnd);
  }

  #describe(buffer: number, size: number): void {
    new Uint32Array(this.#wasm.memory.buffer, buffer).set([buffer + DESCRIPTION_SIZE, size, 0]);
  }

  #used(buffer: number): number {
    return new Uint32Array(this.#wasm.memory.buffer, buffer)[USED] as number;
  }

  #contentOf(buffer: number, length: number): Uint8Array {
    return new Uint8Array(this.#wasm.memory.buffer, buffer + DESCRIPTION_SIZE, length);
  }
}

/** Decodes zstd of any number of frames, and checks every checksum. */
export function unzstd(compressed: Chunks): Chunks {
  return decoded(new ZstdDecoder(), compressed);
}
