import { gzipSync } from 'node:zlib';

/** One block as the SAM specification defines it: a gzip member whose BC field holds its size less one. */
function block(bytes) {
  const body = gzipSync(bytes).subarray(10);
  const header = Buffer.from([0x1f, 0x8b, 8, 4, 0, 0, 0, 0, 0, 0xff, 6, 0, 66, 67, 2, 0, 0, 0]);
  header.writeUInt16LE(header.length + body.length - 1, 16);
  return Buffer.concat([header, body]);
}

/** The blocks of a bgzip file, its empty last one included. */
export function bgzipBlocks(bytes, size = 60_000) {
  const blocks = [];
  for (let at = 0; at < bytes.length; at += size) blocks.push(block(bytes.subarray(at, at + size)));
  return [...blocks, block(Buffer.alloc(0))];
}

export const bgzip = (bytes, size) => Buffer.concat(bgzipBlocks(bytes, size));
