const STREAM_HEADER_LENGTH = 12;
const CHECK_KIND_AT = 7;
const FOOTER_LENGTH = 12;
const CRC32_LENGTH = 4;
/** The first byte of an LZMA2 chunk: from here up it is compressed, and from there up it has a byte of properties. */
const CONTROL = { compressed: 0x80, withProperties: 0xc0 };

/** Yields the offset of the byte that it wants next, and is given that byte. */
type Walk<T = void> = Generator<number, T, number>;

/**
 * Follows the framing of xz data beside the decoder, which does not tell where one of several streams ends, and does not
 * check that compressed chunks begin with a zero as xz does.
 */
export class XzLayout {
  /** Where the last whole stream ends. */
  streamEnd = 0;
  hasBadChunk = false;
  readonly #walk = this.#streams();
  #wanted = this.#walk.next().value as number;
  #offset = 0;

  /** Takes the next bytes that the decoder has used. */
  pass(bytes: Uint8Array): void {
    const end = this.#offset + bytes.length;
    while (this.#wanted < end && !this.hasBadChunk) {
      this.#wanted = this.#walk.next(bytes[this.#wanted - this.#offset] as number).value as number;
    }
    this.#offset = end;
  }

  *#streams(): Walk {
    for (let at = 0; ; this.streamEnd = at) {
      while ((yield at) === 0) at++;
      const kind = yield at + CHECK_KIND_AT;
      const checkLength = kind === 0 ? 0 : 4 << ((kind - 1) / 3);
      at += STREAM_HEADER_LENGTH;
      for (let words = yield at; words !== 0; words = yield at) {
        at = aligned(yield* this.#chunks(at + 4 * (words + 1))) + checkLength;
      }
      at = aligned(yield* indexEnd(at + 1)) + CRC32_LENGTH + FOOTER_LENGTH;
      yield at - 1;
    }
  }

  *#chunks(start: number): Walk<number> {
    let at = start;
    for (let control = yield at; control !== 0; control = yield at) {
      const isCompressed = control >= CONTROL.compressed;
      const sizeAt = at + (isCompressed ? 3 : 1);
      const size = 256 * (yield sizeAt) + (yield sizeAt + 1) + 1;
      const data = sizeAt + (control >= CONTROL.withProperties ? 3 : 2);
      if (isCompressed && (yield data) !== 0) this.hasBadChunk = true;
      at = data + size;
    }
    return at + 1;
  }
}

/** An index is a count of blocks and two numbers for each, all with seven bits to a byte. */
function* indexEnd(start: number): Walk<number> {
  let at = start;
  function* number(): Walk<number> {
    let value = 0;
    for (let weight = 1, byte = 0x80; byte >= 0x80; weight *= 0x80) {
      byte = yield at++;
      value += (byte & 0x7f) * weight;
    }
    return value;
  }
  for (let left = 2 * (yield* number()); left > 0; left--) yield* number();
  return at;
}

function aligned(offset: number): number {
  return Math.ceil(offset / 4) * 4;
}
