import type { SearchEvent } from '../../../../model/search/events.js';
import type { FormatReadOptions } from '../../../options.js';
import type { BlockContext } from '../../../reader.js';
import { suggest } from '../../suggest.js';
import { decodeText, quote } from '../../text.js';
import { FIELDS, fieldNames, STANDARD_FIELDS } from '../fields.js';
import { isNotKnown, splitCells } from './cells.js';
import { columnsNamed, isFieldName, isUnnamed } from './column-names.js';
import { cellsOf, cellsOfAnyRow, type HeaderRow, type Layout, layoutOfRow, readOwnHeaderRow } from './layout.js';
import { relisted } from './mislisted.js';
import { holdsNumbers } from './row.js';
import { HIT_NAMES, QUERY_NAMES } from './sequences.js';
import { beginsAsStandard } from './standard-rows.js';

/** More lines than this above the first row are no title. */
export const MOST_TITLE_LINES = 8;

/** Fields of MMseqs2 and DIAMOND that go to `extra`, and names so short that they are close to any field. */
const OTHER_FIELDS = /^(?:[qt](?:cov|set|setid|orfstart|orfend)|[qs]num|skingdoms|qqual|mmseqs_\w+|.{0,3})$/;

/** The columns that `inputFields` names. */
export function givenColumns({ inputFields }: FormatReadOptions): string[] | undefined {
  return inputFields === undefined ? undefined : columnsNamed(fieldNames(inputFields));
}

/** Gathers what the lines above a table's first row say of its columns, and settles its layout on that row. */
export class Headers {
  /** The columns that `inputFields` names, which go before those that the file names. */
  readonly given: readonly string[] | undefined;
  readonly #context: BlockContext<SearchEvent>;
  #stated: readonly string[] | undefined;
  #header: HeaderRow | undefined;
  #titles: { text: string; line: number }[] = [];

  constructor(context: BlockContext<SearchEvent>) {
    this.#context = context;
    this.given = givenColumns(context.options);
  }

  /** The last header row. */
  get header(): HeaderRow | undefined {
    return this.#header;
  }

  /** The columns that the next row is expected to have, if anything names them. */
  get expected(): readonly string[] | undefined {
    return this.given ?? this.#stated;
  }

  /** Takes the columns of a `# Fields:` comment, or a header row. With neither, it forgets the earlier ones. */
  declare(listed?: readonly string[], header?: HeaderRow): void {
    this.#stated = listed ?? header?.columns;
    this.#header = header;
    if (listed || header) this.#titles = [];
  }

  /** Whether a line can be the first row. */
  fits(line: string): boolean {
    return layoutOfRow(line, this.expected, this.#header) !== undefined;
  }

  /** The layout that begins with a line, or nothing if the line is a title or a header. */
  settle(line: string, lineNumber: number, hasQueryComment: boolean): Layout | undefined {
    if (this.#takesOwnHeader(line)) return undefined;
    const layout = this.#stated ? this.#statedLayout(line, this.#stated, hasQueryComment) : this.#unstatedLayout(line);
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

  /** Where the given columns hold numbers, a line of as many words is a header, whatever its names. */
  #takesOwnHeader(line: string): boolean {
    const { given } = this;
    if (this.#stated || this.#header || !given?.some(holdsNumbers)) return false;
    const header = readOwnHeaderRow(decodeText(line), given.length);
    const names = header?.names?.slice(-given.length);
    // The row of a query without hits has no number either.
    if (!names?.every((name) => /[a-z]/i.test(name) && !isNotKnown(name))) return false;
    this.#header = header;
    return true;
  }

  /** A first row of the wrong width gets a layout too, so that it is reported as any later one is. */
  #statedLayout(line: string, columns: readonly string[], hasQueryComment: boolean): Layout {
    const { given } = this;
    const header = this.#header;
    const overruled = given && layoutOfRow(line, given, header);
    if (overruled) return overruled;
    const layout = layoutOfRow(line, columns, header) ?? (header ? undefined : this.#relistedLayout(line, columns));
    if (layout && given) {
      const fault = unknownColumns(layout.columns.length, given);
      this.#context.warn('FIELDS_DIFFER', `${fault}, so its own header is followed`);
    }
    if (layout) this.#checkNames(line, layout, hasQueryComment);
    return layout ?? { columns: given ?? columns, separator: header?.separator ?? '\t', headed: Boolean(header) };
  }

  #relistedLayout(line: string, listed: readonly string[]): Layout | undefined {
    const cells = splitCells(line, '\t', false);
    const found = relisted(listed, cells);
    if (found && !found.isKnown) {
      const fault = `"# Fields:" lists ${listed.length} columns, but the row has ${cells.length}`;
      const reading = `It is read as ${found.columns.join(' ')}`;
      this.#context.warn('FIELDS_DIFFER', `${fault}. ${reading}. --input-fields overrules that`);
    }
    return found && { columns: found.columns, separator: '\t', headed: false };
  }

  /** Over standard rows, a name that is not known must not leave all queries, or all hits, without a name. */
  #checkNames(line: string, layout: Layout, hasQueryComment: boolean): void {
    const { columns } = layout;
    const lacks = (names: string[]): boolean => !names.some((name) => columns.includes(name));
    const side = lacks(QUERY_NAMES) && !hasQueryComment ? 'query' : lacks(HIT_NAMES) ? 'hit' : undefined;
    const first = columns[0] === '' ? 1 : 0;
    if (!side || !beginsAsStandard(cellsOf(line, layout).slice(first))) return;
    const name = quote(columns[first + (side === 'query' ? 0 : 1)] ?? '');
    const fault = `the rows look like standard ones, but the header's ${name} is not known as the name of the ${side}`;
    const fields = ['std', ...columns.slice(first + STANDARD_FIELDS.length)].join(' ');
    this.#context.fail('AMBIGUOUS', `${fault}. If they are, give --input-fields '${fields}'`);
  }

  #unstatedLayout(line: string): Layout | undefined {
    const { given } = this;
    // The words of a title can be as many as the columns.
    const lacksNumbers = given?.some(holdsNumbers) && !/\d/.test(line);
    const layout = lacksNumbers ? undefined : layoutOfRow(line, given, this.#header);
    const row = layout ? undefined : cellsOfAnyRow(line);
    if (row && !given) this.#refuseUnknownHeader(row.length);
    if (row) this.#context.fail('AMBIGUOUS', unknownColumns(row.length, given));
    return layout;
  }

  #refuseUnknownHeader(width: number): void {
    const title = this.#titles.at(-1);
    const [header] = [width, width - 1].flatMap(
      (count) => readOwnHeaderRow(decodeText(title?.text ?? ''), count) ?? [],
    );
    const unknown = header?.names?.filter((name) => name !== '' && !isFieldName(name));
    if (!unknown) return;
    const fault = `the header has names that are not known: ${unknown.slice(0, 20).map(quote).join(', ')}`;
    const advice = "Name all its columns with --input-fields, such as 'qseqid sseqid evalue …'";
    this.#context.fail('AMBIGUOUS', `${fault}. ${advice}`, title?.line);
  }

  #warn({ columns, fewest = columns.length }: Layout, hasQueryComment: boolean): void {
    const context = this.#context;
    for (const title of this.#titles.splice(0)) warnOfTitle(context, title.text, title.line);
    if (!hasQueryComment && !QUERY_NAMES.some((name) => columns.includes(name))) {
      context.warn('NO_QUERY_COLUMN', 'no column names the query, so all rows count as one query without a name');
    }
    if (!this.expected && columns.slice(0, fewest).some(isUnnamed)) {
      const kept = `the columns after the 12 standard ones have no names, and are kept as ${columns.find(isUnnamed)} and so on`;
      context.warn('UNNAMED_COLUMNS', `${kept}. To use them, name them as in --input-fields 'std qlen slen'`);
    }
    for (const name of this.#stated && !this.#header ? [] : (this.given ?? [])) {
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
    : `its ${width} columns ${width < STANDARD_FIELDS.length ? 'are not' : 'do not begin with'} the 12 standard ones`;
  const otherwise = isAsWide ? '. If they are the standard ones all the same, give --input-fields std' : '';
  const example = "as they were given to the program: --input-fields 'qseqid sseqid evalue …'";
  return `no header names the columns of this table, and ${fault}. Name them ${example}${otherwise}`;
}
