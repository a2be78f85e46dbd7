import type { SearchFormat } from '../../format.js';
import { headedWriter } from '../../kit/table/headed-writer.js';
import { inQuotes } from '../../kit/table/quoting.js';
import { tableReader } from '../../kit/table/read/reader.js';
import type { Dialect } from '../../kit/table/row-printer.js';
import { onDemand } from '../../on-demand.js';

/** DuckDB, pandas and spreadsheets take a quote at the start of a cell to open it, and any other as text. */
const dialect: Omit<Dialect, 'absent'> = {
  separator: '\t',
  special: /^"|[\t\n\r]/,
  escape: (text) => (text.startsWith('"') ? inQuotes(text) : text),
};

export const tsv: SearchFormat = onDemand({
  kind: 'search',
  name: 'tsv',
  suffixes: ['tsv'],
  description: 'Tab-separated table with a header',
  reader: () => tableReader('tsv'),
  writer: () => headedWriter(dialect, 'text/tab-separated-values'),
});
