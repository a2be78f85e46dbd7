// The footer of Arrow's file form, which is a FlatBuffer (File.fbs). Flechette can write one only for a table that is all in memory.

import { putInt64 } from '../../kit/table/typed-column.js';
import { PREFIX_SIZE } from './messages.js';

/** Where a record batch lies in the file. */
export interface Block {
  offset: number;
  headSize: number;
  bodySize: number;
}

const VERSION_5 = 4;
const BLOCK_SIZE = 24;
/** The number of the field `header` in a message. */
const HEADER_FIELD = 2;

// The footer's own bytes: the offset of its table, the table's list of fields, the table, and two vectors.
const FIELD_LIST = 4;
const TABLE = 16;
const FIELDS = { version: TABLE + 16, schema: TABLE + 4, dictionaries: TABLE + 8, batches: TABLE + 12 };
const TABLE_END = TABLE + 20;
const DICTIONARIES = TABLE_END;
const BATCHES = DICTIONARIES + 8;
const BLOCKS = BATCHES + 4;

/** A FlatBuffer's offsets count from where they stand, so the schema's message is put behind the blocks and pointed into. */
export function footerOf(schemaMessage: Uint8Array, blocks: readonly Block[]): Uint8Array {
  const metadata = schemaMessage.subarray(PREFIX_SIZE);
  const message = BLOCKS + BLOCK_SIZE * blocks.length;
  const footer = new Uint8Array(message + metadata.length);
  const view = new DataView(footer.buffer);
  const point = (from: number, to: number): void => view.setUint32(from, to - from, true);
  footer.set(metadata, message);

  point(0, TABLE);
  const fieldList = [TABLE - FIELD_LIST, TABLE_END - TABLE, ...Object.values(FIELDS).map((at) => at - TABLE)];
  for (const [index, entry] of fieldList.entries()) view.setUint16(FIELD_LIST + 2 * index, entry, true);
  view.setInt32(TABLE, TABLE - FIELD_LIST, true);
  view.setInt16(FIELDS.version, VERSION_5, true);
  point(FIELDS.schema, headerOf(view, message));
  point(FIELDS.dictionaries, DICTIONARIES);
  point(FIELDS.batches, BATCHES);
  view.setUint32(BATCHES, blocks.length, true);
  for (const [index, { offset, headSize, bodySize }] of blocks.entries()) {
    const at = BLOCKS + BLOCK_SIZE * index;
    putInt64(view, at, offset);
    view.setInt32(at + 8, headSize, true);
    putInt64(view, at + 16, bodySize);
  }
  return footer;
}

/** The offset of the table that a message holds. */
function headerOf(view: DataView, message: number): number {
  const table = message + view.getUint32(message, true);
  const fieldList = table - view.getInt32(table, true);
  const field = table + view.getUint16(fieldList + 4 + 2 * HEADER_FIELD, true);
  return field + view.getUint32(field, true);
}
