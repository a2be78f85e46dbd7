import type { SearchEvent } from '../../../../model/search/events.js';
import type { FormatReadOptions } from '../../../options.js';
import type { BlockContext } from '../../../reader.js';
import { suggest } from '../../suggest.js';
import { decodeText, quote } from '../../text.js';
import { FIELDS, fieldNames, STANDARD_FIELDS } from '../fields.js';
import { columnsNamed, isFieldName } from './column-names.js';
import { cellsOfAnyRow, type HeaderRow, type Layout, layoutOfRow } from './layout.js';
import { holdsNumbers } from './row.js';
import { QUERY_NAMES } from './sequences.js';

/** More lines than this above the first row are no title. */
export const MOST_TITLE_LINES = 8;

/** Fields of MMseqs2 and DIAMOND that go to `extra`, and names so short that they are close to any field. */
const OTHER_FIELDS = /^(?:[qt](?:cov|set|setid|orfstart|orfend)|[qs]num|skingdoms|qqual|.{0,3})$/;

/** The columns that `inputFields` names. */
export function givenColumns({ inputFields }: FormatReadOptions): string[] | undefined {
  return inputFields === undefined ? undefined : columnsNamed(fieldNames(inputFields));
}

/** Gathers what the lines above a table's first row say of its columns, and settles its layout on that row. */
export class Headers {
  readonly #context: BlockContext<SearchEvent>;
  readonly #given: readonly string[] | undefined;
  /** The columns that the file itself names, which go before the given ones. */
  #stated: readonly string[] | undefined;
  #header: HeaderRow | undefined;
  #titles: { text: string; line: number }[] = [];

  constructor(context: BlockContext<SearchEvent>) {
    this.#context = context;
    this.#given = givenColumns(context.options);
  }

  /** Takes the columns of a `# Fields:` comment, or a header row. With neither, it forgets the earlier ones. */
  declare(listed?: readonly string[], header?: HeaderRow): void {
    this.#stated = listed ?? header?.columns;
    this.#header = header;
    if (listed || header) this.#titles = [];
  }

  /** Whether a line can be the first row. */
  fits(line: string): boolean {
    return layoutOfRow(line, this.#stated ?? this.#given, this.#header) !== undefined;
  }

  /** The layout that begins with a line, or nothing if the line is a title. */
  settle(line: string, lineNumber: number, hasQueryComment: boolean): Layout | undefined {
    const layout = this.#stated ? this.#statedLayout(line, this.#stated) : this.#unstatedLayout(line);
    if (layout) this.#warn(layout, hasQueryComment);
    else if (this.#titles.push({ text: line, line: lineNumber }) > MOST_TITLE_LINES) this.end();
    return layout;
  }

  /** Fails if there were lines that no table followed. */
  end(): void {
    const [title] = this.#titles.splice(0);
    if (!title) return;
    const reason = `${quote(decodeText(title.text))} is not a row of a table, nor a header with names that are known`;
    this.#context.fail('MALFORMED', `${reason}. Name the columns with --input-fields`, title.line);
  }

  /** A first row of the wrong width gets a layout too, so that it is reported as any later one is. */
  #statedLayout(line: string, columns: readonly string[]): Layout {
    const header = this.#header;
    return (
      layoutOfRow(line, columns, header) ?? { columns, separator: header?.separator ?? '\t', headed: Boolean(header) }
    );
  }

  #unstatedLayout(line: string): Layout | undefined {
    const given = this.#given;
    // The words of a title can be as many as the columns.
    const lacksNumbers = given?.some(holdsNumbers) && !/\d/.test(line);
    const layout = lacksNumbers ? undefined : layoutOfRow(line, given, this.#header);
    const row = layout ? undefined : cellsOfAnyRow(line);
    if (row) this.#context.fail('AMBIGUOUS', unknownColumns(row.length, given));
    return layout;
  }

  #warn({ columns }: Layout, hasQueryComment: boolean): void {
    const context = this.#context;
    for (const title of this.#titles.splice(0)) warnOfTitle(context, title.text, title.line);
    if (!hasQueryComment && !QUERY_NAMES.some((name) => columns.includes(name))) {
      context.warn('NO_QUERY_COLUMN', 'no column names the query, so all rows count as one query without a name');
    }
    for (const name of this.#stated ? [] : (this.#given ?? [])) {
      const hint = isFieldName(name) || OTHER_FIELDS.test(name) ? '' : suggest(name, [...FIELDS.keys()]);
      if (hint) context.warn('UNKNOWN_FIELD', `--input-fields: ${name} is no field, so it is kept in extra.${hint}`);
    }
  }
}

/** Says that a line of text was not read. */
export function warnOfTitle(context: BlockContext<SearchEvent>, text: string, line?: number): void {
  context.warn('TITLE_SKIPPED', `skipped a line that is no row of the table: ${quote(decodeText(text))}`, line);
}

function unknownColumns(width: number, declared: readonly string[] | undefined): string {
  if (declared) return `--input-fields names ${declared.length} columns, but the table has ${width}`;
  const isAsWide = width === STANDARD_FIELDS.length;
  const fault = isAsWide
    ? 'its 12 columns do not hold the standard values'
    : `it has ${width} columns, not the 12 standard ones`;
  const otherwise = isAsWide ? '. If they are the standard ones all the same, give --input-fields std' : '';
  const example = "as they were given to the program: --input-fields 'qseqid sseqid evalue …'";
  return `no header names the columns of this table, and ${fault}. Name them ${example}${otherwise}`;
}
