import { ConversionError } from '../../../model/errors.js';
import type { Hit } from '../../../model/search/hit.js';
import type { Result } from '../../../model/search/result.js';
import type { Field } from '../../kit/table/fields.js';
import { wholeTitleOf } from '../../kit/table/identifiers.js';
import { type Dialect, RowPrinter } from '../../kit/table/row-printer.js';
import { type Row, rowSerializer } from '../../kit/table/rows.js';
import { selectFields } from '../../kit/table/select.js';
import type { SearchSerializer, WriteContext, Writer } from '../../writer.js';

const dialect: Dialect = { separator: '\t', special: /[\t\n\r]/, escape: (text) => text, absent: absentCell };

function absentCell({ name, label, level, absent }: Field, row: Row): string {
  const { result, hit } = row;
  // BLAST 2.12 gives a sequence without taxonomy the id 0.
  const hasNoTaxid = hit?.taxids !== undefined || result.algorithmVersion?.startsWith('2.12.');
  if (name === 'staxids' && hasNoTaxid) return '0';
  if (absent !== undefined) return absent;
  if (!row[level]) return 'N/A';
  const place = `query ${result.query.name || '(unnamed)'}${hit ? ` and hit ${hit.name}` : ''}`;
  throw new ConversionError(
    'MISSING_VALUE',
    `blast-tab needs ${name} (${label}), which the input does not give for ${place}. ` +
      'Leave it out with --fields, or write tsv, where its cell is empty',
  );
}

export const writer: Writer<SearchSerializer> = {
  takes: ['fields', 'header', 'level', 'comments'],
  isStateless: ({ comments }) => !comments,
  serializer(context): SearchSerializer {
    // Nothing names the columns, so at every level they are by default those that other programs expect.
    const fields = selectFields(context, 'std');
    const printer = new RowPrinter(context, dialect, fields);
    if (context.options.comments) return commented(context, printer, fieldsLine(fields, context));
    return rowSerializer(context, (row) => printer.row(row));
  },
};

/** -outfmt 7 counts a query's rows before it lists them, so it takes whole results. */
function commented(context: WriteContext, printer: RowPrinter, fields: string): SearchSerializer {
  const { out } = context;
  const rows: Row[] = [];
  const collector = rowSerializer(context, (row) => rows.push(row));
  let queries = 0;

  const writeBlock = (result: Result, hits: Hit[], iteration?: number): void => {
    rows.length = 0;
    for (const hit of hits) collector.hit(hit, result);
    collector.result?.(result);
    const comments = [...headingOf(result, iteration), rows.length > 0 && fields, `${rows.length} hits found`];
    for (const comment of comments) if (comment) out.text(`# ${comment.replace(/[\n\r]/g, ' ')}\n`);
    for (const row of rows) printer.row(row);
  };

  return {
    result(result): void {
      const rounds = context.options.level === 'result' ? [] : result.iterations;
      if (rounds.length === 0) writeBlock(result, result.hits);
      for (const { number, hits } of rounds) writeBlock(result, hits, number);
      if (result.converged && rounds.length > 0) out.text('\nSearch has CONVERGED!\n');
      // psiblast counts each round as a query.
      queries += rounds.length || 1;
    },
    end: () => out.text(`# BLAST processed ${queries} queries\n`),
  };
}

function headingOf(result: Result, iteration: number | undefined): (string | undefined)[] {
  const { algorithm, algorithmVersion, query, database } = result;
  return [
    algorithm && `${algorithm} ${algorithmVersion ?? ''}`.trimEnd(),
    iteration === undefined ? undefined : `Iteration: ${iteration}`,
    `Query: ${wholeTitleOf(query)}`,
    database?.name && `Database: ${database.name}`,
  ];
}

/** BLAST's `std` calls the two names accessions. */
function fieldsLine(fields: readonly Field[], { options }: WriteContext): string {
  const labels = fields.map(({ label }) => label).join(', ');
  const asStd = /\bstd\b/i.test(String(options.fields ?? 'std'));
  return `Fields: ${asStd ? labels.replace('query id, subject id, %', 'query acc.ver, subject acc.ver, %') : labels}`;
}
