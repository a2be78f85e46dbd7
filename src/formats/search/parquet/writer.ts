import type { SchemaElement } from 'hyparquet-writer';
import { type ColumnSchema, type GroupedFormat, groupSerializer, hasFixedTypes } from '../../kit/table/row-groups.js';
import type { ColumnData } from '../../kit/table/typed-column.js';
import type { Output } from '../../output.js';
import type { SearchSerializer, Writer } from '../../writer.js';
import { ChunkEncoder, type ColumnChunk } from './column-chunk.js';
import { parquetLibrary } from './library.js';

type RowGroup = Parameters<ReturnType<typeof parquetLibrary>['writeMetadata']>[1]['row_groups'][number];

interface Group {
  length: number;
  chunks: ColumnChunk[];
}

const MAGIC = 'PAR1';

/** A Parquet file that leaves memory one row group at a time. */
class ParquetFile implements GroupedFormat<Group> {
  readonly name = 'parquet';
  /** For the standard columns, about DuckDB's own 122,880 rows. Each group has its own dictionaries, so small ones make a large file. */
  readonly mostCells = 1_400_000;
  readonly mostText = 8 << 20;
  readonly #out: Output;
  readonly #encoder = new ChunkEncoder();
  readonly #groups: RowGroup[] = [];
  #size = 0;

  constructor(out: Output) {
    this.#out = out;
  }

  encode(schema: readonly ColumnSchema[], columns: readonly ColumnData[], length: number): Group {
    return {
      length,
      chunks: schema.map(({ storage }, index) => this.#encoder.encode(storage, columns[index] as ColumnData, length)),
    };
  }

  write(schema: readonly ColumnSchema[], { length, chunks }: Group): void {
    this.#begin();
    const start = this.#size;
    const columns = chunks.map((chunk, index) =>
      this.#writeChunk(elementOf(schema[index] as ColumnSchema), chunk, length),
    );
    this.#groups.push({
      columns,
      num_rows: BigInt(length),
      total_byte_size: BigInt(chunks.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0)),
      total_compressed_size: BigInt(this.#size - start),
    });
  }

  end(schema: readonly ColumnSchema[]): void {
    this.#begin();
    const { ByteWriter, writeMetadata } = parquetLibrary();
    const footer = new ByteWriter();
    writeMetadata(footer, {
      version: 2,
      created_by: 'alignstream',
      schema: [{ name: 'root', num_children: schema.length }, ...schema.map(elementOf)],
      num_rows: this.#groups.reduce((sum, group) => sum + group.num_rows, 0n),
      row_groups: this.#groups,
      metadata_length: 0,
    });
    this.#out.bytes(footer.getBytes());
    this.#out.text(MAGIC);
  }

  #begin(): void {
    if (this.#size === 0) this.#out.text(MAGIC);
    this.#size ||= MAGIC.length;
  }

  #writeChunk(
    { name, type = 'BYTE_ARRAY' }: SchemaElement,
    chunk: ColumnChunk,
    length: number,
  ): RowGroup['columns'][number] {
    const { pages, dictionarySize, size, uncompressedSize, nulls, least, greatest } = chunk;
    const start = BigInt(this.#size);
    for (const page of pages) this.#out.bytes(page);
    this.#size += size;
    return {
      file_offset: start,
      meta_data: {
        type,
        encodings: dictionarySize > 0 ? ['PLAIN', 'RLE', 'RLE_DICTIONARY'] : ['PLAIN', 'RLE'],
        path_in_schema: [name],
        codec: 'SNAPPY',
        num_values: BigInt(length),
        total_uncompressed_size: BigInt(uncompressedSize),
        total_compressed_size: BigInt(size),
        dictionary_page_offset: dictionarySize > 0 ? start : undefined,
        data_page_offset: start + BigInt(dictionarySize),
        statistics: { null_count: BigInt(nulls), min_value: least, max_value: greatest },
      },
    };
  }
}

function elementOf({ name, storage }: ColumnSchema): SchemaElement {
  const element = { name, repetition_type: 'OPTIONAL' } as const;
  return storage === 'STRING'
    ? { ...element, type: 'BYTE_ARRAY', converted_type: 'UTF8' }
    : { ...element, type: storage };
}

export const writer: Writer<SearchSerializer> = {
  takes: ['fields', 'level'],
  mediaType: 'application/vnd.apache.parquet',
  singleDocument: true,
  isStateless: hasFixedTypes,
  pieceSize: 12 << 20,
  serializer: (context) => groupSerializer(context, new ParquetFile(context.out)),
};
