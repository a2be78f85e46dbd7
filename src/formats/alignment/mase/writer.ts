import { oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import { writeWrapped } from '../../kit/alignment/write/wrapped-row.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import { NO_COMMENT } from './reader.js';

/** Writes Mase as SeaView does. */
export const writer = writerFor({
  title: 'Mase',
  holds: { annotations: ({ tag }) => tag === 'CC', rowDescriptions: true },
  holdsRaggedRows: true,
  names: { markup: /^[;>]/ },
  gap: '-',
  forbiddenSymbols: ';',
  lineWidth: 60,
  write({ alignment, rows, lineWidth }, { out }) {
    const comments = alignment.annotations?.filter(({ tag }) => tag === 'CC') ?? [];
    if (comments.length === 0) writeLine(out, ';;');
    for (const { value } of comments) writeLine(out, `;; ${oneLine(value)}`);
    for (const { name, text, record } of rows) {
      writeLine(out, `;${record.description ? ` ${oneLine(record.description)}` : NO_COMMENT}\n${name}`);
      writeWrapped(out, text, lineWidth);
    }
  },
});
