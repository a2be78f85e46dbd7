// The one reading of a whole file, which finds its stretches and the names in them.

import type { Format } from '../../formats/format.js';
import { BYTE_ORDER_MARK } from '../../formats/kit/text.js';
import { formatsThat, nameList } from '../../formats/lookup.js';
import type { Splitting } from '../../formats/reader.js';
import { ParseError, placed } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import { STATISTICS } from '../../operations/stats/search-tally.js';
import { unbgzip } from '../input/bgzip.js';
import { type Chunks, startsWith } from '../input/chunks.js';
import { isCompressed } from '../input/decompress.js';
import { utf16Of } from '../input/encoding.js';
import type { Input } from '../input/input.js';
import { LF } from '../input/line-ends.js';
import type { ConvertOptions } from '../options/types.js';
import { readerOf, type Tally } from '../parse/stretch-parser.js';
import { planThreads } from '../threads/plan.js';
import { Turns } from '../turns.js';
import { divideInParallel } from './divide-in-parallel.js';
import { Divider } from './divider.js';
import type { Names } from './names.js';
import type { Place, SeekableText } from './seekable-text.js';
import type { Stretch } from './stretch.js';

const HEAD_SIZE = 1 << 16;

/** A stretch with the names of its records. */
export interface NamedStretch {
  stretch: Stretch;
  names: Names;
}

/** Why the records of a file cannot be read from the middle, if they cannot. Its format is not known if it is empty. */
export function obstacleIn(text: SeekableText, format: Format | undefined): string | undefined {
  const head = text.isBgzip ? Buffer.concat([...text.read({ offset: 0, skip: 0 }, 64)]) : text.bytesAt(0, HEAD_SIZE);
  if (isCompressed(head) || startsWith(head, 'PK\x03\x04'))
    return 'a compressed file can be indexed only if it is bgzip. Unpack it, or compress it with bgzip';
  if (utf16Of(head)) return 'UTF-16 cannot be indexed. Convert it: iconv -f UTF-16 -t UTF-8';
  if (/\r[^\r\n]/.test(head.toString('latin1')))
    return "a file whose lines end in CR alone cannot be indexed. Convert it: tr '\\r' '\\n'";
  if (!format || readerOf(format).splitting) return undefined;
  const able = nameList(formatsThat('read').filter((other) => other.reader?.splitting));
  return `${format.name} cannot be indexed. These can: ${able.join(', ')}`;
}

/** The format whose events a format's reader reports. */
export function reportingFormat(format: Format): Format {
  return (format.kind === 'alignment' && format.readAs) || format;
}

/** The reading of one text from its first byte to its last. */
export class Survey {
  readonly #text: SeekableText;
  readonly #input: Omit<Input, 'chunks' | 'close'>;
  readonly #options: ConvertOptions;
  readonly #turns: Turns;
  readonly #divider: Divider;
  readonly #tally: Tally = { records: 0, damaged: 0 };
  /** The offset in the text of the next stretch, and the records before it. */
  #offset = 0;
  #before = 0;

  /** The input tells the text's format, and the line at which its content starts. */
  constructor(text: SeekableText, input: Omit<Input, 'chunks' | 'close'>, options: ConvertOptions, notify: Notify) {
    const { source, format, start } = input;
    const setup = { source, format: reportingFormat(format), options, notify, tally: this.#tally };
    this.#turns = new Turns(options.signal);
    this.#text = text;
    this.#input = input;
    this.#options = options;
    this.#divider = new Divider(setup, readerOf(format).splitting as Splitting, start);
  }

  /** Reads the file, and gives its stretches some at a time. */
  async *ofFile(): AsyncGenerator<NamedStretch[], void, void> {
    const { file } = this.#input;
    if (this.#text.isBgzip) yield* this.#ofChunks(unbgzip(this.#bytes()));
    else yield* file ? this.#ofPlainFile(file.start) : this.#ofChunks(this.#bytes());
  }

  async *#ofPlainFile(start: number): AsyncGenerator<NamedStretch[], void, void> {
    const text = this.#text;
    const { size } = text.state;
    let plan = planThreads(this.#input as Input, STATISTICS, this.#options);
    let position = start;
    this.#offset = start;
    while (position < size) {
      // The first stretch is read in order, since it tells what a record's start looks like.
      if (plan?.pace.wantsThreads && this.#before > 0) {
        for await (position of divideInParallel(text, position, this.#divider, plan)) {
          yield this.#take();
          await this.#reached(position);
        }
        plan = undefined;
      }
      const [from, began] = [position, process.uptime()];
      do position = this.#divider.read(text, position, size);
      while (position < size && !plan?.pace.wantsThreads && !this.#turns.isOver);
      plan?.pace.add(position - from, process.uptime() - began);
      yield this.#take();
      await this.#reached(position);
    }
    this.#end(undefined);
    yield this.#take();
  }

  async *#ofChunks(text: Chunks): AsyncGenerator<NamedStretch[], void, void> {
    for (const chunks = this.#content(text); ; await this.#turns.take()) {
      const next = await chunks.next().catch((failure: unknown) => ({ done: true as const, value: failure }));
      if (next.done) this.#end(next.value);
      else this.#divider.write(next.value);
      yield this.#take();
      if (next.done) return;
    }
  }

  #end(failure: unknown): void {
    const { source, format, start } = this.#input;
    this.#divider.end(failure);
    if (this.#tally.records > 0) return;
    if (this.#tally.firstDamage) throw this.#tally.firstDamage;
    if (readerOf(format).mayBeEmpty) return;
    const position = { source, format: format.name, line: start.line };
    throw new ParseError('MALFORMED', `the input holds no ${format.name} record`, position);
  }

  #take(): NamedStretch[] {
    return this.#divider.take().map(({ start, end, length, checksum, names }) => {
      const extent = { length, checksum, before: this.#before, count: names.count, isLast: !end };
      const stretch = { ...this.#place(), ...start, ...extent };
      this.#offset += length;
      this.#before += names.count;
      return { stretch, names };
    });
  }

  #place(): Place {
    try {
      return this.#text.placeOf(this.#offset);
    } catch (error) {
      throw placed(error, { source: this.#input.source });
    }
  }

  async *#bytes(): Chunks {
    let position = 0;
    for (const chunk of this.#text.bytes(0, this.#text.state.size)) {
      yield chunk;
      position += chunk.length;
      await this.#reached(position);
    }
  }

  /** The text without the blank lines, captured warnings and byte-order mark before its content. */
  async *#content(chunks: Chunks): Chunks {
    let lines = this.#input.start.line - 1;
    let hasBegun = false;
    for await (const chunk of chunks) {
      let at = 0;
      while (lines > 0 && at < chunk.length) {
        const end = chunk.indexOf(LF, at);
        at = end < 0 ? chunk.length : end + 1;
        if (end >= 0) lines--;
      }
      if (!hasBegun && startsWith(chunk.subarray(at), BYTE_ORDER_MARK)) at += BYTE_ORDER_MARK.length;
      hasBegun ||= at < chunk.length;
      this.#offset += at;
      yield chunk.subarray(at);
    }
  }

  #reached(bytesRead: number): Promise<void> {
    this.#options.onProgress?.({ source: this.#input.source, bytesRead, totalBytes: this.#text.state.size });
    return this.#turns.take();
  }
}
