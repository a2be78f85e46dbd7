import type { Format } from '../../formats/format.js';
import { toolMessageWarning } from '../../formats/kit/tool-messages.js';
import { formatsNamed } from '../../formats/lookup.js';
import type { Outline } from '../../formats/options.js';
import { ParseError, placed } from '../../model/errors.js';
import type { InputOptions, ParserOptions } from '../options/types.js';
import { type Chunks, peek } from './chunks.js';
import { Gap } from './damage.js';
import { detectFormat } from './detect.js';
import { toBytewiseText, utf16Of } from './encoding.js';
import { HeadReader } from './head.js';
import type { Input, InputNeeds } from './input.js';
import { withLfEnds } from './line-ends.js';
import { type Part, partsOf } from './parts.js';
import { plainFileOf } from './plain-file.js';
import type { Source } from './source.js';

const NO_OUTLINE = (): Outline => ({});

/** The inputs in a source that have content: one, or one for each file of an archive. Ending the iteration closes them. */
export async function* openAll(
  source: Source,
  options: InputOptions,
  needs: InputNeeds,
): AsyncGenerator<Input, void, void> {
  for await (const part of partsOf(source, options, needs.notify)) {
    const input = await (options.lenient ? openLeniently : openPart)(part, options, needs);
    if (input) yield input;
  }
}

/** Opens all of a source that is one file, whatever `shard` says. Damaged compression is not looked for ahead. */
export async function openWhole(source: Source, options: InputOptions, needs: InputNeeds): Promise<Input | undefined> {
  const parts = partsOf(source, { ...options, lenient: false }, needs.notify);
  const close = async (): Promise<void> => void (await parts.return());
  let input: Input | undefined;
  try {
    const { value: part } = await parts.next();
    if (part?.isInArchive) {
      throw new ParseError('UNSUPPORTED', 'this needs a file of its own. Unpack the ZIP archive first', {
        source: part.name,
      });
    }
    input = part ? await openPart(part, options, needs) : undefined;
    return input && { ...input, close };
  } finally {
    if (!input) await close();
  }
}

async function openPart(part: Part, options: InputOptions, needs: InputNeeds): Promise<Input | undefined> {
  const { name: source, size, descriptor, isParquet } = part;
  let head: HeadReader | undefined;
  try {
    head = new HeadReader(withLfEnds(await toBytewiseText(part.chunks)));
    const hasContent = await head.skipPreamble((message, line) =>
      needs.notify({ type: 'input', warning: toolMessageWarning(message, { source, line }) }),
    );
    if (!hasContent) return undefined;
    const format = isParquet ? formatsNamed('parquet', 'read')[0] : await formatOfText(head, source, options, needs);
    options.logger?.debug({ source, format: format.name }, 'reading');
    options.onFormat?.({ name: format.name, kind: format.kind });
    // Parquet has no lines. With the header as line 0, a message has the number of its row.
    const start = { line: isParquet ? 0 : head.skippedLines + 1, carry: '{}' };
    const isPlain = descriptor !== undefined && size !== undefined && !isParquet && head.skippedLines === 0;
    const file = isPlain ? plainFileOf(descriptor, size, source, options) : undefined;
    const outline = await head.settle((top, isAll) =>
      (format.reader?.outline ?? NO_OUTLINE)(top, options as ParserOptions, isAll),
    );
    return { source, format, outline, chunks: head.content(), start, size, file, close: async () => {} };
  } catch (error) {
    if (error instanceof Gap && options.lenient) throw error;
    throw placed(error, { source, line: isParquet ? undefined : (head?.skippedLines ?? 0) + 1 });
  }
}

async function formatOfText(
  head: HeadReader,
  source: string,
  options: InputOptions,
  { kind }: InputNeeds,
): Promise<Format> {
  const format = await detectFormat(head, { ...(options as ParserOptions), source, kind });
  if (format.name === 'parquet')
    throw new ParseError('MALFORMED', 'the input is not Parquet: it does not begin with PAR1');
  if (kind === 'search' && format.kind !== 'search') {
    throw new ParseError('UNSUPPORTED', `the input is an alignment (${format.name}), not a search report`);
  }
  return format;
}

/** As `openPart`, for content that may have lost stretches to damaged compression. */
async function openLeniently(part: Part, options: InputOptions, needs: InputNeeds): Promise<Input | undefined> {
  const { bridgeGaps, fromNextLine, tellLoss } = await import('./gaps.js');
  const asText = (bytes: Chunks): Chunks => withLfEnds(part.limited(bytes));
  let firstGap: Gap | undefined;
  for (let chunks = part.chunks; ; ) {
    try {
      const [start, all] = await peek(chunks, 4);
      const isUtf16 = utf16Of(start) !== undefined;
      const input = await openPart({ ...part, chunks: all }, options, needs);
      // Only a table can be understood without its beginning.
      if (firstGap && !input?.format.reader?.groupsRows) throw new ParseError('MALFORMED', firstGap.reason);
      if (input) bridgeGaps(input, part, isUtf16 ? undefined : asText, needs.notify);
      return input;
    } catch (error) {
      const next = error instanceof Gap && part.mayHaveGaps ? error.next : undefined;
      if (error instanceof Gap) tellLoss(error, next?.offset, part, needs.notify);
      if (!next)
        throw placed(error instanceof ParseError ? (firstGap ?? error) : error, { source: part.name, line: 1 });
      firstGap ??= error as Gap;
      chunks = fromNextLine(asText(next.chunks()));
    }
  }
}
