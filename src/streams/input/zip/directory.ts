// The directory at the end of a ZIP archive, as PKWARE's APPNOTE.TXT lays it out.
import { isUtf8 } from 'node:buffer';
import { ParseError } from '../../../model/errors.js';
import type { RandomAccess } from '../random-access.js';

const SIGNATURE = { local: 0x04034b50, entry: 0x02014b50, end64: 0x06064b50, locator64: 0x07064b50 };
const END_SIGNATURE = 'PK\x05\x06';
const LENGTH = { local: 30, entry: 46, end: 22, end64: 56, locator64: 20, longestComment: 0xffff };
/** Stands for a value that is in the ZIP64 field. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const LARGEST_DIRECTORY = 256 << 20;

/** A file in an archive. */
export interface Entry {
  name: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  /** That of its local header. */
  offset: number;
}

/** The entries of an archive, in the directory's order. */
export async function readDirectory(file: RandomAccess): Promise<Entry[]> {
  try {
    const { count, size, offset } = await readEnd(file);
    if (offset + size > file.size || size > LARGEST_DIRECTORY) throw damaged();
    const directory = await file.read(offset, size);
    const entries: Entry[] = [];
    for (let at = 0; at < size; ) at = readEntry(directory, at, entries);
    // Some programs let the count of over 65,535 entries wrap around.
    if ((entries.length - count) % 0x10000 !== 0) throw damaged();
    return entries;
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}

/** Where an entry's data begins. */
export async function dataOffset(file: RandomAccess, { offset, packedSize }: Entry): Promise<number> {
  const header = offset < file.size ? await file.read(offset, LENGTH.local) : undefined;
  if (header?.length !== LENGTH.local || header.readUInt32LE(0) !== SIGNATURE.local) throw damaged();
  const start = offset + LENGTH.local + header.readUInt16LE(26) + header.readUInt16LE(28);
  if (start + packedSize > file.size) throw damaged();
  return start;
}

async function readEnd(file: RandomAccess): Promise<{ count: number; size: number; offset: number }> {
  const length = Math.min(file.size, LENGTH.locator64 + LENGTH.end + LENGTH.longestComment);
  const tail = await file.read(file.size - length, length);
  const at = length < LENGTH.end ? -1 : tail.lastIndexOf(END_SIGNATURE, length - LENGTH.end, 'latin1');
  if (at < 0)
    throw new ParseError('TRUNCATED', 'the ZIP archive is cut short: the list of files at its end is missing');
  const locator = at - LENGTH.locator64;
  if (locator >= 0 && tail.readUInt32LE(locator) === SIGNATURE.locator64) {
    const end = await file.read(Math.min(long(tail, locator + 8), file.size), LENGTH.end64);
    if (end.readUInt32LE(0) !== SIGNATURE.end64) throw damaged();
    return { count: long(end, 32), size: long(end, 40), offset: long(end, 48) };
  }
  const [size, offset] = [tail.readUInt32LE(at + 12), tail.readUInt32LE(at + 16)];
  // Of archives joined with `cat`, the last one's directory would lead to the files of the first.
  if (offset + size !== file.size - length + at) {
    throw new ParseError(
      'MALFORMED',
      'the ZIP archive is damaged, split, or joined to another. Give each archive as a file',
    );
  }
  return { count: tail.readUInt16LE(at + 10), size, offset };
}

/** Adds the entry at an offset, and returns where the next begins. */
function readEntry(directory: Buffer, at: number, entries: Entry[]): number {
  if (directory.readUInt32LE(at) !== SIGNATURE.entry) throw damaged();
  const nameEnd = at + LENGTH.entry + directory.readUInt16LE(at + 28);
  const fieldsEnd = nameEnd + directory.readUInt16LE(at + 30);
  const name = directory.subarray(at + LENGTH.entry, nameEnd);
  const wide = zip64Field(directory.subarray(nameEnd, fieldsEnd));
  let widened = 0;
  const value = (place: number): number => {
    const short = directory.readUInt32LE(at + place);
    return short === IN_ZIP64 ? long(wide, 8 * widened++) : short;
  };
  entries.push({
    name: name.toString(isUtf8(name) ? 'utf8' : 'latin1').replaceAll('\\', '/'),
    isEncrypted: (directory.readUInt16LE(at + 8) & 1) === 1,
    method: directory.readUInt16LE(at + 10),
    checksum: directory.readUInt32LE(at + 16),
    // The ZIP64 field has its values in this order.
    size: value(24),
    packedSize: value(20),
    offset: value(42),
  });
  return fieldsEnd + directory.readUInt16LE(at + 32);
}

function zip64Field(fields: Buffer): Buffer {
  for (let at = 0; at + 4 <= fields.length; at += 4 + fields.readUInt16LE(at + 2)) {
    if (fields.readUInt16LE(at) === ZIP64_FIELD) return fields.subarray(at + 4);
  }
  return Buffer.alloc(0);
}

function long(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

function damaged(): ParseError {
  return new ParseError('MALFORMED', 'the ZIP archive is damaged: its list of files does not fit its content');
}
