import type { Format } from '../../formats/format.js';
import { toolMessageWarning } from '../../formats/kit/tool-messages.js';
import { formatsNamed } from '../../formats/lookup.js';
import { type InputPosition, ParseError } from '../../model/errors.js';
import { unlessAborted } from '../abort.js';
import type { InputOptions } from '../options/types.js';
import type { Notify } from '../reporter.js';
import type { Chunks } from './chunks.js';
import { decompress } from './decompress.js';
import { detectFormat } from './detect.js';
import { toBytewiseText } from './encoding.js';
import { HeadReader } from './head.js';
import { withLfEnds } from './line-ends.js';
import { nameOf, type OpenSource, openSource, type Source } from './source.js';

/** A place between two records, from which reading can go on. */
export interface Resume {
  /** The number of the next line. */
  line: number;
  /** The reader's `carry`, as JSON. */
  carry: string;
}

/** An input whose format is known. */
export interface Input {
  source: string;
  format: Format;
  /** The content: decompressed, one byte per ASCII character, with LF line ends. */
  chunks: Chunks;
  start: Resume;
  /** The source's size in bytes, where it is known. */
  size?: number;
  /** Set where the chunks are one share of a file. */
  share?: Share;
  close(): Promise<void>;
}

/** What sets a shard apart from a whole input. */
export interface Share {
  /** Whether the chunks begin at the top of the file, so that line numbers are the file's. */
  first: boolean;
  /** The `carry` that the next shard starts with. Absent if the chunks run to the end of the file. */
  nextCarry?: string;
  /** Reads the file up to the share, to give an error its line. */
  countLinesBefore(): Promise<number>;
}

/** What the caller of `openInput` needs of it. */
export interface InputNeeds {
  notify: Notify;
  kind?: Format['kind'];
}

/** Opens a source and tells its format. An input without content gives nothing. */
export async function openInput(source: Source, options: InputOptions, needs: InputNeeds): Promise<Input | undefined> {
  if (options.from !== undefined) formatsNamed(options.from, 'read', needs.kind);
  options.signal?.throwIfAborted();
  if (options.shard === undefined) return openWhole(source, options, needs);
  const { openShard } = await import('../shards/open-shard.js');
  return openShard(source, options, needs);
}

/** Opens all of a source, whatever `shard` says. */
export async function openWhole(source: Source, options: InputOptions, needs: InputNeeds): Promise<Input | undefined> {
  const name = options.sourceName ?? nameOf(source);
  const opened = await openSource(source);
  let head: HeadReader | undefined;
  let input: Input | undefined;
  try {
    const bytes = limited(await decompress(watched(opened, name, options)), options.maxInputSize);
    head = new HeadReader(withLfEnds(await toBytewiseText(bytes)));
    const hasContent = await head.skipPreamble((message, line) =>
      needs.notify({ type: 'input', warning: toolMessageWarning(message, { source: name, line }) }),
    );
    if (!hasContent) return undefined;
    const format = await detectFormat(head, { ...options, source: name, kind: needs.kind });
    if (needs.kind === 'search' && format.kind !== 'search') {
      throw new ParseError('UNSUPPORTED', `the input is an alignment (${format.name}), not a search report`);
    }
    options.logger?.debug({ source: name, format: format.name }, 'reading');
    options.onFormat?.({ name: format.name, kind: format.kind });
    const close = async (): Promise<void> => {
      bytes.return().catch(() => {});
      await opened.close();
    };
    const start = { line: head.skippedLines + 1, carry: '{}' };
    input = { source: name, format, chunks: head.content(), start, size: opened.size, close };
    return input;
  } catch (error) {
    throw placed(error, { source: name, line: (head?.skippedLines ?? 0) + 1 });
  } finally {
    if (!input) await opened.close();
  }
}

/** Gives a place to a `ParseError` from a layer that knows none. Any other error is returned as it is. */
export function placed(error: unknown, position: InputPosition): unknown {
  if (!(error instanceof ParseError) || error.source !== undefined) return error;
  return new ParseError(error.code, error.reason, position);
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

async function* limited(chunks: Chunks, limit = Infinity): Chunks {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw new ParseError('LIMIT_EXCEEDED', `the input is over ${limit} bytes (--max-input-size)`);
    yield chunk;
  }
}
