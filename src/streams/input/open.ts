import { toolMessageWarning } from '../../formats/kit/tool-messages.js';
import { ParseError, placed } from '../../model/errors.js';
import { unlessAborted } from '../abort.js';
import type { InputOptions, ParserOptions } from '../options/types.js';
import type { Chunks } from './chunks.js';
import { decompress } from './decompress.js';
import { detectFormat } from './detect.js';
import { toBytewiseText } from './encoding.js';
import { HeadReader } from './head.js';
import type { Input, InputNeeds } from './input.js';
import { withLfEnds } from './line-ends.js';
import { nameOf, type OpenSource, openSource, type Source } from './source.js';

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
    const format = await detectFormat(head, { ...(options as ParserOptions), source: name, kind: needs.kind });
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
