import { counted, facts, grouped } from '../../formats/kit/html/phrases.js';
import { percentText, significanceText } from '../../formats/search/html/values.js';
import { addressOf, currentView, go, opening, type View } from '../address.js';
import { type Entry, type Listing, PAGE_SIZE, type Status } from '../shared/catalog.js';
import { byId, type Child, element, fill, setText } from './dom.js';
import { countedRecords, NOUNS } from './file-facts.js';

/** A search waits this many milliseconds for the next letter. */
const TYPING_PAUSE = 120;

/** The list of queries or alignments, with its search and its pages. */
export class RecordList {
  readonly #entries = byId('entries');
  readonly #find = byId<HTMLInputElement>('find');
  readonly #page = byId<HTMLInputElement>('page');
  /** The numbers of the entries. They are not made anew while the file grows, which would take the focus away. */
  #shown = '';
  #pages = 1;
  #typing: number | undefined;

  constructor() {
    this.#find.addEventListener('input', () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => {
        this.#typing = undefined;
        go({ find: this.#find.value.trim(), page: 1 }, { replaces: true });
      }, TYPING_PAUSE);
    });
    this.#find.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter') this.#entries.querySelector('a')?.click();
      if (key === 'ArrowDown') this.#entries.querySelector('a')?.focus();
    });
    for (const choice of byId('show').querySelectorAll('input'))
      choice.addEventListener('change', () => go({ show: choice.value as View['show'], page: 1 }));
    const turnTo = (page: number): void => go({ page: Math.max(1, Math.min(Math.round(page) || 1, this.#pages)) });
    byId('previous').addEventListener('click', () => turnTo(currentView().page - 1));
    byId('next').addEventListener('click', () => turnTo(currentView().page + 1));
    this.#page.addEventListener('change', () => turnTo(this.#page.valueAsNumber));
    this.#entries.addEventListener('keydown', (event) => this.#step(event));
    this.#entries.addEventListener('click', (event) => this.#open(event));
  }

  clear(): void {
    this.#shown = '';
    this.#entries.replaceChildren();
  }

  show(listing: Listing, status: Status, view: View): void {
    const { entries, total, isComplete } = listing;
    const { kind, census } = status;
    if (this.#typing === undefined && this.#find.value.trim() !== view.find) this.#find.value = view.find;
    this.#find.placeholder = this.#find.ariaLabel = `Find ${kind === 'search' ? 'a query' : 'an alignment'} by name`;
    const count = countedRecords(status.records, kind);
    setText(byId('list-title'), status.isWhole ? count : `${count} so far`);
    byId('show').hidden = kind !== 'search';
    for (const choice of byId('show').querySelectorAll('input')) choice.checked = choice.value === view.show;
    const isCounted = census && status.isSettled && !status.trouble;
    setText(byId('count-with'), isCounted ? grouped(census.withHits) : '');
    setText(byId('count-without'), isCounted ? grouped(census.queries - census.withHits) : '');
    setText(byId('list-note'), noteOn(listing, status, view));

    this.#pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
    byId('pager').hidden = this.#pages === 1 && view.page === 1;
    if (document.activeElement !== this.#page) this.#page.value = `${view.page}`;
    setText(byId('pages'), `of ${grouped(this.#pages)}${isComplete ? '' : '+'}`);
    byId('previous').ariaDisabled = `${view.page <= 1}`;
    byId('next').ariaDisabled = `${view.page >= this.#pages}`;

    const numbers = entries.map(({ number }) => number).join();
    const isNew = !`${numbers},`.startsWith(`${this.#shown},`);
    if (numbers !== this.#shown) fill(this.#entries, entries.map(entryItem));
    this.#shown = numbers;
    this.#mark(view.record, isNew);
  }

  /** Only the open entry is a stop for the tab key. The arrows lead to the others. */
  #mark(record: number, scrollsToIt: boolean): void {
    const links = [...this.#entries.querySelectorAll('a')];
    const current = links.find(({ dataset }) => Number(dataset.number) === record);
    for (const link of links) {
      link.href = addressOf(opening(Number(link.dataset.number)));
      link.ariaCurrent = link === current ? 'true' : null;
      link.tabIndex = link === (current ?? links[0]) ? 0 : -1;
    }
    const hidden = current ? current.offsetTop + current.offsetHeight - this.#entries.clientHeight : 0;
    if (scrollsToIt) this.#entries.scrollTop = hidden;
  }

  /** The view can have changed since a link got its address, so only a new tab goes by that. */
  #open(event: MouseEvent): void {
    const number = (event.target as Element).closest('a')?.dataset.number;
    if (!number || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(opening(Number(number)));
  }

  #step(event: KeyboardEvent): void {
    const item = (event.target as Element).closest('li');
    const neighbour = { ArrowDown: item?.nextElementSibling, ArrowUp: item?.previousElementSibling }[event.key];
    const link = neighbour?.querySelector('a');
    if (!link) return;
    event.preventDefault();
    link.focus();
    go(opening(Number(link.dataset.number)), { replaces: true });
  }
}

function noteOn({ entries, total, isComplete }: Listing, { kind, records, isSettled }: Status, view: View): string {
  const [one, many] = NOUNS[kind];
  const which = { all: '', with: ' with hits', without: ' without hits' }[kind === 'search' ? view.show : 'all'];
  if (!isComplete && !isSettled && (view.find || which)) return `Searching… ${grouped(total)} so far`;
  if (total > 0 && entries.length === 0) return 'The list ends before this page.';
  if (total > 0) return view.find ? `${grouped(total)} found` : '';
  if (!isComplete) return '';
  if (records === 0) return `The file holds no ${many}.`;
  return view.find ? `No ${one}${which} has “${view.find}” in its name.` : `There is no ${one}${which}.`;
}

function entryItem(entry: Entry): HTMLElement {
  const { number, name, description, hits, incomplete } = entry;
  const count = hits === undefined ? undefined : hits === 0 ? 'no hits' : counted(hits, 'hit');
  return element(
    'li',
    {},
    element(
      'a',
      { 'data-number': number, title: facts(name, description), class: hits === 0 && 'hitless' },
      element(
        'span',
        {},
        element('b', {}, name || '(no name)'),
        element('span', 'count', facts(count, incomplete && 'cut short')),
      ),
      element('span', {}, secondLine(entry)),
    ),
  );
}

function secondLine({ best, description, rows, columns }: Entry): Child {
  if (best) {
    const { name, significance, identity } = best;
    const numbers = facts(
      significance !== undefined && significanceText(significance),
      identity !== undefined && percentText(identity),
    );
    return [element('span', {}, `Best: ${name}`), element('span', { title: 'Its e-value and identity' }, numbers)];
  }
  const size = rows !== undefined && `${grouped(rows)} × ${grouped(columns ?? 0)}`;
  return [element('span', {}, description), element('span', { title: 'Rows and columns' }, size)];
}
