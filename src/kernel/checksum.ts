import { crc32 } from 'node:zlib';
import { FOLDED_SIZE, TEXTS } from './layout.js';
import { runningKernel } from './load.js';

const VECTOR_SIZE = 16;
/** zlib's CRC is its register with each bit turned round, so this stands for a register of zeros. */
const FROM_ZEROS = 0xffffffff;

/** The CRC-32 of some bytes, going on from an earlier one. Those in the kernel's memory are quicker. It uses up `TEXTS`. */
export function checksumOf(bytes: Buffer, before: number): number {
  const kernel = runningKernel();
  if (bytes.length < 4 * FOLDED_SIZE || !kernel?.reaches(bytes)) return crc32(bytes, before);
  const size = bytes.length - (bytes.length % VECTOR_SIZE);
  kernel.exports.foldBytes(bytes.byteOffset, bytes.byteOffset + size, ~before);
  return crc32(bytes.subarray(size), crc32(kernel.bytes.subarray(TEXTS, TEXTS + FOLDED_SIZE), FROM_ZEROS));
}
