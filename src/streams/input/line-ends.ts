import type { Chunks } from './chunks.js';

export const LF = 10;
export const CR = 13;

/** Turns CRLF and CR into LF, and so too the CR CR LF of a file that was converted twice. */
export async function* withLfEnds(chunks: Chunks): Chunks {
  let converted = Buffer.alloc(0);
  /** The CRs just seen. The first was written as LF; what follows tells if the others end lines too. */
  let returns = 0;
  for await (const chunk of chunks) {
    if (returns === 0 && !chunk.includes(CR)) {
      yield chunk;
      continue;
    }
    if (converted.length <= chunk.length) converted = Buffer.allocUnsafeSlow(chunk.length + 1);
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
    yield converted.subarray(0, length);
  }
}

/** The number of LFs in some bytes. */
export function countLines(bytes: Buffer): number {
  let lines = 0;
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) lines++;
  return lines;
}
