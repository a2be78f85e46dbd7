import { ParseError } from '../../model/errors.js';
import { blockSizeAt, HEADER_LENGTH, unbgzip } from './bgzip.js';
import { bunzip2 } from './bunzip2.js';
import { type Chunks, peek, startsWith } from './chunks.js';
import { gunzip } from './gunzip.js';

/** A download that a browser compressed again is real; more layers than this are not. */
const MOST_LAYERS = 3;

const CODECS: [isIt: (start: Buffer) => boolean, decode: (chunks: Chunks) => Chunks][] = [
  [(start) => blockSizeAt(start, 0) !== undefined, unbgzip],
  [(start) => startsWith(start, '\x1f\x8b'), gunzip],
  [(start) => /^BZh[1-9](?:1A|.r)/s.test(start.toString('latin1', 0, 6)), bunzip2],
];

/** Whether a file that begins so is compressed in a way that we read. */
export function isCompressed(start: Buffer): boolean {
  return CODECS.some(([isIt]) => isIt(start));
}

/** Undoes the compression that the content shows, if any. */
export async function decompress(chunks: Chunks, layers = 0): Promise<Chunks> {
  const [start, all] = await peek(chunks, HEADER_LENGTH);
  const decode = CODECS.find(([isIt]) => isIt(start))?.[1];
  if (!decode) return all;
  if (layers === MOST_LAYERS) throw new ParseError('UNSUPPORTED', `the input is compressed over ${MOST_LAYERS} times`);
  return decompress(decode(all), layers + 1);
}
