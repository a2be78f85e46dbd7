import { replaceGaps, upperCode } from '../../../model/alignment/symbols.js';

/** All of GCG's checksums are below this. */
export const CHECKSUM_LIMIT = 10_000;

/** GCG's checksum of a row as it is printed, gaps included. */
export function checksumOf(row: string): number {
  let sum = 0;
  for (let column = 0; column < row.length; column++) sum += ((column % 57) + 1) * upperCode(row.charCodeAt(column));
  return sum % CHECKSUM_LIMIT;
}

/** Whether a checksum is that of a row. BioPerl leaves out the gaps, but counts leading ones as one column of 0. */
export function hasChecksum(row: string, checksum: number): boolean {
  return checksumOf(row) === checksum || checksumOf(replaceGaps(row.replace(/^[-.]+/, '\0'), '')) === checksum;
}
