import { ParseError } from '../../model/errors.js';
import { type Chunks, peek, startsWith } from './chunks.js';
import { gunzip } from './gunzip.js';

/** A download that a browser compressed again is real; more layers than this are not. */
const MOST_LAYERS = 3;

const CODECS: { signature: string; decode(chunks: Chunks): Chunks }[] = [{ signature: '\x1f\x8b', decode: gunzip }];

/** Undoes the compression that the content shows, if any. */
export async function decompress(chunks: Chunks, layers = 0): Promise<Chunks> {
  const [start, all] = await peek(chunks, 6);
  const codec = CODECS.find(({ signature }) => startsWith(start, signature));
  if (!codec) return all;
  if (layers === MOST_LAYERS) throw new ParseError('UNSUPPORTED', `the input is compressed over ${MOST_LAYERS} times`);
  return decompress(codec.decode(all), layers + 1);
}
