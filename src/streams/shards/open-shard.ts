import { type FileHandle, open, stat } from 'node:fs/promises';
import { formatsThat, nameList } from '../../formats/lookup.js';
import { OptionError, ParseError, placed } from '../../model/errors.js';
import { blockSizeAt } from '../input/bgzip.js';
import type { Chunks } from '../input/chunks.js';
import { isCompressed } from '../input/decompress.js';
import { utf16Of } from '../input/encoding.js';
import { HeadReader } from '../input/head.js';
import type { Input, InputNeeds } from '../input/input.js';
import { countLines } from '../input/line-ends.js';
import { openWhole } from '../input/open.js';
import { watched } from '../input/parts.js';
import { pathOf, type Source } from '../input/source.js';
import type { InputOptions } from '../options/types.js';
import { readerOf } from '../parse/stretch-parser.js';
import { carryAfter, carryAtTop } from './carry.js';
import { type Cut, findCut, TOP, textBetween } from './cuts.js';
import { bgzipFile, plainFile, readAt, type Seekable } from './seekable.js';

/** The `index`-th of `count` shards, from 1. */
interface Shard {
  index: number;
  count: number;
}

/** Opens the records that begin in one of several equal byte ranges of a file. */
export async function openShard(source: Source, options: InputOptions, needs: InputNeeds): Promise<Input | undefined> {
  const shard = parseShard(options.shard ?? '');
  const path = pathOf(source);
  if (path === undefined || !(await stat(path)).isFile()) {
    throw new OptionError('--shard needs the name of a file that it can seek in, not a pipe or a stream');
  }
  const handle = await open(path);
  let top: Input | undefined;
  let input: Input | undefined;
  try {
    const file = await seekable(handle);
    // Warnings before the content are the first shard's to tell.
    const notify = shard.index === 1 ? needs.notify : (): void => {};
    top = await openWhole(path, { ...options, onProgress: undefined }, { ...needs, notify });
    input = top && { ...(await shareOf(file, top, shard, options)), close: () => handle.close() };
    return input;
  } catch (error) {
    throw placed(error, { source: options.sourceName ?? path });
  } finally {
    await top?.close();
    if (!input) await handle.close();
  }
}

function parseShard(text: string): Shard {
  const [, index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number) ?? [];
  if (index < 1 || index > count)
    throw new OptionError(`--shard must be K/N with K from 1 to N, not ${JSON.stringify(text)}`);
  return { index, count };
}

async function seekable(handle: FileHandle): Promise<Seekable> {
  const { size } = await handle.stat();
  const start = await readAt(handle, 0, 32);
  if (blockSizeAt(start, 0)) return bgzipFile(handle, size);
  if (isCompressed(start)) {
    throw new ParseError(
      'UNSUPPORTED',
      '--shard cannot seek in gzip, bzip2, xz or zstd. Unpack the file, or compress it with bgzip',
    );
  }
  if (utf16Of(start))
    throw new ParseError('UNSUPPORTED', '--shard cannot split UTF-16. Convert it: iconv -f UTF-16 -t UTF-8');
  return plainFile(handle, size);
}

async function shareOf(
  file: Seekable,
  top: Input,
  { index, count }: Shard,
  options: InputOptions,
): Promise<Omit<Input, 'close'>> {
  const { source, format, outline } = top;
  const { splitting } = readerOf(format);
  if (!splitting) {
    const able = nameList(formatsThat('read').filter((other) => readerOf(other).splitting));
    throw new ParseError('UNSUPPORTED', `--shard cannot split ${format.name}. It splits ${able.join(', ')}`);
  }

  const topCarry = await carryAtTop(top, options);
  const cutAfter = (shards: number): Promise<Cut | undefined> =>
    findCut(file, Number((BigInt(file.size) * BigInt(shards)) / BigInt(count)), splitting, JSON.parse(topCarry));
  const carryAt = async (cut: Cut | undefined): Promise<string> =>
    cut?.lead ? carryAfter(cut.lead, top, options).catch(() => topCarry) : topCarry;

  const first = index === 1;
  const from = first ? TOP : await cutAfter(index - 1);
  const to = from && index < count ? await cutAfter(index) : undefined;
  const start = first ? top.start : { line: 1, carry: await carryAt(from) };
  // With no record left to begin, an earlier shard reads to the end, and this one reads nothing.
  const nextCarry = from ? to && (await carryAt(to)) : start.carry;

  const size = Math.ceil(file.size / count);
  const bytes = from ? textBetween(file, from, to) : textBetween(file, TOP, TOP);
  const text = options.lenient ? refusingDamage(bytes) : bytes;
  const chunks = watched(
    { chunks: first ? withoutPreamble(text) : text, size: file.compressed ? undefined : size },
    source,
    options,
  );
  const countLinesBefore = async (): Promise<number> => {
    let lines = 0;
    for await (const chunk of textBetween(file, TOP, from)) lines += countLines(chunk);
    return lines;
  };
  return { source, format, outline, chunks, start, size, share: { first, nextCarry, countLinesBefore } };
}

/** Damaged bgzip gives nonsense before it fails, so a shard that met some must not pass for whole. */
async function* refusingDamage(chunks: Chunks): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    if (!(error instanceof ParseError) || error.code !== 'MALFORMED') throw error;
    throw new ParseError('UNSUPPORTED', `${error.reason}. --lenient gets past that only without --shard`);
  }
}

async function* withoutPreamble(chunks: Chunks): Chunks {
  const head = new HeadReader(chunks);
  if (await head.skipPreamble(() => {})) yield* head.content();
}
