import { ParseError } from '../../model/errors.js';
import { blockSizeAt, HEADER_LENGTH, unbgzip } from './bgzip.js';
import { type Chunks, peek, startsWith } from './chunks.js';
import { gunzip } from './gunzip.js';

/** A download that a browser compressed again is real; more layers than this are not. */
const MOST_LAYERS = 3;

/** Turns compressed bytes into their content. */
export type Decode = (compressed: Chunks) => Chunks;

/** A way to compress. */
export interface Codec {
  name: 'bgzip' | 'gzip' | 'bzip2' | 'xz' | 'zstd';
  isIt(start: Buffer): boolean;
  load(): Decode | Promise<Decode>;
}

const matches = (signature: RegExp) => (start: Buffer) => signature.test(start.toString('latin1', 0, 8));

const CODECS: Codec[] = [
  { name: 'bgzip', isIt: (start) => blockSizeAt(start, 0) !== undefined, load: () => unbgzip },
  { name: 'gzip', isIt: (start) => startsWith(start, '\x1f\x8b'), load: () => gunzip },
  { name: 'bzip2', isIt: matches(/^BZh[1-9](?:1A|.r)/s), load: async () => (await import('./bunzip2.js')).bunzip2 },
  { name: 'xz', isIt: matches(/^\xfd7z/), load: async () => (await import('./xz/unxz.js')).unxz },
  // pzstd begins with a frame that is to be skipped.
  {
    name: 'zstd',
    isIt: matches(/^(?:\(\xb5\/|[P-_]\*M[^\t\n\r -~])/),
    load: async () => (await import('./unzstd.js')).unzstd,
  },
];

/** Whether a file that begins so is compressed in a way that we read. */
export function isCompressed(start: Buffer): boolean {
  return CODECS.some(({ isIt }) => isIt(start));
}

/** The content under all layers of compression. */
export interface Decompressed {
  chunks: Chunks;
  /** Its first bytes, lent until the chunks are read. */
  start: Buffer;
  layers: number;
}

/** Undoes the compression that the content shows, if any. `undo` can do that for one layer in a way of its own. */
export async function decompress(
  compressed: Chunks,
  undo = async (codec: Codec, layer: Decompressed): Promise<Chunks> => (await codec.load())(layer.chunks),
): Promise<Decompressed> {
  for (let layers = 0, rest = compressed; ; layers++) {
    const [start, chunks] = await peek(rest, HEADER_LENGTH);
    const codec = CODECS.find(({ isIt }) => isIt(start));
    if (!codec) return { chunks, start, layers };
    if (layers === MOST_LAYERS)
      throw new ParseError('UNSUPPORTED', `the input is compressed over ${MOST_LAYERS} times`);
    rest = await undo(codec, { chunks, start, layers });
  }
}
