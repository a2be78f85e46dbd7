import { counted, facts, grouped } from '../../formats/kit/html/phrases.js';
import { barOf, scoreClass, ticksOf } from '../../formats/search/html/scale.js';
import { percentText, scoreText, significanceText } from '../../formats/search/html/values.js';
import type { Hit } from '../../model/search/hit.js';
import { Result } from '../../model/search/result.js';
import { currentView, note, type View } from '../address.js';
import type { Catalog, HitRow, QueryPage } from '../shared/catalog.js';
import { button, element, fill, shape } from './dom.js';
import { hitDetails } from './hit-details.js';
import { reported } from './notices.js';

/** So many hits are drawn at once, and as many more each time that the end comes into sight. */
const STEP = 60;

/** A column of values. It is shown if any hit has one. */
type Column = [key: keyof HitRow, title: string, hint: string, text: (value: number) => string, isLessBetter?: true];

// biome-ignore format: a table reads best with one column a line
const COLUMNS: Column[] = [
  ['iteration', 'Round', 'Round of the iterated search', String, true],
  ['bits', 'Bits', 'Bit score of the hit', scoreText],
  ['score', 'Score', 'Raw score of the hit', scoreText],
  ['total', 'Total score', 'The scores of all its HSPs, added up', scoreText],
  ['evalue', 'E-value', 'E-value of the hit', significanceText, true],
  ['pvalue', 'P-value', 'P-value of the hit', significanceText, true],
  ['identity', 'Identity', 'Identical columns of the best HSP', percentText],
  ['queryCoverage', 'Query cover', 'Share of the query that lies in HSPs', percentText],
  ['hitCoverage', 'Hit cover', "Share of the hit's sequence that lies in HSPs", percentText],
  ['strand', 'Strand', '+ runs with the query, − against it, and ± has HSPs of both kinds', String, true],
];

const byName = new Intl.Collator('en', { numeric: true });

/** The hits of one query: a row each, with its HSPs drawn along the query, that unfolds to its alignments. */
export class HitTable {
  readonly element: HTMLElement;
  readonly #catalog: Catalog;
  readonly #record: number;
  readonly #page: QueryPage;
  readonly #columns: Column[];
  readonly #extent: number;
  readonly #table = element('table', 'hits');
  readonly #headers = new Map<string, HTMLElement>();
  readonly #more = button('', () => this.#draw(this.#drawn + 10 * STEP), { class: 'further' });
  /** The places of the hits, as they are sorted. */
  #order: number[] = [];
  #drawn = 0;
  #sort = '';

  constructor(catalog: Catalog, { record, sort, hit }: View, page: QueryPage) {
    const { header, hits } = page;
    this.#catalog = catalog;
    this.#record = record;
    this.#page = page;
    this.#columns = COLUMNS.filter(([key]) => hits.some((row) => row[key] !== undefined));
    // A table does not tell the query's length, and then the scale ends with the last HSP.
    const ends = hits.flatMap(({ bars }) => bars.map(([, end]) => end));
    this.#extent = ends.reduce((last, end) => Math.max(last, end), header.query.length ?? 0);
    this.#table.append(this.#head());
    this.element = element('div', 'card', this.#table, this.#more);
    new IntersectionObserver(([entry]) => entry?.isIntersecting && this.#draw(this.#drawn + STEP)).observe(this.#more);
    this.#sortBy(this.#headers.has(sort.replace('-', '')) ? sort : 'rank');
    const opened = this.#order.indexOf(hit - 1);
    if (opened < 0) return;
    this.#draw(opened + STEP);
    const body = this.#table.tBodies[opened];
    body?.querySelector('button')?.click();
    requestAnimationFrame(() => body?.scrollIntoView({ block: 'nearest' }));
  }

  #head(): HTMLElement {
    const header = (
      key: string,
      className: string,
      title: string,
      hint: string,
      isLessBetter?: boolean,
    ): HTMLElement => {
      const [first, second] = isLessBetter ? [key, `-${key}`] : [`-${key}`, key];
      const sort = (): void => {
        this.#sortBy(this.#sort === first ? second : first);
        note({ sort: this.#sort === 'rank' ? '' : this.#sort });
      };
      const cell = element('th', { class: className, scope: 'col' }, button(title, sort, { title: hint }));
      this.#headers.set(key, cell);
      return cell;
    };
    const cells = [
      header('rank', 'rank', '#', 'Order in the file', true),
      header('name', 'name', 'Hit', 'Name of the hit', true),
      element('th', { class: 'track', scope: 'col' }, 'Position on the query', this.#extent > 0 && ruler(this.#extent)),
      this.#columns.map(([key, title, hint, , isLessBetter]) => header(key, 'number', title, hint, isLessBetter)),
    ];
    return element('thead', {}, element('tr', {}, cells));
  }

  /** Hits without a value go last. */
  #sortBy(sort: string): void {
    const [key, sign] = [sort.replace('-', ''), sort.startsWith('-') ? -1 : 1];
    const values = this.#page.hits.map((hit, place) => (key === 'rank' ? place : hit[key as keyof HitRow]));
    this.#sort = sort;
    this.#order = [...values.keys()].sort((first, second) => {
      const [a, b] = [values[first], values[second]];
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      return sign * (typeof a === 'number' ? a - Number(b) : byName.compare(`${a}`, `${b}`));
    });
    for (const [name, cell] of this.#headers)
      cell.ariaSort = name !== key ? null : sign > 0 ? 'ascending' : 'descending';
    for (const body of [...this.#table.tBodies]) body.remove();
    this.#drawn = 0;
    this.#draw(STEP);
  }

  #draw(count: number): void {
    for (const place of this.#order.slice(this.#drawn, count)) this.#table.append(this.#row(place));
    this.#drawn = Math.max(this.#drawn, Math.min(count, this.#order.length));
    const left = this.#order.length - this.#drawn;
    this.#more.hidden = left === 0;
    this.#more.textContent = `Show more (${grouped(left)} left)`;
  }

  #row(place: number): HTMLElement {
    const hit = this.#page.hits[place] as HitRow;
    const { name, description, length, hsps } = hit;
    const about = facts(
      description,
      length !== undefined && `length ${grouped(length)}`,
      hsps !== 1 && counted(hsps, 'HSP'),
    );
    const opener = element('button', { type: 'button', 'aria-expanded': 'false' }, name);
    const numbers = this.#columns.map(([key, , , text]) =>
      element('td', 'number', hit[key] !== undefined && text(hit[key] as number)),
    );
    const row = element(
      'tr',
      {},
      element('td', 'rank', grouped(place + 1)),
      element('th', { class: 'name', scope: 'row', title: facts(name, about) }, opener, element('small', {}, about)),
      element('td', 'track', track(hit, this.#extent)),
      numbers,
    );
    const body = element('tbody', {}, row);
    row.addEventListener('click', ({ target }) => {
      if (target === opener || getSelection()?.isCollapsed) this.#toggle(place, body, opener);
    });
    return body;
  }

  #toggle(place: number, body: HTMLTableSectionElement, opener: HTMLElement): void {
    const isOpen = body.classList.toggle('open');
    opener.ariaExpanded = `${isOpen}`;
    if (isOpen || currentView().hit === place + 1) note({ record: this.#record, hit: isOpen ? place + 1 : 0 });
    if (!isOpen) return void body.rows[1]?.remove();
    const cell = element('td', { class: 'more', colspan: this.#columns.length + 3 }, 'Reading…');
    body.append(element('tr', {}, cell));
    const { header } = this.#page;
    const show = async (): Promise<void> => {
      const hits = [await this.#catalog.hit(this.#record, place)];
      fill(cell, hitDetails(Result.fromJSON({ ...header, type: 'result', hits }).hits[0] as Hit, header.query));
    };
    reported(show());
  }
}

function ruler(extent: number): SVGElement {
  const ticks = ticksOf(extent).map(({ position, percent, anchor }) => [
    shape('line', { x1: `${percent}%`, x2: `${percent}%`, y1: 15, y2: 20 }),
    shape('text', { x: `${percent}%`, y: 11, 'text-anchor': anchor }, grouped(position)),
  ]);
  return shape('svg', { height: 20, 'aria-hidden': 'true' }, shape('line', { x2: '100%', y1: 19.5, y2: 19.5 }), ticks);
}

function track({ bars }: HitRow, extent: number): SVGElement {
  const shapes = bars.map(([start, end, merit]) => {
    const { x, width } = barOf(start, end, extent);
    const attributes = {
      class: scoreClass(merit ?? undefined),
      x: `${x}%`,
      width: `${width}%`,
      y: 2,
      height: 8,
      rx: 2,
    };
    return shape('rect', attributes, shape('title', {}, `${grouped(start)}–${grouped(end)}`));
  });
  return shape('svg', { height: 12 }, shape('line', { class: 'rail', x2: '100%', y1: 6, y2: 6 }), shapes);
}
