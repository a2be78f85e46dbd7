// Finds a table's columns before it is read, since the header of the output has to name them.

import { ParseError } from '../../../../model/errors.js';
import type { SearchEvent } from '../../../../model/search/events.js';
import type { FormatReadOptions, Outline } from '../../../options.js';
import type { BlockContext } from '../../../reader.js';
import { asksForInput, fieldNames, STANDARD_FIELDS } from '../fields.js';
import { IGNORED } from './column-names.js';
import { type TableCarry, TableTokenizer } from './tokenizer.js';

const LF = 10;

/** The columns of a table's first row. Without a row, they are those of its header or the standard ones. */
export function outlineOfTable(top: Buffer, options: FormatReadOptions, isAll: boolean): Outline | undefined {
  if (!asksForInput(options.fields)) return {};
  const tokenizer = new TableTokenizer(silentContext(options));
  for (let start = 0; start < top.length && !tokenizer.layout; ) {
    const end = top.indexOf(LF, start) + 1;
    tokenizer.write(top.subarray(start, end));
    start = end;
  }
  const { layout, headers } = tokenizer;
  if (!layout && !isAll) return undefined;
  const columns = layout?.columns ?? headers.expected ?? STANDARD_FIELDS;
  const { header, given } = headers;
  const isGiven = given !== undefined && columns.slice(-given.length).join() === given.join();
  const own = (isGiven ? fieldNames(options.inputFields ?? '') : header?.names) ?? columns;
  // Row numbers may have no name.
  const names = own.length < columns.length ? [IGNORED, ...own] : own;
  const isOwnLine = !isGiven && header?.line !== undefined;
  return {
    table: {
      columns,
      names,
      header: isOwnLine ? { line: header.line ?? '', separator: header.separator } : undefined,
    },
  };
}

/** Whatever is wrong with the table is told when it is read. */
function silentContext(options: FormatReadOptions): BlockContext<SearchEvent, TableCarry> {
  return {
    options: { ...options, maxDepth: 0 },
    carry: {},
    emit() {},
    warn() {},
    fail(code, reason) {
      throw new ParseError(code, reason);
    },
    damaged(error) {
      if (!(error instanceof ParseError)) throw error;
    },
  };
}
