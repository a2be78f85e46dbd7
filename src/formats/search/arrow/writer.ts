import { type ColumnSchema, type GroupedFormat, groupSerializer, hasFixedTypes } from '../../kit/table/row-groups.js';
import type { Output } from '../../output.js';
import type { SearchSerializer, Writer } from '../../writer.js';
import { type Block, footerOf } from './footer.js';
import { batchMessage, END_OF_STREAM, headSizeOf, schemaMessage } from './messages.js';

const MAGIC = 'ARROW1';
/** Programs open these by seeking to a footer. Any other output is a stream, which can be read as it comes. */
const FILE_SUFFIX = /\.(?:arrow|feather)(?:\.gz)?$/i;

/** Arrow's IPC stream, or the file form, which is the same between a signature and a footer. */
class ArrowOutput implements GroupedFormat<Uint8Array> {
  readonly name = 'arrow';
  readonly mostCells = 200_000;
  readonly mostText = 2 << 20;
  readonly encode = batchMessage;
  readonly #out: Output;
  readonly #blocks: Block[] | undefined;
  #size = 0;

  constructor(out: Output, isFile: boolean) {
    this.#out = out;
    this.#blocks = isFile ? [] : undefined;
  }

  write(schema: readonly ColumnSchema[], message: Uint8Array): void {
    this.#begin(schema);
    const headSize = headSizeOf(message);
    this.#blocks?.push({ offset: this.#size, headSize, bodySize: message.length - headSize });
    this.#put(message);
  }

  end(schema: readonly ColumnSchema[]): void {
    this.#begin(schema);
    this.#put(END_OF_STREAM);
    if (!this.#blocks) return;
    const footer = footerOf(schemaMessage(schema), this.#blocks);
    const length = Buffer.alloc(4);
    length.writeInt32LE(footer.length);
    this.#put(Buffer.concat([footer, length, Buffer.from(MAGIC)]));
  }

  #begin(schema: readonly ColumnSchema[]): void {
    if (this.#size > 0) return;
    if (this.#blocks) this.#put(Buffer.from(`${MAGIC}\0\0`));
    this.#put(schemaMessage(schema));
  }

  #put(bytes: Uint8Array): void {
    this.#out.bytes(bytes);
    this.#size += bytes.length;
  }
}

export const writer: Writer<SearchSerializer> = {
  takes: ['fields', 'level'],
  mediaType: 'application/vnd.apache.arrow.stream',
  singleDocument: true,
  isStateless: hasFixedTypes,
  serializer: (context) => groupSerializer(context, new ArrowOutput(context.out, FILE_SUFFIX.test(context.path ?? ''))),
};
