// What Parquet and Arrow share: rows are gathered into groups, and each group is encoded column by column.

import { CAPACITY } from '../../../kernel/layout.js';
import { OptionError } from '../../../model/errors.js';
import type { FormatWriteOptions } from '../../options.js';
import type { SearchSerializer, WriteContext } from '../../writer.js';
import { FIELDS, fieldNames, INPUT_FIELD } from './fields.js';
import { hasTypedColumns } from './input-fields.js';
import { rowSerializer } from './row-serializer.js';
import { selectFields } from './select.js';
import { type ColumnData, type Storage, TypedColumn } from './typed-column.js';

/** A column of a binary table. */
export interface ColumnSchema {
  name: string;
  storage: Storage;
}

/** How a format writes groups of rows. A `Group` is plain data, so that a thread can encode it. */
export interface GroupedFormat<Group> {
  name: string;
  /** A group is held in memory, so it ends at this many cells, or at so many bytes of text. */
  mostCells: number;
  mostText: number;
  encode(schema: readonly ColumnSchema[], columns: readonly ColumnData[], length: number): Group;
  /** The schema is the same in every call. */
  write(schema: readonly ColumnSchema[], group: Group): void;
  end(schema: readonly ColumnSchema[]): void;
}

/** What a thread makes of a piece: whole groups, or rows too few for one. */
interface Part<Group> {
  groups: Group[];
  rest: ColumnData[];
  length: number;
}

/** Whether the types of the columns are known before any row is. Only then can threads share the work. */
export function hasFixedTypes({ fields = '', outline }: FormatWriteOptions): boolean {
  return fieldNames(fields).every((name) =>
    name.toLowerCase() === INPUT_FIELD ? hasTypedColumns(outline) : FIELDS.has(name.toLowerCase()),
  );
}

/** The serializer of such a format. */
export function groupSerializer<Group>(context: WriteContext, format: GroupedFormat<Group>): SearchSerializer {
  const fields = selectFields(context);
  const repeated = fields.find(({ name }, index) => fields.findIndex((other) => other.name === name) < index);
  if (repeated) throw new OptionError(`--fields has ${repeated.name} twice, which ${format.name} cannot hold`);
  // A piece is meant to be one group, also if it is a little larger.
  const mostRows = Math.ceil(format.mostCells / fields.length) * (context.isInPieces ? 2 : 1);
  const columns = fields.map((field) => new TypedColumn(field, format.name, mostRows + CAPACITY));
  const schema = (): ColumnSchema[] => columns.map(({ field, storage }) => ({ name: field.name, storage }));
  const groups: Group[] = [];
  let length = 0;

  const endGroup = (): void => {
    if (length === 0) return;
    const group = format.encode(
      schema(),
      columns.map((column) => column.take()),
      length,
    );
    length = 0;
    if (context.isInPieces) groups.push(group);
    else format.write(schema(), group);
  };
  const countRows = (count: number): void => {
    length += count;
    if (length >= mostRows || columns.reduce((sum, { size }) => sum + size, 0) >= format.mostText) endGroup();
  };

  return {
    ...rowSerializer(context, fields, (rows) => {
      for (const column of columns) column.add(column.field.column(rows));
      countRows(rows.length);
    }),
    takePart(): Part<Group> {
      if (8 * length >= mostRows) endGroup();
      const part = { groups: groups.splice(0), rest: columns.map((column) => column.take(true)), length };
      length = 0;
      return part;
    },
    addPart(given): void {
      const part = given as Part<Group>;
      if (part.groups.length > 0) endGroup();
      for (const group of part.groups) format.write(schema(), group);
      for (const [index, data] of part.rest.entries()) columns[index]?.addData(data);
      countRows(part.length);
    },
    end(): void {
      endGroup();
      format.end(schema());
    },
  };
}
