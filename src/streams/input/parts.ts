// Takes the wrappings off a source: compression, a ZIP archive's, or Parquet's.
import { ParseError, placed } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import { unlessAborted } from '../abort.js';
import type { InputOptions } from '../options/types.js';
import { type Chunks, startsWith } from './chunks.js';
import { Gap } from './damage.js';
import { type Codec, type Decompressed, decompress } from './decompress.js';
import type { RandomAccess } from './random-access.js';
import { nameOf, type OpenSource, openSource, type Source } from './source.js';

/** One file's worth of content: all of a source, or a file in its archive. */
export interface Part {
  name: string;
  chunks: Chunks;
  /** Counts chunks against `maxInputSize`, as `chunks` are. */
  limited(chunks: Chunks): Chunks;
  /** The bytes of the source, if the part is all of it and they are known. */
  size?: number;
  /** Set if the chunks are the bytes of a regular file. */
  descriptor?: number;
  /** The chunks are a Parquet table, printed as text. */
  isParquet?: boolean;
  isInArchive?: boolean;
  /** The chunks may end in a `Gap` that more of them follow. */
  mayHaveGaps?: boolean;
}

/** Packing a small input can make it larger. */
const PACKING_SLACK = 1 << 20;
const ZIP_STARTS = ['PK\x03\x04', 'PK\x05\x06'];

/** The parts of a source. It stays open until the iteration ends. */
export async function* partsOf(
  source: Source,
  options: InputOptions,
  notify: Notify,
): AsyncGenerator<Part, void, void> {
  const unpacking = new Unpacking(source, await openSource(source), options, notify);
  try {
    yield* unpacking.parts();
  } catch (error) {
    throw placed(error, { source: unpacking.name, line: unpacking.line });
  } finally {
    await unpacking.close();
  }
}

/** The unpacking of one source, and all that was opened for it. */
class Unpacking {
  /** Where an error is. */
  name: string;
  line: number | undefined = 1;
  readonly #source: Source;
  readonly #opened: OpenSource;
  readonly #options: InputOptions;
  readonly #notify: Notify;
  readonly #limited: Part['limited'];
  readonly #files: RandomAccess[] = [];
  #chunks: Chunks | undefined;
  #size: number | undefined;
  #mayHaveGaps = false;

  constructor(source: Source, opened: OpenSource, options: InputOptions, notify: Notify) {
    this.name = options.sourceName ?? nameOf(source);
    this.#source = source;
    this.#opened = opened;
    this.#options = options;
    this.#notify = notify;
    this.#limited = limiter(options.maxInputSize);
    this.#size = opened.size;
  }

  async *parts(): AsyncGenerator<Part, void, void> {
    const content = await this.#decompressed(watched(this.#opened, this.name, this.#options), true);
    if (ZIP_STARTS.some((start) => startsWith(content.start, start))) yield* this.#members(content);
    else {
      const descriptor = content.layers === 0 ? this.#opened.descriptor : undefined;
      yield { ...(await this.#part(content, true)), size: this.#size, descriptor };
    }
  }

  async close(): Promise<void> {
    this.#chunks?.return().catch(() => {});
    await this.#opened.close();
    for (const file of this.#files) await file.close?.();
  }

  async #part(content: Decompressed, isSource: boolean): Promise<Part> {
    const { name } = this;
    const limited = this.#limited;
    // A name in a table can begin so too, but Parquet goes on with a byte that is not printed.
    const isParquet = /^PAR1(?:$|[^\t\n\r -~])/.test(content.start.toString('latin1', 0, 5));
    this.#chunks = limited(isParquet ? await this.#parquet(content, isSource) : content.chunks);
    return { name, chunks: this.#chunks, limited, isParquet, mayHaveGaps: this.#mayHaveGaps && content.layers === 1 };
  }

  async #parquet(content: Decompressed, isSource: boolean): Promise<Chunks> {
    this.line = undefined;
    const file = isSource ? await this.#reopened(content) : undefined;
    if (!file) {
      const advice = isSource && content.layers === 0 ? "Give the file's name" : 'Unpack it first';
      throw new ParseError(
        'UNSUPPORTED',
        `Parquet is read from its end, so it must be a file, not a pipe or a stream. ${advice}`,
      );
    }
    const { parquetAsText } = await import('./parquet/text.js');
    const source = this.name;
    return parquetAsText(file, (code, message) => this.#notify({ type: 'input', warning: { code, message, source } }));
  }

  async *#members(archive: Decompressed): AsyncGenerator<Part, void, void> {
    const { membersOf } = await import('./zip/members.js');
    const archiveName = this.name;
    this.line = undefined;
    const members = await membersOf(await this.#randomAccess(archive, true));
    const trial = limiter(this.#options.maxInputSize);
    let lost = 0;
    for (const { name, content } of members) {
      this.name = `${archiveName}/${name}`;
      const failure = this.#options.lenient && (await (await import('./salvage.js')).failureOf(trial(content())));
      if (!failure)
        yield { ...(await this.#part(await this.#decompressed(content(), false), false)), isInArchive: true };
      else if (++lost === members.length) throw failure;
      else {
        const message = `${failure.reason}, so all its records were skipped`;
        this.#notify({ type: 'input', warning: { code: 'DATA_LOST', message, source: this.name } });
      }
    }
  }

  async #decompressed(chunks: Chunks, isSource: boolean): Promise<Decompressed> {
    if (!this.#options.lenient) return decompress(chunks);
    const salvaged = async (codec: Codec, layer: Decompressed): Promise<Chunks> => {
      // bzip2 checks each block before it gives it.
      if (codec.name === 'bzip2') return (await codec.load())(layer.chunks);
      const file = await this.#randomAccess(layer, isSource);
      if (isSource && layer.layers === 0) this.#size = file.size;
      const { salvage } = await import('./salvage.js');
      const { chunks, mayHaveGaps = false } = await salvage(codec, file, (tried) =>
        limiter(this.#options.maxInputSize)(tried),
      );
      this.#mayHaveGaps = mayHaveGaps;
      return chunks;
    };
    return decompress(chunks, salvaged).catch((error: unknown) => {
      if (!(error instanceof Gap)) throw error;
      // Whether anything can be made of the rest is for the reader of the text to say.
      return { chunks: failing(error), start: Buffer.alloc(0), layers: 1 };
    });
  }

  async #randomAccess(content: Decompressed, isSource: boolean): Promise<RandomAccess> {
    const file = isSource ? await this.#reopened(content) : undefined;
    if (file) return file;
    const { spool } = await import('./random-access.js');
    return this.#kept(
      await spool(limiter(this.#options.maxInputSize, PACKING_SLACK)(content.chunks), this.#options.tempDir),
    );
  }

  async #reopened({ start, layers }: Decompressed): Promise<RandomAccess | undefined> {
    const file = layers === 0 ? await (await import('./random-access.js')).reopen(this.#source, start) : undefined;
    return file && this.#kept(file);
  }

  /** Has a file closed at the end, and its reads watched as those of the source are. */
  #kept(file: RandomAccess): RandomAccess {
    const { signal, onProgress } = this.#options;
    const source = this.name;
    const { size } = file;
    this.#files.push(file);
    return {
      size,
      async read(offset, length) {
        signal?.throwIfAborted();
        const bytes = await file.read(offset, length);
        onProgress?.({ source, bytesRead: Math.min(size, offset + length), totalBytes: size });
        return bytes;
      },
    };
  }
}

// biome-ignore lint/correctness/useYield: the error is all that these chunks have
async function* failing(error: unknown): Chunks {
  throw error;
}

/** Reports progress, and makes a waiting read fail as soon as the signal aborts. */
export async function* watched(
  { chunks, size }: Pick<OpenSource, 'chunks' | 'size'>,
  source: string,
  { signal, onProgress }: InputOptions,
): Chunks {
  let bytesRead = 0;
  for (;;) {
    const next = await unlessAborted(() => chunks.next(), signal);
    if (next.done) return;
    bytesRead += next.value.length;
    onProgress?.({ source, bytesRead, totalBytes: size });
    yield next.value;
  }
}

/** Returns the function that passes chunks on, until all that it was given are too many. */
function limiter(limit = Infinity, slack = 0): Part['limited'] {
  let size = 0;
  return async function* limited(chunks) {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > limit + slack)
        throw new ParseError('LIMIT_EXCEEDED', `the input is over ${limit} bytes (--max-input-size)`);
      yield chunk;
    }
  };
}
