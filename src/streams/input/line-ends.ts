import { copyInto } from '../../formats/kit/scan/copy-into.js';
import { PADDING, TEXTS, WINDOW_SIZE } from '../../kernel/layout.js';
import { runningKernel } from '../../kernel/load.js';
import type { Chunks } from './chunks.js';

export const LF = 10;
export const CR = 13;
const SPACE = 32;

/** Turns CRLF and CR into LF, and so too the CR CR LF of a file that was converted twice. */
export class LineEnds {
  #converted = Buffer.alloc(0);
  /** The CRs just seen. The first was written as LF; what follows tells if the others end lines too. */
  #returns = 0;

  /** The next chunk with LF line ends. It is only lent. One that lies in the kernel's memory may be changed in place. */
  convert(chunk: Buffer): Buffer {
    if (this.#returns === 0 && !chunk.includes(CR)) return chunk;
    return this.#inKernel(chunk) ?? this.#byteByByte(chunk);
  }

  /** The kernel takes a chunk whose every CR has its LF. */
  #inKernel(chunk: Buffer): Buffer | undefined {
    const kernel = runningKernel();
    const startsWithLf = this.#returns === 1 && chunk[0] === LF;
    if (!kernel || chunk.length < 2 || chunk.length > WINDOW_SIZE - PADDING || (this.#returns > 0 && !startsWithLf))
      return undefined;
    const { bytes, exports } = kernel;
    const end = copyInto(bytes, TEXTS, chunk);
    const endsWithCr = bytes[end - 1] === CR;
    bytes[end] = LF;
    const target = TEXTS + WINDOW_SIZE;
    const converted = exports.dropReturns(TEXTS + Number(startsWithLf), end + Number(endsWithCr), target);
    if (converted === 0) return undefined;
    this.#returns = Number(endsWithCr);
    const room = kernel.reaches(chunk) ? chunk : this.#room(chunk.length);
    return room.subarray(0, bytes.copy(room, 0, target, converted));
  }

  #byteByByte(chunk: Buffer): Buffer {
    const converted = this.#room(chunk.length + 1);
    let returns = this.#returns;
    let length = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (returns === 0) {
        converted[length++] = byte === CR ? LF : byte;
        if (byte === CR) returns = 1;
      } else if (byte === CR) {
        if (returns === 2) converted[length++] = LF;
        returns = 2;
      } else {
        if (byte !== LF && returns === 2) converted[length++] = LF;
        if (byte !== LF) converted[length++] = byte;
        returns = 0;
      }
    }
    this.#returns = returns;
    return converted.subarray(0, length);
  }

  #room(size: number): Buffer {
    if (this.#converted.length < size) this.#converted = Buffer.allocUnsafeSlow(size + 1);
    return this.#converted;
  }
}

/** The same chunks with LF line ends. */
export async function* withLfEnds(chunks: Chunks): Chunks {
  const lineEnds = new LineEnds();
  for await (const chunk of chunks) yield lineEnds.convert(chunk);
}

/** The number of LFs in some bytes. */
export function countLines(bytes: Buffer): number {
  let lines = 0;
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) lines++;
  return lines;
}

/** Overwrites each CR with a blank, which keeps every offset and changes no record's start. */
export function blankReturns(bytes: Buffer): Buffer {
  for (let at = bytes.indexOf(CR); at >= 0 && at < bytes.length; at++) if (bytes[at] === CR) bytes[at] = SPACE;
  return bytes;
}
