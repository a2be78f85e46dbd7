// The content of an index, in this order. Numbers are little-endian.
//
//   signature   `alignstream index 1` and LF
//   texts       the names in each stretch, and each `carry` that differs from the one before
//   stretches   a row of float64 for each, as `COLUMNS` lists them
//   entries     a name's hash and the number of its stretch, both uint32, sorted by bucket
//   buckets     the number of each one's first entry, and that of all entries, as float64
//   summary     JSON, and then its length as uint32

import type { FormatReadOptions } from '../../formats/options.js';
import type { FileState } from './seekable-text.js';

/** A change to the layout, the hash or the meaning of a reader's `carry` needs a new version. */
export const VERSION = 1;
export const SIGNATURE = 'alignstream index ';

export const COLUMNS = [
  'offset',
  'skip',
  'length',
  'checksum',
  'line',
  'before',
  'count',
  'carryStart',
  'carryLength',
  'namesStart',
  'namesLength',
] as const;

/** A stretch as it is stored. */
export type Row = Record<(typeof COLUMNS)[number], number>;

export const NUMBER_SIZE = 8;
export const ROW_SIZE = COLUMNS.length * NUMBER_SIZE;
export const ENTRY_SIZE = 8;
export const SUMMARY_LENGTH_SIZE = 4;

/** What an index says of itself and of its file. */
export interface Summary {
  /** How the file was read, as `readingOf` puts it. */
  reading: string;
  /** The format of a report, if no one had to name it. */
  detected?: string;
  file: FileState;
  records: number;
  stretches: number;
  /** There are two to the power of this many buckets. */
  bucketBits: number;
  /** Where the parts begin. */
  starts: { stretches: number; entries: number; buckets: number };
}

/** The bucket of a name's hash. */
export function bucketOf(hash: number, bits: number): number {
  return bits === 0 ? 0 : Math.imul(hash, 0x9e3779b1) >>> (32 - bits);
}

/** The flags that decide what a reader remembers of a file's top, and what it takes for a name. */
export function readingOf(format: string, { inputFields, program }: Omit<FormatReadOptions, 'sizes'>): string {
  const fields = [inputFields ?? []]
    .flat()
    .join(' ')
    .split(/[\s,]+/)
    .join(' ')
    .trim();
  return [`--from ${format}`, fields && `--input-fields '${fields}'`, program && `--program ${program.toLowerCase()}`]
    .filter(Boolean)
    .join(' ');
}
