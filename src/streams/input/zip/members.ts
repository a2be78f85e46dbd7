import { crc32 } from 'node:zlib';
import { ParseError } from '../../../model/errors.js';
import { type Chunks, peek } from '../chunks.js';
import { Damage } from '../damage.js';
import { decompress } from '../decompress.js';
import { CHECKSUM_FAILS, inflate } from '../gunzip.js';
import { type RandomAccess, rangeOf } from '../random-access.js';
import { INDEX_START_LENGTH, isIndex, listedIn, reportName } from '../report-index.js';
import { dataOffset, type Entry, readDirectory } from './directory.js';

const METHOD = { stored: 0, deflate: 8, bzip2: 12, zstd: 93, xz: 95 };
/** Folders, and what macOS and Windows put into them. */
const CLUTTER = /\/$|(?:^|\/)(?:__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/;
/** What every file of Microsoft Office or OpenDocument holds. */
const OFFICE_PART = /\[Content_Types\]\.xml|_rels\/\.rels|xl\/workbook\.|mimetype/;
const WHOLE_OFFICE_PART = new RegExp(`^(?:${OFFICE_PART.source})\\w*$`);
const LARGEST_INDEX = 64 << 20;

/** A file in an archive. */
export interface Member {
  name: string;
  /** Its bytes, which end in an error if they fail their checksum. */
  content(): Chunks;
}

/** The files of a ZIP archive: those that an index of BLAST's lists, in its order and without it, and then the others. */
export async function membersOf(file: RandomAccess): Promise<Member[]> {
  const entries = await readDirectory(file).catch(async (error: unknown) => {
    throw OFFICE_PART.test((await file.read(0, 64)).toString('latin1')) ? workbook() : error;
  });
  if (entries.some(({ name }) => WHOLE_OFFICE_PART.test(name))) throw workbook();
  const files = entries.filter(({ name }) => !CLUTTER.test(name));
  if (files.length === 0) throw new ParseError('UNSUPPORTED', 'the ZIP archive holds no file');
  files.forEach(checkReadable);

  const keyOf = (beside: Entry, name: string): string => beside.name.slice(0, beside.name.lastIndexOf('/') + 1) + name;
  const byKey = new Map(files.map((entry) => [keyOf(entry, reportName(entry.name)), entry]));
  const listed: Entry[] = [];
  const others: Entry[] = [];
  for (const entry of files) {
    const names = await namesListed(file, entry);
    if (!names) others.push(entry);
    for (const name of names ?? []) {
      const report = byKey.get(keyOf(entry, name));
      if (!report) throw new ParseError('MALFORMED', `the ZIP archive lacks ${name}, which ${entry.name} lists`);
      listed.push(report);
    }
  }
  return [...new Set([...listed, ...others])].map((entry) => ({
    name: entry.name,
    content: () => contentOf(file, entry),
  }));
}

function workbook(): ParseError {
  const what = 'the input is an Office workbook or document, which alignstream does not read';
  return new ParseError('UNSUPPORTED', `${what}. Unlike other ZIP archives it holds no report: save the sheet as CSV`);
}

function checkReadable({ name, isEncrypted, method }: Entry): void {
  if (!isEncrypted && Object.values(METHOD).includes(method)) return;
  const fault = isEncrypted ? 'is encrypted' : `is compressed in a rare way (method ${method})`;
  throw new ParseError('UNSUPPORTED', `${name} in the ZIP archive ${fault}. Unpack it first`);
}

/** What an entry lists, if it is an index. */
async function namesListed(file: RandomAccess, entry: Entry): Promise<string[] | undefined> {
  if (entry.size > LARGEST_INDEX) return undefined;
  const content = contentOf(file, entry);
  try {
    // A damaged report tells so when its turn comes.
    const [start, all] = await peek(content, INDEX_START_LENGTH).catch(() => []);
    if (!start || !all || !isIndex(start)) return undefined;
    const chunks: Buffer[] = [];
    for await (const chunk of all) chunks.push(Buffer.from(chunk));
    return listedIn(Buffer.concat(chunks).toString());
  } finally {
    await content.return();
  }
}

async function* contentOf(file: RandomAccess, entry: Entry): Chunks {
  const start = await dataOffset(file, entry);
  const packed = rangeOf(file, start, start + entry.packedSize);
  const what = 'this file of the ZIP archive';
  let checksum = 0;
  let size = 0;
  for await (const chunk of await unpacked(packed, entry, what)) {
    checksum = crc32(chunk, checksum);
    size += chunk.length;
    if (size > entry.size) break;
    yield chunk;
  }
  if (size !== entry.size || checksum !== entry.checksum) throw new Damage(`${what} is damaged: ${CHECKSUM_FAILS}`);
}

async function unpacked(packed: Chunks, { method, packedSize }: Entry, what: string): Promise<Chunks> {
  if (method === METHOD.stored || packedSize === 0) return packed;
  return method === METHOD.deflate ? inflate(packed, what, () => {}) : (await decompress(packed)).chunks;
}
