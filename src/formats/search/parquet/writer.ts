import type { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import { OptionError } from '../../../model/errors.js';
import { loadDependency } from '../../kit/dependency.js';
import type { Field } from '../../kit/table/fields.js';
import { type Row, rowSerializer } from '../../kit/table/rows.js';
import { selectFields } from '../../kit/table/select.js';
import type { Output } from '../../output.js';
import type { SearchSerializer, Writer } from '../../writer.js';
import { Column } from './columns.js';

/** A row group is held in memory, so it ends at whichever of these it reaches first. */
const GROUP_CELLS = 200_000;
const GROUP_CHARACTERS = 4 << 20;

/** A Parquet file that leaves memory one row group at a time. */
class ParquetFile {
  readonly #out: Output;
  readonly #columns: Column[];
  #encoder: { bytes: ByteWriter; file: ParquetWriter } | undefined;
  #rows = 0;
  #characters = 0;

  constructor(out: Output, fields: readonly Field[]) {
    this.#out = out;
    this.#columns = fields.map((field) => new Column(field));
  }

  add(row: Row): void {
    for (const column of this.#columns) this.#characters += column.add(column.field.value(row));
    if (++this.#rows * this.#columns.length >= GROUP_CELLS || this.#characters >= GROUP_CHARACTERS) this.#writeGroup();
  }

  end(): void {
    if (this.#rows > 0) this.#writeGroup();
    this.#encode((file) => file.finish());
  }

  #writeGroup(): void {
    this.#encode((file) => {
      const columnData = this.#columns.map((column) => ({ name: column.field.name, data: column.take() }));
      file.write({ columnData, rowGroupSize: this.#rows });
    });
    this.#rows = 0;
    this.#characters = 0;
  }

  #encode(step: (file: ParquetWriter) => void): void {
    this.#encoder ??= this.#start();
    const { bytes, file } = this.#encoder;
    step(file);
    this.#out.bytes(new Uint8Array(bytes.getBuffer()));
    // The writer's `offset` goes on counting the bytes of the whole file.
    bytes.index = 0;
  }

  #start(): { bytes: ByteWriter; file: ParquetWriter } {
    const hyparquet = loadDependency<typeof import('hyparquet-writer')>('hyparquet-writer');
    const bytes = new hyparquet.ByteWriter();
    const root = { name: 'root', num_children: this.#columns.length };
    const schema = [root, ...this.#columns.map((column) => column.element())];
    return { bytes, file: new hyparquet.ParquetWriter({ writer: bytes, schema }) };
  }
}

export const writer: Writer<SearchSerializer> = {
  takes: ['fields', 'level'],
  mediaType: 'application/vnd.apache.parquet',
  singleDocument: true,
  serializer(context): SearchSerializer {
    const fields = selectFields(context);
    const repeated = fields.find(({ name }, index) => fields.findIndex((other) => other.name === name) < index);
    if (repeated) throw new OptionError(`--fields has ${repeated.name} twice, which parquet cannot hold`);
    const file = new ParquetFile(context.out, fields);
    return { ...rowSerializer(context, (row) => file.add(row)), end: () => file.end() };
  },
};
