import type { SearchEvent } from '../../../../model/search/events.js';
import type { FormatReadOptions } from '../../../options.js';
import type { BlockContext } from '../../../reader.js';
import { suggest } from '../../../suggest.js';
import { decodeText, quote } from '../../../text.js';
import { FIELDS, fieldNames, STANDARD_FIELDS } from '../fields.js';
import { EXTRA_PREFIX } from '../select.js';
import { columnsNamed, isFieldName } from './column-names.js';
import { cellsOfAnyRow, type HeaderRow, type Layout, layoutOfRow } from './layout.js';
import { holdsNumbers } from './row-scanner.js';
import { QUERY_NAMES } from './sequences.js';

/** More lines than this above the first row are no title. */
export const MOST_TITLE_LINES = 8;

/** The columns that `inputFields` names. */
export function givenColumns({ inputFields }: FormatReadOptions): string[] | undefined {
  return inputFields === undefined ? undefined : columnsNamed(fieldNames(inputFields));
}

/** Gathers what the lines above a table's first row say of its columns, and settles its layout on that row. */
export class Headers {
  readonly #context: BlockContext<SearchEvent>;
  #listed: readonly string[] | undefined;
  #header: HeaderRow | undefined;
  #titles: { text: string; line: number }[] = [];

  constructor(context: BlockContext<SearchEvent>) {
    this.#context = context;
  }

  /** Takes the columns of a `# Fields:` comment, or a header row. With neither, it forgets the earlier ones. */
  declare(listed?: readonly string[], header?: HeaderRow): void {
    this.#listed = listed;
    this.#header = header;
    if (listed || header) this.#titles = [];
  }

  /** Whether a line can be the first row. */
  fits(line: string): boolean {
    const declared = this.#listed ?? this.#header?.columns ?? givenColumns(this.#context.options);
    return layoutOfRow(line, declared, this.#header) !== undefined;
  }

  /** The layout that begins with a line, or nothing if the line is a title. */
  settle(line: string, lineNumber: number, hasQueryComment: boolean): Layout | undefined {
    const context = this.#context;
    const stated = this.#listed ?? this.#header?.columns;
    const declared = stated ?? givenColumns(context.options);
    const anyRow = cellsOfAnyRow(line);
    const isTitle = !anyRow && !stated && !this.#header && declared?.some(holdsNumbers) !== false;
    const fitting = layoutOfRow(line, declared, this.#header);
    // A row of the wrong width under a header is reported as any later one is.
    const separator = this.#header?.separator ?? anyRow?.separator ?? '\t';
    const layout = fitting ?? (stated && { columns: stated, separator, headed: this.#header !== undefined });
    if (layout && !(isTitle && !/\d/.test(line))) {
      this.#warn(layout, !stated, hasQueryComment);
      return layout;
    }
    if (!isTitle) context.fail('AMBIGUOUS', unknownColumns(anyRow?.cells.length, declared));
    if (this.#titles.push({ text: line, line: lineNumber }) > MOST_TITLE_LINES) this.end();
    return undefined;
  }

  /** Fails if there were lines that no table followed. */
  end(): void {
    const [title] = this.#titles.splice(0);
    if (!title) return;
    const reason = `${quote(decodeText(title.text))} is not a row of a table, nor a header with names that are known`;
    this.#context.fail('MALFORMED', `${reason}. Name the columns with --input-fields`, title.line);
  }

  #warn({ columns }: Layout, given: boolean, hasQueryComment: boolean): void {
    const context = this.#context;
    for (const { text, line } of this.#titles.splice(0)) {
      context.warn('TITLE_SKIPPED', `skipped a line above the table: ${quote(decodeText(text))}`, line);
    }
    if (!hasQueryComment && !QUERY_NAMES.some((name) => columns.includes(name))) {
      context.warn('NO_QUERY_COLUMN', 'no column names the query, so all rows count as one query without a name');
    }
    for (const name of given && context.options.inputFields ? columns : []) {
      const hint =
        name.length < 4 || isFieldName(name) || OTHER_FIELDS.test(name) ? '' : suggest(name, [...FIELDS.keys()]);
      if (hint)
        context.warn(
          'UNKNOWN_FIELD',
          `--input-fields: ${name} is no field, and is kept as ${EXTRA_PREFIX}${name}.${hint}`,
        );
    }
  }
}

/** Fields of MMseqs2 and DIAMOND that go to `extra`, and are not the slips that they look like. */
const OTHER_FIELDS = /^(?:[qt](?:cov|set|setid|orfstart|orfend)|[qs]num|skingdoms|qqual)$/;

function unknownColumns(width: number | undefined, declared: readonly string[] | undefined): string {
  if (declared)
    return `--input-fields names ${declared.length} columns, but the table has ${width ?? 'another number'}`;
  const fault =
    width === STANDARD_FIELDS.length
      ? 'its 12 columns do not hold the standard values'
      : `it has ${width ?? 'other'} columns, not the 12 standard ones`;
  const example = "as they were given to the program: --input-fields 'qseqid sseqid evalue …'";
  return `no header names the columns of this table, and ${fault}. Name them ${example}`;
}
