import type { SearchFormat } from '../../format.js';
import { headedWriter } from '../../kit/table/headed-writer.js';
import { defuse, inQuotes } from '../../kit/table/quoting.js';
import { tableReader } from '../../kit/table/read/reader.js';
import type { Dialect } from '../../kit/table/row-printer.js';
import { onDemand } from '../../on-demand.js';

/** Semicolons and tabs are quoted too: a spreadsheet may split there, and what follows could be a formula. */
const dialect: Omit<Dialect, 'absent'> = {
  separator: ',',
  special: /^[\s'=+\-@]|[",;\t\n\r]/,
  escape: (text) => (/[",;\t]/.test(text) ? inQuotes(defuse(text)) : defuse(text)),
};

export const csv: SearchFormat = onDemand({
  kind: 'search',
  name: 'csv',
  suffixes: ['csv'],
  description: 'Comma-separated table with a header',
  reader: () => tableReader('csv'),
  writer: () => headedWriter(dialect, 'text/csv'),
});
