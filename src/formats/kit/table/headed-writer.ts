import type { SearchSerializer, Writer } from '../../writer.js';
import { type Dialect, RowPrinter } from './row-printer.js';
import { rowSerializer } from './rows.js';
import { selectFields } from './select.js';

/** The writer of a table whose first row names its columns. */
export function headedWriter(dialect: Dialect, mediaType: string): Writer<SearchSerializer> {
  return {
    takes: ['fields', 'header', 'level'],
    mediaType,
    isStateless: () => true,
    serializer(context): SearchSerializer {
      const printer = new RowPrinter(context, dialect, selectFields(context));
      const begin = context.options.header === false ? undefined : (): void => printer.header();
      return { begin, ...rowSerializer(context, (row) => printer.row(row)) };
    },
  };
}
