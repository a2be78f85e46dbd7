import { batchOf } from '../../../model/batch/builder.js';
import type { Result } from '../../../model/search/result.js';
import type { Field } from '../../kit/table/fields.js';
import { wholeTitleOf } from '../../kit/table/identifiers.js';
import type { RowPrinter } from '../../kit/table/row-printer.js';
import { rowSerializer } from '../../kit/table/row-serializer.js';
import type { SearchSerializer, WriteContext } from '../../writer.js';

/** Writes -outfmt 7. It counts a query's rows before it lists them, so it takes whole results. */
export function commented(context: WriteContext, printer: RowPrinter, fields: readonly Field[]): SearchSerializer {
  const { out } = context;
  const listOfFields = fieldsLine(fields, context);
  let queries = 0;
  let round: number | undefined;

  const blocks = rowSerializer(context, fields, (rows) => {
    const print = printer.prepare(rows);
    const places = rows.places('result');
    for (let place = 0, from = 0, to = 0; place < rows.batch.results.length; place++, from = to) {
      while (places[to] === place) to++;
      const comments = [
        ...headingOf(rows.batch.result(place), round),
        to > from && listOfFields,
        `${to - from} hits found`,
      ];
      for (const comment of comments) if (comment) out.text(`# ${comment.replace(/[\n\r]/g, ' ')}\n`);
      print(from, to);
      // psiblast counts each round as a query.
      queries++;
    }
  });

  const writeResult = (result: Result): void => {
    const rounds = context.options.level === 'result' ? [] : result.iterations;
    if (rounds.length === 0) blocks.batch(batchOf(result));
    for (const { number, hits } of rounds) {
      round = number;
      blocks.batch(batchOf(result, hits));
    }
    round = undefined;
    if (result.converged && rounds.length > 0) out.text('\nSearch has CONVERGED!\n');
  };

  return {
    isRowByRow: blocks.isRowByRow,
    batch: blocks.batch,
    result: writeResult,
    takePart(): number {
      const counted = queries;
      queries = 0;
      return counted;
    },
    addPart(part): void {
      queries += part as number;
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
