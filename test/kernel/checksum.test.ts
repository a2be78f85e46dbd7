import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { checksumOf } from '../../src/kernel/checksum.js';
import { WINDOW } from '../../src/kernel/layout.js';
import { loadKernel } from '../../src/kernel/load.js';

test.each([0, 19_199, 19_200, 19_201, 21_184, 37_568, 37_584, 100_003])("%i bytes have zlib's CRC", (length) => {
  const bytes = loadKernel().kernel.bytes.subarray(WINDOW + 3, WINDOW + 3 + length);
  for (let at = 0; at < length; at++) bytes[at] = Math.imul(at * at, 0x9e3779b1) >>> 24;
  for (const before of [0, 0x89abcdef, 0xffffffff]) expect(checksumOf(bytes, before)).toBe(crc32(bytes, before));
});
