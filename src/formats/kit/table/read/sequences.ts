import { known } from '../../../../model/batch/columns.js';
import { parseIdentifiers } from '../../../../model/search/identifiers.js';
import type { Alias, HitHeader, Query, ResultHeader, Side } from '../../../../model/search/records.js';
import type { FormatReadOptions } from '../../../options.js';
import { nameSequence } from '../../blast/titles.js';
import { sizeOf } from '../../mapping/positions.js';
import { splitTitle } from '../../text.js';
import { titleOf } from '../identifiers.js';
import { Extras } from './extras.js';
import type { Row } from './row.js';

/** The columns that can name a query, the best first. */
export const QUERY_NAMES = ['qseqid', 'qaccver', 'qacc', 'qtitle', 'qgi'];
/** The same for a hit. */
export const HIT_NAMES = ['sseqid', 'saccver', 'sacc', 'sallseqid', 'sallacc', 'stitle', 'salltitles', 'sgi'];
const HIT_DETAILS = [
  'stitle',
  'salltitles',
  'sdescription',
  'sallseqid',
  'sallacc',
  'sacc',
  'saccession',
  'staxids',
  'staxid',
];
const TITLES = { query: ['qtitle', 'qdescription'], hit: ['stitle', 'salltitles', 'sdescription'] };

/** A name and description from an id and the title that goes with it, which may or may not begin with the id. */
export function named(id: string, title: string | undefined): Query {
  if (title === undefined) return { name: id };
  const { name, description } = splitTitle(title);
  // BLAST and MMseqs2 cut an accession out of a title's first word.
  const beginsWithId = name === id || (id !== '' && name.split('|').includes(id));
  return beginsWithId ? { name: id, description } : nameSequence(id, title);
}

/** Whether a condition asks for the titles of a side, and no column has them. */
function lacksTitles({ layout }: Row, side: Side, { whereFields = [], swap }: FormatReadOptions): boolean {
  const titles = side === (swap ? 'query' : 'hit') ? ['stitle', 'salltitles'] : ['qtitle'];
  const isAsked = titles.some((field) => whereFields.includes(field));
  return isAsked && !TITLES[side].some((column) => layout.columns.includes(column));
}

/** Makes the header of a result from the columns that concern its query. */
export class QueryColumns {
  /** The index of the column that tells one query from the next. */
  readonly key: number;
  readonly #row: Row;
  readonly #extras: Extras;
  readonly #sized: { options: FormatReadOptions };
  readonly #lacksTitles: boolean;

  constructor(row: Row, options: FormatReadOptions) {
    this.#sized = { options };
    this.#lacksTitles = lacksTitles(row, 'query', options);
    this.#row = row;
    this.key = row.indexOf(...QUERY_NAMES);
    this.#extras = new Extras(row, 'result', [row.layout.columns[this.key], 'qtitle']);
  }

  /** `report` and `title` are what the comments said. */
  read(report: Omit<ResultHeader, 'query'>, title: string | undefined): ResultHeader {
    const row = this.#row;
    const text = (column: string): string | undefined => row.text(row.indexOf(column));
    const id = row.layout.columns[this.key] === 'qtitle' ? '' : row.decoded(this.key);
    const query = named(id, text('qtitle') ?? title);
    query.description = text('qdescription') ?? query.description;
    query.length = known(row.number(row.indexOf('qlen'))) ?? sizeOf(this.#sized, query.name);
    if (this.#lacksTitles && title === undefined) query.isUntitled = true;
    const database = text('database');
    return {
      ...report,
      algorithm: text('algorithm')?.toUpperCase() ?? report.algorithm,
      query,
      database: database === undefined ? report.database : { name: database },
      extra: this.#extras.addTo(undefined),
    };
  }
}

/** Makes the header of a hit from the columns that concern its sequence. */
export class HitColumns {
  /** The index of the column that tells one hit from the next. */
  readonly key: number;
  /** Whether a row may give a hit more than a name and a length. */
  readonly hasDetails: boolean;
  readonly #row: Row;
  readonly #keyName: string | undefined;
  readonly #length: number;
  readonly #details: Map<string, number> | undefined;
  readonly #extras: Extras;
  readonly #sized: { options: FormatReadOptions };
  readonly #lacksTitles: boolean;

  constructor(row: Row, options: FormatReadOptions) {
    const { columns } = row.layout;
    this.#lacksTitles = lacksTitles(row, 'hit', options);
    this.#sized = { options };
    const details = columns.filter((column) => HIT_DETAILS.includes(column));
    this.#row = row;
    this.key = row.indexOf(...HIT_NAMES);
    this.#keyName = columns[this.key];
    this.#length = row.indexOf('slen');
    this.#details = details.length > 0 ? new Map(details.map((column) => [column, row.indexOf(column)])) : undefined;
    this.#extras = new Extras(row, 'hit', [this.#keyName === 'saccver' ? 'saccver' : undefined, 'stitle']);
    this.hasDetails = details.length > 0 || !this.#extras.isEmpty;
  }

  read(): HitHeader {
    const row = this.#row;
    const name = row.decoded(this.key);
    const hit: HitHeader = {
      name,
      length: known(row.number(this.#length)),
      extra: this.#extras.addTo(undefined),
    };
    const whole = this.#details ? this.#withDetails(hit) : hit;
    whole.length ??= sizeOf(this.#sized, whole.name);
    if (this.#lacksTitles) whole.isUntitled = true;
    return whole;
  }

  #text(column: string): string | undefined {
    const index = this.#details?.get(column);
    return index === undefined ? undefined : this.#row.text(index);
  }

  #withDetails({ name, length, extra }: HitHeader): HitHeader {
    const [title, ...otherTitles] = this.#text('salltitles')?.split('<>') ?? [];
    const [, ...otherIds] = this.#text('sallseqid')?.split(';') ?? [];
    const stitle = this.#text('stitle');
    const hit: HitHeader = { ...named(this.#idIn(name), stitle ?? title), length, extra };
    hit.description = this.#text('sdescription') ?? hit.description;
    const accession = this.#text('saccession') ?? this.#text('sacc');
    if (accession !== hit.name) hit.accession = accession;
    // BLAST has no title to give only where it took the id apart and no description was left.
    if (this.#row.raw(this.#row.indexOf('stitle')) === 'N/A')
      hit.accession ??= parseIdentifiers(hit.name).accession ?? hit.name;
    hit.taxids = taxidsIn(this.#text('staxids') ?? this.#text('staxid'));
    if (otherIds.length > 0) hit.aliases = otherIds.map((id, index): Alias => aliasOf(id, otherTitles[index]));
    if (stitle !== undefined && stitle !== titleOf(hit)) hit.extra = { ...extra, stitle };
    return hit;
  }

  #idIn(cell: string): string {
    if (this.#keyName === 'stitle' || this.#keyName === 'salltitles') return '';
    return this.#keyName === 'sallseqid' || this.#keyName === 'sallacc' ? (cell.split(';')[0] as string) : cell;
  }
}

function aliasOf(id: string, title: string | undefined): Alias {
  const { name, description } = named(id, title);
  return description === undefined ? { name } : { name, description };
}

/** BLAST's 0 says that the sequence has none. */
function taxidsIn(cell: string | undefined): number[] | undefined {
  return cell
    ?.split(';')
    .map(Number)
    .filter((taxid) => Number.isSafeInteger(taxid) && taxid > 0);
}
