import type { SearchSerializer, Writer } from '../../writer.js';
import { type Dialect, RowPrinter } from './row-printer.js';
import { rowSerializer } from './row-serializer.js';
import { selectFields } from './select.js';

/** The writer of a table whose first row names its columns. */
export function headedWriter(dialect: Omit<Dialect, 'absent'>, mediaType: string): Writer<SearchSerializer> {
  return {
    takes: ['fields', 'header', 'level'],
    mediaType,
    isStateless: () => true,
    serializer(context): SearchSerializer {
      const fields = selectFields(context);
      const printer = new RowPrinter(context, { ...dialect, absent: () => '' }, fields);
      const begin = context.options.header === false ? undefined : (): void => printer.header();
      return { begin, ...rowSerializer(context, fields, (rows) => printer.print(rows)) };
    },
  };
}
