// Whether new rows fit under those that a file has.
import type { Format } from '../../../formats/format.js';
import { fieldNames, STANDARD_FIELDS } from '../../../formats/kit/table/fields.js';
import { splitCells } from '../../../formats/kit/table/read/cells.js';
import { columnsNamed } from '../../../formats/kit/table/read/column-names.js';
import { columnsListed } from '../../../formats/kit/table/read/comments.js';
import { cellsOfAnyRow, readHeaderRow } from '../../../formats/kit/table/read/layout.js';
import { isStandardRow } from '../../../formats/kit/table/read/standard-rows.js';
import type { FormatWriteOptions } from '../../../formats/options.js';

/** A title may stand above a table, but not a longer one than this. */
const MOST_TITLE_LINES = 8;
/** How FASTA, JSON, XML and the other texts that are plainly no table begin. */
const OTHER_FORMAT = /^(?:[>{<]|##(?:gff|maf)|# STOCKHOLM|#NEXUS|CLUSTAL|T?BLAST[NPX] \d)/;

/** What the top of a table shows of its columns. */
interface Columns {
  names?: readonly string[];
  /** Those of the first row. */
  cells?: string[];
  separator: string;
}

/** Says why an output that begins with `added` does not fit a file that begins with `earlier`, if it does not. */
export function misfit(
  earlier: Buffer,
  added: Buffer,
  format: Format,
  options: FormatWriteOptions,
): string | undefined {
  const [theirLines, ourLines] = [linesOf(earlier), linesOf(added)];
  const isOther = OTHER_FORMAT.test(theirLines[0] ?? '');
  const theirs = isOther ? undefined : columnsOf(theirLines);
  if (!format.writer?.takes?.includes('fields')) {
    const isTable = theirs?.names !== undefined || (theirs?.cells && isStandardRow(theirs.cells));
    return isTable ? `it is a table, and the new records are ${format.name}` : undefined;
  }
  if (isOther) return `it is no table, and the new records are ${format.name}`;
  if (!theirs) return undefined;

  const separator = format.name === 'csv' ? ',' : '\t';
  const names = columnsOf(ourLines)?.names ?? namesAsked(format, options);
  const row = ourLines.find((line) => !line.startsWith('#'));
  const width = names?.length ?? (row === undefined ? undefined : splitCells(row, separator).length);
  const advice = 'Give the same --fields, or write another file';
  if (theirs.names && names && comparable(theirs.names) !== comparable(names)) {
    return `its columns are ${theirs.names.join(' ')}, and the new ones ${names.join(' ')}. ${advice}`;
  }
  const theirWidth = theirs.names?.length ?? theirs.cells?.length;
  if (width !== undefined && theirWidth !== width) {
    return `it has ${theirWidth} columns, and the new rows have ${width}. ${advice}`;
  }
  const isStandard = !theirs.names && theirs.cells && isStandardRow(theirs.cells);
  if (isStandard && names && comparable(names.slice(2)) !== comparable(STANDARD_FIELDS.slice(2))) {
    return `it has the standard columns, and the new ones are ${names.join(' ')}. ${advice}`;
  }
  if (theirs.separator === separator || theirWidth === 1) return undefined;
  return `its columns are parted by ${JSON.stringify(theirs.separator)}, and the new ones by ${JSON.stringify(separator)}`;
}

function linesOf(head: Buffer): string[] {
  return head
    .toString()
    .replace(/^\ufeff/, '')
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '');
}

function columnsOf(lines: readonly string[]): Columns | undefined {
  let titles = 0;
  for (const line of lines) {
    const listed = line.startsWith('# Fields:') ? columnsListed(line.slice('# Fields:'.length)) : undefined;
    if (listed) return { names: listed, separator: '\t' };
    const header = readHeaderRow(line);
    if (header?.columns) return { names: header.columns, separator: header.separator };
    if (line.startsWith('#')) continue;
    const separator = ['\t', ',', ';'].find((each) => line.includes(each));
    // Empty cells at the end count too.
    if (separator && (separator === '\t' || cellsOfAnyRow(line)))
      return { cells: splitCells(line, separator), separator };
    if (++titles > MOST_TITLE_LINES) break;
  }
  return undefined;
}

/** The columns of an output without a header, where the options tell them. */
function namesAsked(format: Format, { fields, level = 'hsp' }: FormatWriteOptions): readonly string[] | undefined {
  if (fields === undefined) return level === 'hsp' || format.name === 'blast-tab' ? STANDARD_FIELDS : undefined;
  const names = fieldNames(fields);
  return names.includes('input') ? undefined : columnsNamed(names);
}

/** `# Fields:` calls the names of `std` accessions, and a key of `extra` is written with or without its prefix. */
function comparable(names: readonly string[]): string {
  return names.map((name) => name.replace(/^([qs])accver$/, '$1seqid').replace(/^extra\./, '')).join();
}
