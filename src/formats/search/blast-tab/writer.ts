import type { Rows } from '../../../model/batch/rows.js';
import { ConversionError } from '../../../model/errors.js';
import type { Field } from '../../kit/table/fields.js';
import { type Dialect, RowPrinter } from '../../kit/table/row-printer.js';
import { rowSerializer } from '../../kit/table/row-serializer.js';
import { selectFields } from '../../kit/table/select.js';
import type { SearchSerializer, Writer } from '../../writer.js';
import { commented } from './comments.js';

const dialect: Dialect = {
  separator: '\t',
  special: /[\t\n\r]/,
  escape: (text) => text,
  absent: ({ name, absent }) => (name === 'staxids' ? undefined : absent),
  absentIn,
};

function absentIn({ name, label, level, absent }: Field, rows: Rows, row: number): string {
  const [result, hit] = [rows.result(row), rows.hit(row)];
  // BLAST 2.12 gives a sequence without taxonomy the id 0.
  const hasNoTaxid = hit?.taxids !== undefined || result.algorithmVersion?.startsWith('2.12.');
  if (name === 'staxids' && hasNoTaxid) return '0';
  if (absent !== undefined) return absent;
  if ((rows.places(level)[row] as number) < 0) return 'N/A';
  const place = `query ${result.query.name || '(unnamed)'}${hit ? ` and hit ${hit.name}` : ''}`;
  throw new ConversionError(
    'MISSING_VALUE',
    `blast-tab needs ${name} (${label}), which the input does not give for ${place}. ` +
      'Leave it out with --fields, or write tsv, where its cell is empty',
  );
}

export const writer: Writer<SearchSerializer> = {
  takes: ['fields', 'header', 'level', 'comments'],
  isStateless: () => true,
  serializer(context): SearchSerializer {
    // Nothing names the columns, so at every level they are by default those that other programs expect.
    const fields = selectFields(context, 'std');
    const printer = new RowPrinter(context, dialect, fields);
    if (context.options.comments) return commented(context, printer, fields);
    return rowSerializer(context, fields, (rows) => printer.print(rows));
  },
};
