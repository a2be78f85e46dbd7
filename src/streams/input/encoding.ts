import { ParseError } from '../../model/errors.js';
import { type Chunks, peek, startsWith } from './chunks.js';

/** The byte order of UTF-16, told by its mark or by the zeros beside two ASCII characters. */
export function utf16Of(start: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const zeros = [...start.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('');
  if (startsWith(start, '\xff\xfe') || zeros === 'x0x0') return 'utf-16le';
  if (startsWith(start, '\xfe\xff') || zeros === '0x0x') return 'utf-16be';
  return undefined;
}

/** Turns UTF-16 into UTF-8. Other text is left as it is: readers tell UTF-8 from Latin-1 where they meet it. */
export async function toBytewiseText(chunks: Chunks): Promise<Chunks> {
  const [start, all] = await peek(chunks, 4);
  if (startsWith(start, '\xff\xfe\0\0') || startsWith(start, '\0\0\xfe\xff')) {
    throw new ParseError('UNSUPPORTED', 'the input is UTF-32. Convert it first: iconv -f UTF-32 -t UTF-8');
  }
  const encoding = utf16Of(start);
  return encoding ? transcode(all, encoding) : all;
}

async function* transcode(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  if (decoder.decode() !== '') throw new ParseError('TRUNCATED', 'the UTF-16 text ends inside a character');
}
